package org.headroom.formulation.internal;

import static java.util.Objects.requireNonNull;
import static org.headroom.formulation.internal.RowLabels.label;

import org.headroom.api.formulation.Hourly;
import org.headroom.api.model.Block;
import org.headroom.api.plan.Quantity;

/** The output of plants that are not committed: those with a profile, and all in merit order. */
final class Availability {
  private Availability() {}

  static void write(BlockProgram week) {
    for (ClusterParameters plant : week.plants(plant -> !plant.committed() && !plant.stores())) {
      Hourly most =
          week.each(t -> week.installed(plant).times(share(plant, week.block(), t) * plant.mw()));
      Hourly least =
          week.each(t -> week.installed(plant).times(MustRun.leastMw(plant, week.block(), t)));
      if (plant.mustRun() && plant.followsProfile()) {
        // P = profile_t·s·N
        week.balance.addGeneration(plant, week.define(plant, Quantity.OUTPUT_MW, least));
        continue;
      }
      Hourly output = week.power(plant, Quantity.OUTPUT_MW);
      week.balance.addGeneration(plant, output);
      // P ≤ profile_t·s·N, or P ≤ availability_t·(1 − a/52)·s·N
      week.forEachHour(t -> week.atMost(label("max_output", plant, t), output.at(t), most.at(t)));
      if (plant.mustRun()) {
        week.forEachHour(t -> week.atLeast(label("must_run", plant, t), output.at(t), least.at(t)));
      }
    }
  }

  /** The share of its size that a unit can give in an hour. */
  static double share(ClusterParameters plant, Block block, int hour) {
    if (!plant.operates()) {
      return 0;
    }
    return plant.followsProfile()
        ? block.profile(requireNonNull(plant.unit().profile())).at(hour)
        : plant.derating() * plant.availability(block, hour);
  }
}
