package org.headroom.formulation.internal;

import org.headroom.api.formulation.Expression;
import org.headroom.api.formulation.Hourly;
import org.headroom.api.model.Trait;
import org.headroom.api.plan.Quantity;

/** Units on, starting and stopping, and their minimum up and down times. */
final class Commitment {
  private Commitment() {}

  static void write(BlockProgram week) {
    week.plants(ClusterParameters::committed).forEach(plant -> write(week, plant));
  }

  private static void write(BlockProgram week, ClusterParameters plant) {
    Hourly on = week.count(plant, Quantity.UNITS_ON, plant.wholeCommitment());
    Expression available = week.available(plant);
    if (!week.ordered()) {
      week.forEachHour(t -> week.atMost(on.at(t), available));
      return;
    }
    // Unless it lets a cluster ramp faster, a start and a stop in one hour never pay. So the fewest
    // starts are best: they are whole when U is, and they keep a window of one hour by themselves.
    boolean fewest = !week.plain() && !Ramping.gainsFromSwaps(plant);
    Hourly starts = week.count(plant, Quantity.STARTS, plant.wholeCommitment() && !fewest);
    Hourly stops = stops(week, plant, on, starts, fewest);
    int up = window(week, plant, Trait.MIN_UP_HOURS);
    int down = window(week, plant, Trait.MIN_DOWN_HOURS);
    for (int t = 0; t < week.hours(); t++) {
      // U_t ≥ Σ S over the last min_up_hours
      if (up > 1 || !fewest) {
        week.builder.lazyAtMost(starts.sumOverLast(up, t), on.at(t));
      }
      // A_b − U_t ≥ Σ D over the last min_down_hours
      Expression stopped = stops.sumOverLast(down, t);
      if (week.plain()) {
        week.atLeast(available.minus(on.at(t)), stopped);
      } else {
        week.atMost(on.at(t), available);
        if (down > 1 || !fewest) {
          week.builder.lazyAtMost(stopped, available.minus(on.at(t)));
        }
      }
    }
  }

  /** U_t = U_(t−1) + S_t − D_t */
  private static Hourly stops(
      BlockProgram week, ClusterParameters plant, Hourly on, Hourly starts, boolean fewest) {
    Hourly implied = week.each(t -> on.at(t - 1).plus(starts.at(t)).minus(on.at(t)));
    if (fewest) {
      week.forEachHour(t -> week.builder.leastAbove(starts.at(t), on.at(t).minus(on.at(t - 1))));
      return week.define(plant, Quantity.STOPS, implied);
    }
    Hourly stops = week.count(plant, Quantity.STOPS, plant.wholeCommitment());
    week.forEachHour(t -> week.equal(stops.at(t), implied.at(t)));
    return stops;
  }

  private static int window(BlockProgram week, ClusterParameters plant, Trait hours) {
    double whole =
        week.scenario().commitment().minUpDown() ? -ClusterParameters.floor(-plant.get(hours)) : 1;
    return (int) Math.max(1, Math.min(week.hours(), whole));
  }
}
