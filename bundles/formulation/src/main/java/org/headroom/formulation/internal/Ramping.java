package org.headroom.formulation.internal;

import static org.headroom.formulation.internal.RowLabels.label;

import org.headroom.api.formulation.Expression;
import org.headroom.api.formulation.Hourly;
import org.headroom.api.model.Trait;
import org.headroom.api.plan.Quantity;

/** How fast a committed cluster's output can change. */
final class Ramping {
  private Ramping() {}

  private static boolean limited(ClusterParameters plant) {
    return plant.committed()
        && plant.scenario().commitment().ramping()
        && plant.get(Trait.RAMP_SHARE_PER_HOUR) < 1;
  }

  /**
   * Whether stopping one unit and starting another lets the cluster climb faster than keeping it
   * on.
   */
  static boolean gainsFromSwaps(ClusterParameters plant) {
    return limited(plant)
        && plant.mw(Trait.QUICK_START_SHARE) > plant.minMw() + plant.mw(Trait.RAMP_SHARE_PER_HOUR);
  }

  static void write(BlockProgram week) {
    if (week.hourly()) {
      week.plants(Ramping::limited).forEach(plant -> write(week, plant));
    }
  }

  private static void write(BlockProgram week, ClusterParameters plant) {
    Hourly output = week.of(plant, Quantity.OUTPUT_MW);
    Hourly starts = week.of(plant, Quantity.STARTS);
    Hourly stops = week.of(plant, Quantity.STOPS);
    double m = plant.minMw();
    double r = plant.mw(Trait.RAMP_SHARE_PER_HOUR);
    double starting = Math.max(Math.max(m, r), plant.mw(Trait.QUICK_START_SHARE));
    for (int t = 0; t < week.hours(); t++) {
      Expression rise = output.at(t).minus(output.at(t - 1));
      Expression running = week.of(plant, Quantity.UNITS_ON).at(t).minus(starts.at(t)).times(r);
      // P_t − P_(t−1) ≤ r·(U_t − S_t) + max(m, r, quick_start_share·s)·S_t − m·D_t
      week.builder.lazyAtMost(
          label("ramp_up", plant, t),
          rise,
          running.plus(starts.at(t).times(starting)).minus(stops.at(t).times(m)));
      // P_(t−1) − P_t ≤ r·(U_t − S_t) + max(m, r)·D_t − m·S_t
      week.builder.lazyAtMost(
          label("ramp_down", plant, t),
          rise.times(-1),
          running.plus(stops.at(t).times(Math.max(m, r))).minus(starts.at(t).times(m)));
    }
  }
}
