package org.headroom.importer.folder.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.headroom.tables.Amounts;
import org.headroom.tables.Cell;
import org.headroom.tables.Figures;
import org.headroom.tables.Range;
import org.headroom.tables.Row;

/** Reads a profile's shares, and reports those outside 0 to 1 once for the entire column. */
final class ProfileColumn {
  /** Metered output strays this far: inverters draw power at night, and cold panels overshoot. */
  private static final double TOLERANCE = 0.02;

  /**
   * Inflows beyond these shares of a plant's power, in one hour and on average, are in another
   * unit.
   */
  private static final double MOST_FLOOD = 20;

  private static final double MOST_MEAN_INFLOW = 5;

  private ProfileColumn() {}

  /** A cell's share, clamped to 0 to 1. */
  static double share(Cell cell) {
    return Math.max(0, Math.min(1, unclamped(cell)));
  }

  /** An inflow passes 1 in a flood, when more water comes than the plant can use. */
  static double inflow(Cell cell) {
    return Math.max(0, unclamped(cell));
  }

  static void checkInflow(String inflow, List<Row> rows) {
    List<Cell> cells = rows.stream().map(row -> row.cell(inflow)).toList();
    report(
        cells.stream().filter(cell -> unclamped(cell) < 0).toList(),
        0,
        "Write 0 for an hour with no inflow, and fill in any hour that is missing.");
    double mean = cells.stream().mapToDouble(ProfileColumn::inflow).average().orElse(0);
    Optional<Cell> highest = cells.stream().max(Comparator.comparingDouble(ProfileColumn::inflow));
    if (highest.isEmpty() || (mean <= 1 && inflow(highest.get()) <= MOST_FLOOD)) {
      return;
    }
    String problem =
        "An inflow is a share of the plant's power, but this one averages %s and reaches %s."
            .formatted(Amounts.number(mean), highest.get().text());
    String remedy = "If it is in MW, divide by the installed MW; if in per cent, by 100.";
    if (mean > MOST_MEAN_INFLOW) {
      highest.get().fault(problem, remedy);
    } else {
      highest.get().warn(problem, remedy);
    }
  }

  private static double unclamped(Cell cell) {
    return cell.number(Range.SIGNED_RATIO).orElse(0);
  }

  static void check(String profile, List<Row> rows) {
    List<Cell> below = new ArrayList<>();
    List<Cell> above = new ArrayList<>();
    for (Row row : rows) {
      Cell cell = row.cell(profile);
      double value = unclamped(cell);
      if (value < 0 || value > 1) {
        (value < 0 ? below : above).add(cell);
      }
    }
    report(below, 0, "Write 0 for an hour with no output, and fill in any hour that is missing.");
    report(above, 1, "If it is in MW, divide by the installed MW; if in per cent, by 100.");
  }

  /** Reports the cells beyond one bound: a fault if any is past the tolerance, else a notice. */
  private static void report(List<Cell> beyond, int bound, String remedy) {
    if (beyond.isEmpty()) {
      return;
    }
    var range = beyond.stream().mapToDouble(ProfileColumn::unclamped).summaryStatistics();
    String extent =
        (bound == 0 ? "below 0 in " : "above 1 in ")
            + Figures.count(beyond.size(), "row")
            + ", and reaches "
            + Figures.brief(bound == 0 ? range.getMin() : range.getMax())
            + ".";
    for (Cell cell : beyond) {
      if (unclamped(cell) < -TOLERANCE || unclamped(cell) > 1 + TOLERANCE) {
        cell.fault("A profile is a share from 0 to 1, but this one is " + extent, remedy);
        return;
      }
    }
    beyond.get(0).notice("The profile is " + extent + " It was read as " + bound + " there.");
  }
}
