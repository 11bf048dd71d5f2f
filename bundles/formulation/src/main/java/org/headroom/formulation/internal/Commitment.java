package org.headroom.formulation.internal;

import static org.headroom.formulation.internal.RowLabels.label;

import org.headroom.api.formulation.Hourly;
import org.headroom.api.model.Trait;
import org.headroom.api.plan.Quantity;

/** Units on, starting and stopping, and their minimum up and down times, in the plain form. */
final class Commitment {
  private Commitment() {}

  static void write(BlockProgram week) {
    week.plants(ClusterParameters::cycles).forEach(plant -> write(week, plant));
  }

  private static void write(BlockProgram week, ClusterParameters plant) {
    Hourly on = week.count(plant, Quantity.UNITS_ON, plant.integerCommitment());
    Hourly starts = week.count(plant, Quantity.STARTS, plant.integerCommitment());
    Hourly stops = stopColumns(week, plant);
    int up = window(week, plant, Trait.MIN_UP_HOURS);
    int down = window(week, plant, Trait.MIN_DOWN_HOURS);
    for (int t = 0; t < week.hours(); t++) {
      // U_t ≥ Σ S over the last min_up_hours
      week.builder.lazyAtMost(label("min_up", plant, t), starts.sumOverLast(up, t), on.at(t));
      // A_b − U_t ≥ Σ D over the last min_down_hours
      week.atLeast(
          label("min_down", plant, t),
          week.available(plant).minus(on.at(t)),
          stops.sumOverLast(down, t));
    }
  }

  /** Gives the stops columns of their own, tied to the units on and the starts. */
  static Hourly stopColumns(BlockProgram week, ClusterParameters plant) {
    Hourly stops = week.count(plant, Quantity.STOPS, plant.integerCommitment());
    Hourly implied = impliedStops(week, plant);
    week.forEachHour(t -> week.equal(label("commitment", plant, t), stops.at(t), implied.at(t)));
    return stops;
  }

  /** D_t = U_(t−1) + S_t − U_t */
  static Hourly impliedStops(BlockProgram week, ClusterParameters plant) {
    Hourly on = week.of(plant, Quantity.UNITS_ON);
    Hourly starts = week.of(plant, Quantity.STARTS);
    return week.each(t -> on.at(t - 1).plus(starts.at(t)).minus(on.at(t)));
  }

  /** A minimum time, rounded up to hours, and at most the block's length. */
  static int window(BlockProgram week, ClusterParameters plant, Trait hours) {
    double rounded =
        week.scenario().commitment().minUpDown() ? -ClusterParameters.floor(-plant.get(hours)) : 1;
    return (int) Math.max(1, Math.min(week.hours(), rounded));
  }
}
