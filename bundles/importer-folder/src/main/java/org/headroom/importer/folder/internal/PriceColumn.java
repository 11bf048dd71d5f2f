package org.headroom.importer.folder.internal;

import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.headroom.tables.Cell;
import org.headroom.tables.Figures;
import org.headroom.tables.Range;
import org.headroom.tables.Row;

/**
 * Reads a fuel's hourly prices. Real ones have spikes and may be negative, so neither is a fault.
 */
final class PriceColumn {
  private static final Set<Double> MISSING_VALUE_CODES =
      Set.of(
          -99.0, -99.9, -99.99, -999.0, -999.9, -999.99, -9999.0, -99999.0, 9999.0, 9999.9, 9999.99,
          99999.0, 999999.0);

  /**
   * A price that is this many times both of its neighbours, for one row alone, is likely a slip.
   */
  private static final double SPIKE_RATIO = 20;

  private PriceColumn() {}

  static double usdPerMmbtu(Cell cell) {
    return cell.number(Range.ANY).orElse(0);
  }

  static void check(String column, List<Row> rows) {
    List<Cell> cells = rows.stream().map(row -> row.cell(column)).toList();
    double[] price = cells.stream().mapToDouble(PriceColumn::usdPerMmbtu).toArray();
    IntPredicate code = i -> MISSING_VALUE_CODES.contains(price[i]);
    warn(cells, code, "looks like a code for a missing value");
    warn(
        cells,
        code.negate().and(i -> isSpike(price, i)),
        "is a spike, far above the rows next to it");
    int[] negative = IntStream.range(0, price.length).filter(i -> price[i] < 0).toArray();
    if (negative.length > 0) {
      cells
          .get(negative[0])
          .notice(
              "The price is negative in "
                  + Figures.count(negative.length, "row")
                  + ", so burning the fuel earns money then.");
    }
  }

  private static boolean isSpike(double[] price, int row) {
    return price.length > 2
        && IntStream.of(row - 1, row + 1)
            .filter(i -> i >= 0 && i < price.length)
            .allMatch(i -> price[i] > 0 && price[row] > SPIKE_RATIO * price[i]);
  }

  private static void warn(List<Cell> cells, IntPredicate odd, String verdict) {
    int[] found = IntStream.range(0, cells.size()).filter(odd).toArray();
    if (found.length > 0) {
      Cell first = cells.get(found[0]);
      first.warn(
          "The price of "
              + first.text()
              + " "
              + verdict
              + ". It was read as it stands."
              + (found.length == 1
                  ? ""
                  : " Further down: " + Figures.count(found.length - 1, "other") + "."),
          "If it is not real, fill it in from the hours around it.");
    }
  }
}
