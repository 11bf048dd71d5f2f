package org.headroom.formulation.internal;

import org.headroom.api.formulation.Hourly;
import org.headroom.api.formulation.Measure;
import org.headroom.api.model.Reserve;
import org.headroom.api.plan.Quantity;

/** {@link OutputRange} with fewer columns and rows, and the same optimum. */
final class CompactOutputRange {
  private CompactOutputRange() {}

  static void write(BlockProgram week) {
    week.plants(ClusterParameters::committed).forEach(plant -> write(week, plant));
  }

  private static void write(BlockProgram week, ClusterParameters plant) {
    Hourly on = week.of(plant, Quantity.UNITS_ON);
    // No unit can hold more than its range, so a limit that is at least as wide needs no row.
    double rangeMw = plant.mw() - plant.minMw();
    Hourly up = OutputRange.held(week, plant, Reserves.UP, rangeMw);
    Hourly down = OutputRange.held(week, plant, Reserves.DOWN, rangeMw);
    // P = m·U + primary_down + secondary_down + spare. The slack of the minimum-output row is the
    // column in place of P, which saves that row.
    Hourly spare = week.hourly("spare " + plant.name(), Measure.POWER);
    Hourly output =
        week.each(
            t -> on.at(t).times(plant.minMw(week.block(), t)).plus(down.at(t)).plus(spare.at(t)));
    week.balance.addGeneration(plant, week.define(plant, Quantity.OUTPUT_MW, output));
    OutputRange.maximumOutput(week, plant, up);
    // quick_start = quick_start_share·s·(A_b − U). It costs nothing, so all of it is held.
    if (Reserves.holdingMw(plant, Reserve.TERTIARY) > 0) {
      week.define(plant, Quantity.QUICK_START_MW, OutputRange.quickStartCapability(week, plant));
    }
  }
}
