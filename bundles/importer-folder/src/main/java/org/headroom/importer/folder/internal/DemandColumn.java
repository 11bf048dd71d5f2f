package org.headroom.importer.folder.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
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

  /**
   * Checks the demand of blocks whose rows make an hour in {@code perHour}.
   *
   * @param columns the system's one, or each zone's
   */
  static void check(List<String> columns, boolean zoned, List<List<Row>> blocks, int perHour) {
    List<Row> rows = blocks.stream().flatMap(List::stream).toList();
    // A zone may draw nothing for a while, but an hour in which no zone draws anything is suspect.
    IntPredicate mayBeZero =
        i -> zoned && columns.stream().anyMatch(column -> mw(rows.get(i).cell(column)) != 0);
    for (String column : columns) {
      check(rows.stream().map(row -> row.cell(column)).toList(), blocks, perHour, mayBeZero);
    }
  }

  private static void check(
      List<Cell> cells, List<List<Row>> blocks, int perHour, IntPredicate mayBeZero) {
    double[] mw =
        cells.stream().mapToDouble(cell -> cell.number(Range.ANY).orElse(Double.NaN)).toArray();
    if (Arrays.stream(mw).anyMatch(Double::isNaN)) {
      return;
    }
    reportNegative(cells, mw);
    BitSet blockStarts = new BitSet();
    blockStarts.set(0);
    blocks.forEach(block -> blockStarts.set(blockStarts.length() - 1 + block.size()));
    new DemandOutliers(cells, mw, blockStarts, perHour).warn(mayBeZero);
  }

  private static void reportNegative(List<Cell> cells, double[] mw) {
    int[] negative = IntStream.range(0, mw.length).filter(i -> mw[i] < 0).toArray();
    if (negative.length == 0) {
      return;
    }
    Cell first = cells.get(negative[0]);
    first.notice(
        "Demand is negative in "
            + Figures.count(negative.length, "row")
            + ", down to "
            + Amounts.power(Arrays.stream(mw).min().orElseThrow())
            + ". It was read as net demand, with a surplus in those hours.");
    if (Arrays.stream(mw).noneMatch(value -> value > 0)) {
      first.warn(
          "Demand is never above 0, so there is nothing to serve.",
          "If the file counts load as negative, change its sign.");
    }
  }
}
