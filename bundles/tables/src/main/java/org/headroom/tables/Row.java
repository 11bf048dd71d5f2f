package org.headroom.tables;

import java.util.HashMap;
import java.util.Map;

/** One row of a table, by column. */
public final class Row {
  private final Table table;
  private final Line line;
  private final NumberStyle style;

  /** Readers ask for a cell several times, and one from a source is costly to make. */
  private final Map<String, Cell> made = new HashMap<>(4);

  Row(Table table, Line line, NumberStyle style) {
    this.table = table;
    this.line = line;
    this.style = style;
  }

  Line line() {
    return line;
  }

  /** The cell in a column: an empty one if the table has no such column. */
  public Cell cell(String column) {
    ColumnSource source = table.source(column);
    return source == null
        ? at(table.position(column), column)
        : made.computeIfAbsent(column, unused -> source.cell(this));
  }

  /** The cell in one of the file's own columns. Its faults spell the header as the file does. */
  public Cell fileCell(String column) {
    return at(table.filePosition(column), table.fileHeader(column));
  }

  private Cell at(int position, String label) {
    boolean stored = position >= 0 && line.stored().get(position);
    return new Cell(
        table.file(),
        line.number(),
        label,
        line.at(position),
        stored ? NumberStyle.POINT : style,
        table.findings());
  }
}
