package org.headroom.importer.folder.internal;

import java.util.List;
import org.headroom.tables.Amounts;
import org.headroom.tables.Cell;
import org.headroom.tables.Figures;
import org.headroom.tables.Range;
import org.headroom.tables.Row;

/** Reads demand, which is negative where generation outside the case exceeds the load. */
final class DemandColumn {
  private DemandColumn() {}

  static double mw(Cell cell) {
    return cell.number(Range.ANY).orElse(0);
  }

  static void check(List<Row> rows) {
    List<Cell> cells = rows.stream().map(row -> row.cell(SeriesReader.DEMAND)).toList();
    List<Cell> negative = cells.stream().filter(cell -> mw(cell) < 0).toList();
    if (negative.isEmpty()) {
      return;
    }
    Cell first = negative.get(0);
    first.notice(
        "Demand is negative in "
            + Figures.count(negative.size(), "row")
            + ", down to "
            + Amounts.power(negative.stream().mapToDouble(DemandColumn::mw).min().orElseThrow())
            + ". It was read as net demand, with a surplus in those hours.");
    if (cells.stream().noneMatch(cell -> mw(cell) > 0)) {
      first.warn(
          "Demand is never above 0, so there is nothing to serve.",
          "If the file counts load as negative, change its sign.");
    }
  }
}
