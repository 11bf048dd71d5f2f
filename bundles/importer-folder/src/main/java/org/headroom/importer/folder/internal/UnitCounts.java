package org.headroom.importer.folder.internal;

import java.util.OptionalDouble;
import java.util.Set;
import org.headroom.tables.Cell;
import org.headroom.tables.Names;
import org.headroom.tables.Range;

/** Reads numbers of units, and limits on what may be built. */
final class UnitCounts {
  private static final Set<String> NO_LIMIT =
      Set.of("inf", "+inf", "infinity", "unlimited", "\u221E");

  private UnitCounts() {}

  static boolean isNoLimit(Cell cell) {
    return NO_LIMIT.contains(Names.key(cell.text()));
  }

  /** A row's {@code units}. After a fault it is a harmless 1. */
  static double existing(Cell cell, boolean divisible) {
    return cell.isBlank() ? 0 : count(cell, divisible).orElse(1);
  }

  /** A row's {@code max_new_units}, which is infinite for no limit. */
  static double limit(Cell cell, boolean divisible) {
    if (isNoLimit(cell)) {
      return Double.POSITIVE_INFINITY;
    }
    return cell.isBlank() ? 0 : count(cell, divisible).orElse(0);
  }

  private static OptionalDouble count(Cell cell, boolean divisible) {
    return divisible ? cell.number(Range.NOT_NEGATIVE) : integer(cell, Range.COUNT);
  }

  /** The count of a plant that is not divisible. */
  static OptionalDouble integer(Cell cell, Range range) {
    double value = cell.peek().orElse(0);
    if (value != Math.rint(value)) {
      cell.findings()
          .addRemedy(
              cell.file(),
              cell.column(),
              "For a fraction of a unit, set the generator's divisible to true.");
    }
    return cell.number(range);
  }
}
