package org.headroom.importer.folder.internal;

import java.util.Optional;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Trait;
import org.headroom.tables.Cell;
import org.headroom.tables.Findings;
import org.headroom.tables.Names;
import org.headroom.tables.Range;

/**
 * Keeps a store with no hours from becoming a generator that needs no fuel. Ordinary generators may
 * have 0 hours too, so a row counts as a store only if something else shows that it is one.
 */
final class EmptyStores {
  private static final String HOURS = Trait.STORAGE_HOURS.column();

  private EmptyStores() {}

  /** The generator, marked as {@link Generator#isEmptyStore} if it is one. */
  static Generator resolve(
      Generator unit, NamedRows.Entry row, Optional<NamedRows.Entry> technology) {
    if (unit.get(Trait.STORAGE_HOURS) > 0 || unit.hasEnergySource()) {
      return unit;
    }
    String name = Names.quote(unit.name());
    boolean hoursReplaced =
        isPositive(row.row().cell(HOURS))
            || technology.filter(entry -> isPositive(entry.cell(HOURS))).isPresent();
    if (hoursReplaced || unit.isEmptyStore()) {
      row.cell(HOURS)
          .warn(
              name + " is storage of 0 hours, so it gives no energy, reserve or firm capacity.",
              "If it is an ordinary generator, leave its storage_hours and round_trip_efficiency blank.");
      // It returns nothing of what it takes in, which marks it even if it was lossless.
      return unit.isEmptyStore()
          ? unit
          : unit.withTraits(
              unit.traits().with(Trait.STORAGE_HOURS, 0).with(Trait.ROUND_TRIP_EFFICIENCY, 0));
    }
    if (unit.get(Trait.ROUND_TRIP_EFFICIENCY) < 1 && unit.get(Trait.VARIABLE_OM_USD_PER_MWH) <= 0) {
      row.cell(HOURS)
          .fault(
              name
                  + " has a round-trip efficiency but no storage_hours, so it would generate for nothing.",
              "Give its hours, or leave round_trip_efficiency blank.");
    }
    return unit;
  }

  /** A cell that an override replaced is not judged, so its faults are dropped. */
  private static boolean isPositive(Cell cell) {
    return new Cell(
                cell.file(), cell.row(), cell.column(), cell.text(), cell.style(), new Findings())
            .numberOr(Range.ANY, 0)
        > 0;
  }
}
