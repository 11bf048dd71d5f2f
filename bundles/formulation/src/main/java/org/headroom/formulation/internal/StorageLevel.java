package org.headroom.formulation.internal;

import static org.headroom.formulation.internal.RowLabels.label;

import org.headroom.api.formulation.Expression;
import org.headroom.api.formulation.Hourly;
import org.headroom.api.model.Trait;
import org.headroom.api.plan.Quantity;
import org.headroom.tables.Names;
import org.jspecify.annotations.Nullable;

/** How one store's level moves through a block: it wraps, or runs between its seasonal levels. */
final class StorageLevel {

  private final BlockProgram week;
  private final ClusterParameters plant;
  private final Hourly stored;

  private final Hourly gain;
  private final SeasonalLevels.@Nullable Levels seasonal;

  /** The store must already have its output, charging and stored energy. */
  StorageLevel(BlockProgram week, ClusterParameters plant) {
    this.week = week;
    this.plant = plant;
    stored = week.of(plant, Quantity.STORED_MWH);
    seasonal = week.fleet.levels.get(new FleetProgram.Slot(plant, week.block()));
    Hourly inflow = week.each(t -> week.installed(plant).times(plant.inflowMw(week.block(), t)));
    Hourly spill =
        plant.storesWithoutInflow()
            ? week.of(plant, Quantity.SPILLED_MW)
            : week.power(plant, Quantity.SPILLED_MW);
    gain =
        week.each(
            t ->
                week.of(plant, Quantity.CHARGE_MW)
                    .at(t)
                    .times(plant.get(Trait.ROUND_TRIP_EFFICIENCY))
                    .minus(week.of(plant, Quantity.OUTPUT_MW).at(t))
                    .plus(inflow.at(t))
                    .minus(spill.at(t)));
  }

  /** E_t = (1 − σ)·E_(t−1) + η·C_t − P_t + inflow_t·s·N − spill_t */
  void writeHour(int hour) {
    Expression before = hour == 0 && seasonal != null ? seasonal.start() : stored.at(hour - 1);
    double hours = week.duration(hour);
    double retained = Math.pow(1 - plant.get(Trait.SELF_DISCHARGE_SHARE_PER_HOUR), hours);
    week.equal(
        label("storage_balance", plant, hour),
        stored.at(hour),
        before.times(retained).plus(gain.at(hour).times(hours)));
  }

  /** The rows for the block as one. */
  void writeBlock() {
    if (seasonal != null) {
      // E_T is the end level of the fleet's program.
      week.equal(label("end_level", plant), stored.at(-1).plus(miss()), seasonal.end());
    }
  }

  private Expression miss() {
    String store = " the seasonal level of " + Names.quote(plant.name());
    return week.forbidden("ending below" + store, 1)
        .at(0)
        .minus(week.forbidden("ending above" + store, 1).at(0));
  }
}
