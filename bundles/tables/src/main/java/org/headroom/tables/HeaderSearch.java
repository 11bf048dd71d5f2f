package org.headroom.tables;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.headroom.api.input.BadInputException;

/** Tells which of the first lines of a file or sheet is its header. */
final class HeaderSearch {
  static final int MAX_TITLE_LINES = 100;
  private static final int MAX_HEADER_LINES = 50;
  private static final int MAX_CELLS = 10_000;
  private static final Pattern DELIMITED_NUMBER = Pattern.compile("[,;|]-?\\d");
  private static final Pattern BRACKET = Pattern.compile(" ?[(\\[].*");

  /**
   * How much a line looks like the header.
   *
   * @param exact its cells that are known columns
   * @param bracketed its cells that start as a known column does, and go on with a bracket
   * @param width its filled cells. Beside a known column, it only counts that there are others, as
   *     there are not in a title.
   */
  record Score(long exact, long bracketed, long width) implements Comparable<Score> {
    static final Score NONE = new Score(0, 0, 0);
    private static final Comparator<Score> ORDER =
        Comparator.comparingLong(Score::exact)
            .thenComparingLong(score -> score.exact == 0 ? score.width : Math.min(2, score.width))
            .thenComparingLong(Score::bracketed);

    @Override
    public int compareTo(Score other) {
      return ORDER.compare(this, other);
    }
  }

  private final Set<String> known;

  HeaderSearch(Set<String> known) {
    this.known = known;
  }

  /** The position of the first line with the best score, unless no line could be a header. */
  OptionalInt in(List<Line> lines) {
    Score best = best(lines);
    return best.equals(Score.NONE)
        ? OptionalInt.empty()
        : IntStream.range(0, lines.size())
            .filter(i -> score(lines.get(i)).compareTo(best) == 0)
            .findFirst();
  }

  Score best(List<Line> lines) {
    return lines.stream()
        .limit(MAX_TITLE_LINES)
        .map(this::score)
        .max(Comparator.naturalOrder())
        .orElse(Score.NONE);
  }

  private Score score(Line line) {
    long exact =
        line.cells().stream().map(Names::column).filter(known::contains).distinct().count();
    long bracketed = line.cells().stream().filter(this::isBracketed).distinct().count();
    boolean words =
        !line.at(0).startsWith("# ")
            && line.cells().stream().allMatch(cell -> cell.isEmpty() || isWords(cell));
    return exact + bracketed > 0 || words ? new Score(exact, bracketed, line.filled()) : Score.NONE;
  }

  /** With the wrong delimiter, a line of data is one cell that has letters too. */
  private static boolean isWords(String cell) {
    return cell.chars().anyMatch(Character::isLetter) && !DELIMITED_NUMBER.matcher(cell).find();
  }

  /** Whether a header is the start of a known column and a bracket, as "Unit (MW)" is. */
  boolean isBracketed(String cell) {
    String stem = Names.column(BRACKET.matcher(cell).replaceFirst(""));
    return stem.length() < cell.length()
        && known.stream().anyMatch(column -> (column + "_").startsWith(stem + "_"));
  }

  /** The cells of the record that would start on each line. A title need not be valid CSV. */
  static List<Line> split(List<String> top, char delimiter) {
    List<Line> lines = new ArrayList<>();
    for (int i = 0; i < top.size(); i++) {
      lines.add(new Line(i + 1, cells(top.subList(i, top.size()), delimiter)));
    }
    return lines;
  }

  private static List<String> cells(List<String> lines, char delimiter) {
    int length = 0;
    long quotes = 0;
    do {
      quotes += lines.get(length++).chars().filter(c -> c == '"').count();
    } while (quotes % 2 == 1 && length < Math.min(lines.size(), MAX_HEADER_LINES));
    if (quotes == 0 || quotes % 2 == 1) {
      return ignoringQuotes(lines.get(0), delimiter);
    }
    List<Line> records = new ArrayList<>();
    try {
      CsvLines.read(
          "",
          new StringReader(String.join("\n", lines.subList(0, length))),
          delimiter,
          records::add);
    } catch (BadInputException notCsv) {
      return ignoringQuotes(lines.get(0), delimiter);
    }
    return records.get(0).cells().stream().limit(MAX_CELLS).toList();
  }

  private static List<String> ignoringQuotes(String line, char delimiter) {
    return Pattern.compile(Pattern.quote(String.valueOf(delimiter)))
        .splitAsStream(line.replace("\"", ""))
        .limit(MAX_CELLS)
        .map(Names::tidy)
        .toList();
  }
}
