package org.headroom.formulation.internal;

import static java.util.Objects.requireNonNull;
import static org.headroom.formulation.internal.RowLabels.label;

import org.headroom.api.formulation.Expression;
import org.headroom.api.formulation.Hourly;
import org.headroom.api.model.Series;
import org.headroom.api.plan.Quantity;

/** The energy that a reservoir, a solar thermal plant or an interruptible load has in a block. */
final class EnergyLimit {
  private EnergyLimit() {}

  static void write(BlockProgram week) {
    for (ClusterParameters plant : week.plants(plant -> plant.unit().energyProfile() != null)) {
      Series inflow = week.block().profile(requireNonNull(plant.unit().energyProfile()));
      Hourly output = week.of(plant, Quantity.OUTPUT_MW);
      // Σ_t P ≤ Σ_t energy_profile_t·s·A_b
      Hourly drawn =
          week.each(
              t ->
                  output
                      .at(t)
                      .minus(week.available(plant).times(inflow.at(t) * plant.mw()))
                      .times(week.duration(t)));
      week.atMost(
          label("energy_limit", plant), drawn.sumOverLast(week.hours(), 0), Expression.ZERO);
    }
  }
}
