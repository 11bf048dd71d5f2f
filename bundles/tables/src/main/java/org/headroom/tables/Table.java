package org.headroom.tables;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Rows under a header. Columns are found by name, in any order, letter case and spacing. */
public final class Table {
  private final String file;
  private final Line header;
  private final List<Line> body;
  private final NumberStyle defaultStyle;
  private final Set<String> known;
  private final Findings findings;
  private final Map<String, Integer> positions = new LinkedHashMap<>();

  Table(
      String file,
      Line header,
      List<Line> body,
      NumberStyle defaultStyle,
      Set<String> known,
      Findings findings) {
    this.known = known;
    this.file = file;
    this.header = header;
    this.body = body;
    this.defaultStyle = defaultStyle;
    this.findings = findings;
    for (int i = 0; i < header.cells().size(); i++) {
      String column = Names.column(CsvWriter.unescape(header.at(i)));
      if (!column.isEmpty() && positions.putIfAbsent(column, i) != null) {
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

  int position(String column) {
    return positions.getOrDefault(column, -1);
  }

  /** The columns in order, spelled as {@link Names#column} does. */
  public List<String> columns() {
    return List.copyOf(positions.keySet());
  }

  public boolean has(String column) {
    return positions.containsKey(column);
  }

  public int size() {
    return body.size();
  }

  /** A column's place in the header, for a fault of the entire column. */
  public Cell heading(String column) {
    return new Cell(file, header.number(), column, column, defaultStyle, findings);
  }

  /** Whether the columns are all there. Each one that is not is a fault. */
  public boolean require(Collection<String> columns) {
    List<String> others = columns().stream().filter(column -> !known.contains(column)).toList();
    for (String column : columns) {
      if (!has(column)) {
        String hint =
            others.isEmpty()
                ? ""
                : " " + Names.suggest(column, others).replace("Did you mean", "Is it");
        heading(column).fault("The column is missing.", "Add it, or correct its header." + hint);
      }
    }
    return positions.keySet().containsAll(columns);
  }

  public void warnOfUnknownColumns() {
    for (String column : positions.keySet()) {
      if (!known.contains(column)) {
        heading(column)
            .warn("This column is unknown, and is ignored.", Names.suggest(column, known));
      }
    }
  }

  /**
   * The rows. The decimal mark is the one that most unambiguous cells of the numeric columns use.
   */
  public List<Row> rows(Collection<String> numeric) {
    int points = 0;
    int commas = 0;
    for (String column : numeric) {
      int position = position(column);
      for (Line line : position < 0 ? List.<Line>of() : body) {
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
    return body.stream()
        .map(
            line ->
                new Row(
                    this, line, unproven && hasComma(line, numeric) ? NumberStyle.UNKNOWN : style))
        .toList();
  }

  private boolean hasComma(Line line, Collection<String> numeric) {
    return numeric.stream().anyMatch(column -> line.at(position(column)).indexOf(',') >= 0);
  }
}
