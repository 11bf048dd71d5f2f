package org.headroom.importer.folder.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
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

  /** Checks the demand of blocks whose rows make an hour in {@code perHour}. */
  static void check(List<List<Row>> blocks, int perHour) {
    List<Cell> cells =
        blocks.stream().flatMap(List::stream).map(row -> row.cell(SeriesReader.DEMAND)).toList();
    double[] mw =
        cells.stream().mapToDouble(cell -> cell.number(Range.ANY).orElse(Double.NaN)).toArray();
    if (Arrays.stream(mw).anyMatch(Double::isNaN)) {
      return;
    }
    reportNegative(cells, mw);
    BitSet blockStarts = new BitSet();
    blockStarts.set(0);
    blocks.forEach(block -> blockStarts.set(blockStarts.length() - 1 + block.size()));
    new DemandOutliers(cells, mw, blockStarts, perHour).warn();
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
