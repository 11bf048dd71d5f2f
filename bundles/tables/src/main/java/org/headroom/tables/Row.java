package org.headroom.tables;

/** One row of a table, by column. */
public final class Row {
  private final Table table;
  private final Line line;
  private final NumberStyle style;

  Row(Table table, Line line, NumberStyle style) {
    this.table = table;
    this.line = line;
    this.style = style;
  }

  /** The cell in a column: an empty one if the table has no such column. */
  public Cell cell(String column) {
    int position = table.position(column);
    boolean stored = position >= 0 && line.stored().get(position);
    return new Cell(
        table.file(),
        line.number(),
        column,
        line.at(position),
        stored ? NumberStyle.POINT : style,
        table.findings());
  }
}
