package org.headroom.tables;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.api.input.Fault;
import org.headroom.tables.Layout.Hint;
import org.jspecify.annotations.Nullable;

/** Rows under a header. Columns are found by name, in any order, letter case and spacing. */
public final class Table {
  private final String file;
  private final Line header;

  /** Every line of data. Those that are not kept still show the decimal mark. */
  private final List<Line> lines;

  private final List<Line> kept;
  private final NumberStyle defaultStyle;
  private final Layout layout;
  private final Findings findings;
  private final Map<String, Integer> positions = new LinkedHashMap<>();
  private final Set<String> repeated = new LinkedHashSet<>();

  Table(
      String file,
      Line header,
      List<Line> body,
      NumberStyle defaultStyle,
      Set<String> known,
      Findings findings) {
    this.file = file;
    this.header = header;
    this.lines = body;
    this.kept = body;
    this.defaultStyle = defaultStyle;
    this.layout = Layout.plain(known);
    this.findings = findings;
    for (int i = 0; i < header.cells().size(); i++) {
      String column = Names.column(CsvWriter.unescape(header.at(i)));
      if (!column.isEmpty() && positions.putIfAbsent(column, i) != null) {
        repeated.add(column);
      }
    }
    refuseRepeated(known);
  }

  private Table(Table original, List<Line> kept, Layout layout) {
    this.file = original.file;
    this.header = original.header;
    this.lines = original.lines;
    this.kept = kept;
    this.defaultStyle = original.defaultStyle;
    this.layout = layout;
    this.findings = original.findings;
    positions.putAll(original.positions);
    repeated.addAll(original.repeated);
  }

  /** The same rows under other columns. A header may be repeated as long as nothing reads it. */
  public Table laidOut(Layout wanted) {
    Table table = new Table(this, kept, wanted);
    wanted.sources().values().forEach(source -> refuseRepeated(source.inputs()));
    table.repeated.clear();
    return table;
  }

  /** The rows that pass a test, which may read numbers in the {@code numeric} columns. */
  public Table where(Collection<String> numeric, Predicate<Row> test) {
    return new Table(this, styled(numeric).filter(test).map(Row::line).toList(), layout);
  }

  private void refuseRepeated(Collection<String> columns) {
    for (String column : repeated) {
      if (columns.contains(column)) {
        heading(column).fault("The column appears twice.", "Remove or rename one.");
      }
    }
  }

  public String file() {
    return file;
  }

  Findings findings() {
    return findings;
  }

  @Nullable ColumnSource source(String column) {
    return layout.sources().get(column);
  }

  int position(String column) {
    return layout.withheld().contains(column) ? -1 : filePosition(column);
  }

  int filePosition(String column) {
    return positions.getOrDefault(column, -1);
  }

  /** The columns in order, spelled as {@link Names#column} does. */
  public List<String> columns() {
    return Stream.concat(positions.keySet().stream(), layout.sources().keySet().stream())
        .filter(this::has)
        .distinct()
        .toList();
  }

  public boolean has(String column) {
    return position(column) >= 0 || source(column) != null;
  }

  public int size() {
    return kept.size();
  }

  /** A column's header as the file spells it. */
  public String fileHeader(String column) {
    return CsvWriter.unescape(header.at(filePosition(column)));
  }

  /** The texts in one of the file's columns. */
  public List<String> fileTexts(String column) {
    int position = filePosition(column);
    return kept.stream().map(line -> line.at(position)).toList();
  }

  /** The cell at a position among {@link #fileTexts}. */
  public Cell fileCell(int position, String column) {
    return new Row(this, kept.get(position), defaultStyle).fileCell(column);
  }

  /** A sentence that lists the file's headers. */
  public String listOfHeaders() {
    return (positions.size() == 1 ? "Its one column is " : "Its columns are ")
        + Names.list(positions.keySet().stream().map(this::fileHeader).toList())
        + ".";
  }

  /** A column's place in the header, for a fault of the entire column. */
  public Cell heading(String column) {
    ColumnSource source = source(column);
    return headingLabelled(source == null ? column : source.label());
  }

  /** The same for one of the file's own columns, spelled as the file does. */
  public Cell fileHeading(String column) {
    return headingLabelled(fileHeader(column));
  }

  private Cell headingLabelled(String label) {
    return new Cell(file, header.number(), label, label, defaultStyle, findings);
  }

  /** Whether the columns are all there. Each one that is not is a fault. */
  public boolean require(Collection<String> columns) {
    List<String> missing = columns.stream().filter(column -> !has(column)).toList();
    for (String column : missing) {
      String hint =
          closeTo(column).map(other -> " Is it " + Names.quote(fileHeader(other)) + "?").orElse("");
      String mapping =
          layout.mappingKey().isEmpty()
              ? ""
              : " To leave the file as it is, say under %s.%s in the scenario which columns give it."
                  .formatted(layout.mappingKey(), column);
      heading(column)
          .fault(
              "The column is missing. " + listOfHeaders(),
              "Add it, or correct its header." + hint + mapping);
    }
    return missing.isEmpty();
  }

  private Optional<String> closeTo(String missing) {
    return layout.mappingKey().isEmpty()
        ? Names.nearest(missing, ignored())
        : layout.hints().stream()
            .filter(hint -> hint.meant().equals(missing))
            .map(Hint::fileColumn)
            .findFirst();
  }

  /** The file's columns that nothing reads. */
  public List<String> ignored() {
    Set<String> read =
        layout.sources().values().stream()
            .flatMap(source -> source.inputs().stream())
            .collect(Collectors.toSet());
    return positions.keySet().stream()
        .filter(column -> !read.contains(column))
        .filter(column -> source(column) != null || isUnknown(column))
        .toList();
  }

  private boolean isUnknown(String column) {
    return position(column) >= 0 && !layout.known().contains(column);
  }

  /** One warning for all ignored columns. */
  public void warnOfUnknownColumns() {
    List<String> ignored = ignored().stream().map(this::fileHeader).toList();
    if (ignored.isEmpty()) {
      return;
    }
    boolean one = ignored.size() == 1;
    List<Hint> hints = layout.hints().stream().filter(hint -> !has(hint.meant())).toList();
    Fault doubt =
        new Fault(
            file,
            header.number(),
            one ? ignored.get(0) : "",
            one
                ? "This column is not used, and is ignored."
                : ignored.size()
                    + " columns are not used, and are ignored: "
                    + Names.list(ignored)
                    + ".",
            hints.stream().map(hint -> sentence(hint, one)).collect(Collectors.joining(" ")));
    if (hints.isEmpty()) {
      findings.warnOfPossibleCause(
          doubt,
          layout.known().stream().filter(column -> !has(column)).collect(Collectors.toSet()));
    } else {
      findings.warnOfLikelyCause(doubt);
    }
  }

  private String sentence(Hint hint, boolean alone) {
    String by = alone ? "" : " by " + Names.quote(fileHeader(hint.fileColumn()));
    return ("Did you mean " + Names.quote(hint.meant()) + by + "? " + hint.inItsPlace()).strip();
  }

  /**
   * The rows. The decimal mark is the one that most unambiguous cells of the numeric columns use.
   */
  public List<Row> rows(Collection<String> numeric) {
    refuseRepeated(repeated);
    return styled(numeric).toList();
  }

  private Stream<Row> styled(Collection<String> numeric) {
    List<Integer> at =
        numeric.stream().flatMap(this::positionsRead).filter(i -> i >= 0).distinct().toList();
    int points = 0;
    int commas = 0;
    for (int position : at) {
      for (Line line : lines) {
        if (!line.stored().get(position)) {
          NumberStyle proven = NumberStyle.provenBy(line.at(position));
          points += proven == NumberStyle.POINT ? 1 : 0;
          commas += proven == NumberStyle.COMMA ? 1 : 0;
        }
      }
    }
    NumberStyle style =
        points + commas == 0
            ? defaultStyle
            : points >= commas ? NumberStyle.POINT : NumberStyle.COMMA;
    // Commas between cells make "1.234" safe to read, but a quoted "1,234" could still be either.
    boolean unproven = points + commas == 0;
    return kept.stream()
        .map(
            line ->
                new Row(this, line, unproven && hasComma(line, at) ? NumberStyle.UNKNOWN : style));
  }

  private Stream<Integer> positionsRead(String column) {
    ColumnSource source = source(column);
    return source == null
        ? Stream.of(position(column))
        : source.inputs().stream().map(this::filePosition);
  }

  private static boolean hasComma(Line line, List<Integer> positions) {
    return positions.stream().anyMatch(position -> line.at(position).indexOf(',') >= 0);
  }
}
