package org.headroom.importer.folder.internal;

import java.util.ArrayList;
import java.util.List;
import org.headroom.tables.Cell;
import org.headroom.tables.Figures;
import org.headroom.tables.Range;
import org.headroom.tables.Row;

/** Reads a profile's shares, and reports those outside 0 to 1 once for the entire column. */
final class ProfileColumn {
  /** Metered output strays this far: inverters draw power at night, and cold panels overshoot. */
  private static final double TOLERANCE = 0.02;

  private ProfileColumn() {}

  /** A cell's share, clamped to 0 to 1. */
  static double share(Cell cell) {
    return Math.max(0, Math.min(1, unclamped(cell)));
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
