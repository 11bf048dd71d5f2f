package org.headroom.tables;

import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;

/** Finds a table in a file or a sheet: its delimiter, its header, and the rows that hold data. */
public final class TableFinder {
  /** About a gigabyte of memory. */
  public static final long MOST_CELLS = 16_000_000;

  private static final Pattern DIGITS = Pattern.compile("-?[\\d.]+");
  private static final Pattern WORD = Pattern.compile("\\p{L}{2,}");
  private static final Pattern FOOTNOTE =
      Pattern.compile("(?i)(notes?|footnotes?|(data )?sources?) ?\\d*:.*|\\*+ .*");

  private final String file;
  private final Set<String> known;
  private final HeaderSearch search;
  private final Findings findings;
  private long cells;

  /**
   * The header is the first line that holds the most of the {@code known} columns. If no line holds
   * any, it is the widest line of words.
   */
  public TableFinder(String file, Collection<String> known, Findings findings) {
    this.file = file;
    this.known = new LinkedHashSet<>(known);
    this.search = new HeaderSearch(this.known);
    this.findings = findings;
  }

  public Table inCsv(byte[] bytes) throws BadInputException {
    String text = InputFiles.decode(bytes, file, findings);
    List<String> top = text.lines().limit(HeaderSearch.MAX_TITLE_LINES).toList();
    // A lone column is read with semicolons, so that a decimal comma stays in its cell.
    char delimiter = ';';
    List<Line> split = HeaderSearch.split(top, delimiter);
    for (char candidate : new char[] {'\t', ',', '|'}) {
      List<Line> lines = HeaderSearch.split(top, candidate);
      if (search.best(lines).compareTo(search.best(split)) > 0) {
        delimiter = candidate;
        split = lines;
      }
    }
    // A title need not be valid CSV, so parsing starts at the header.
    int header = header(split);
    int start = top.stream().limit(header).mapToInt(line -> line.length() + 1).sum();
    List<Line> lines = new ArrayList<>(split.subList(0, header));
    Reader rest = new StringReader(text.substring(start));
    CsvLines.read(file, rest, delimiter, header + 1, line -> lines.add(counted(line)));
    List<Line> body = body(lines, header);
    checkLengths(lines.get(header), body, delimiter);
    NumberStyle defaultStyle = delimiter == ',' ? NumberStyle.POINT : NumberStyle.UNKNOWN;
    return new Table(file, lines.get(header), body, defaultStyle, known, findings);
  }

  public Table inSheet(List<Line> lines) throws BadInputException {
    int header = header(lines);
    return new Table(
        file, lines.get(header), body(lines, header), NumberStyle.UNKNOWN, known, findings);
  }

  /** Counts a line's cells against {@link #MOST_CELLS}. */
  public Line counted(Line line) throws BadInputException {
    cells += Math.max(4, line.cells().size());
    if (cells > MOST_CELLS) {
      String problem = "The table is past the limit of " + Figures.count(MOST_CELLS, "cell") + ".";
      throw new BadInputException(
          new Fault(file, line.number(), "", problem, "Leave out what is not used."));
    }
    return line;
  }

  private int header(List<Line> lines) throws BadInputException {
    OptionalInt header = search.in(lines);
    if (header.isEmpty()) {
      String some = known.stream().limit(3).collect(Collectors.joining(", "));
      Optional<Line> first = lines.stream().filter(line -> line.filled() > 0).findFirst();
      throw new BadInputException(
          new Fault(
              file,
              first.map(Line::number).orElse(0),
              known.iterator().next(),
              first.isEmpty() ? "It is empty." : "No header with this column was found.",
              "Start with a row that names the columns, such as " + some + "."));
    }
    return header.getAsInt();
  }

  private List<Line> body(List<Line> lines, int at) {
    Line header = lines.get(at);
    for (Line above : lines.subList(0, at)) {
      long numbers = above.cells().stream().filter(DIGITS.asMatchPredicate()).count();
      if (numbers >= Math.min(2, header.filled()) && 2 * above.filled() > header.filled()) {
        fault(above, "This looks like data, but stands above the header.", "Move the header up.");
      } else if (above.filled() > 0) {
        findings.notice(
            file, "The lines above the header in row " + header.number() + " were skipped.");
      }
    }
    List<Line> body = new ArrayList<>();
    int end = lines.size();
    while (end > at + 1 && isFootnoteOrEmpty(header, lines.get(end - 1))) {
      end--;
    }
    for (Line line : lines.subList(at + 1, end)) {
      if (line.at(0).startsWith("# ")
          || (line.at(0).startsWith("#") && line.filled() == 1 && header.filled() > 1)) {
        findings.notice(file, "Row " + line.number() + " is a comment, and was skipped.");
      } else if (line.filled() > 0) {
        checkCellsWithoutHeader(header, line);
        body.add(line);
      }
    }
    for (Line line : lines.subList(end, lines.size())) {
      if (line.filled() > 0) {
        findings.notice(file, "Row " + line.number() + " is a footnote, and was skipped.");
      }
    }
    return body;
  }

  /** A footnote is a lone cell that says it is one, or a sentence in a column that is not read. */
  private boolean isFootnoteOrEmpty(Line header, Line line) {
    if (line.filled() != 1) {
      return line.filled() == 0;
    }
    int at = IntStream.range(0, line.cells().size()).filter(i -> !line.at(i).isEmpty()).sum();
    boolean unread =
        header.filled() > 1
            && !known.contains(Names.column(header.at(at)))
            && !search.isBracketed(header.at(at));
    return FOOTNOTE.matcher(line.at(at)).matches()
        || (unread && WORD.matcher(line.at(at)).results().count() >= 4);
  }

  private void checkCellsWithoutHeader(Line header, Line line) {
    int width = header.cells().size();
    while (header.at(width - 1).isEmpty()) {
      width--;
    }
    for (int i = 0; i < line.cells().size(); i++) {
      if (line.at(i).isEmpty() || !header.at(i).isEmpty()) {
        continue;
      }
      if (i >= width) {
        fault(
            line,
            Names.quote(line.at(i)) + " stands past the last column.",
            "If a cell holds the delimiter, as a decimal comma may, put it in quotation marks.");
        return;
      }
      findings.notice(file, "Column " + (i + 1) + " has no header, and was skipped.");
    }
  }

  /** A row that is longer or shorter than the others may have had its cells shifted. */
  private void checkLengths(Line header, List<Line> body, char delimiter) {
    int width = header.cells().size();
    int shortest = body.stream().mapToInt(line -> line.cells().size()).min().orElse(0);
    for (Line line : body) {
      int size = line.cells().size();
      if (delimiter == ','
          && size > Math.max(width, shortest)
          && line.at(width).isEmpty()
          && maySplitNumber(line)) {
        fault(
            line,
            "The row has more cells than the header, so a comma may have split a number.",
            "Remove the extra comma.");
      }
    }
    body.stream()
        .filter(line -> !header.at(line.cells().size()).isEmpty())
        .findFirst()
        .ifPresent(
            line ->
                findings.warn(
                    new Fault(
                        file,
                        line.number(),
                        "",
                        "This is the first row with fewer cells than the header. The rest count as blank.",
                        "Check that no cell was left out.")));
  }

  private static boolean maySplitNumber(Line line) {
    return IntStream.range(1, line.cells().size())
        .anyMatch(
            i -> DIGITS.matcher(line.at(i - 1)).matches() && DIGITS.matcher(line.at(i)).matches());
  }

  private void fault(Line line, String problem, String remedy) {
    findings.add(new Fault(file, line.number(), "", problem, remedy));
  }
}
