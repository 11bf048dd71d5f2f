package org.headroom.formulation.internal;

import static org.headroom.formulation.internal.RowLabels.label;

import org.headroom.api.formulation.Expression;
import org.headroom.api.formulation.Hourly;
import org.headroom.api.model.Trait;
import org.headroom.api.plan.Quantity;

/**
 * {@link Commitment} with fewer integer columns and rows, and the same optimum.
 *
 * <p>Unless it lets a cluster ramp faster, or its fuel is a gain, a start and a stop in the same
 * hour never pay. So the fewest starts are best. They are integers whenever U is, and they meet a
 * minimum time of one hour with no row.
 */
final class CompactCommitment {
  private CompactCommitment() {}

  static void write(BlockProgram week) {
    week.plants(ClusterParameters::cycles).forEach(plant -> write(week, plant));
  }

  /** The coarse model has no minimum times, and has starts only if its steps have an order. */
  static void writeCoarse(BlockProgram week) {
    for (ClusterParameters plant : week.plants(ClusterParameters::cycles)) {
      Hourly on = week.count(plant, Quantity.UNITS_ON, plant.integerCommitment());
      // U_t ≤ A_b
      week.forEachHour(
          t -> week.atMost(label("max_units_on", plant, t), on.at(t), week.available(plant)));
      if (week.ordered() && !plant.gainsFromBurning()) {
        Hourly starts = week.count(plant, Quantity.STARTS, false);
        // S_t ≥ U_t − U_(t−1)
        week.forEachHour(
            t ->
                week.atLeast(
                    label("starts", plant, t), starts.at(t), on.at(t).minus(on.at(t - 1))));
      }
    }
  }

  private static void write(BlockProgram week, ClusterParameters plant) {
    boolean paidToStart = plant.gainsFromBurning() && plant.get(Trait.START_FUEL_MMBTU) > 0;
    boolean fewest = !Ramping.gainsFromSwaps(plant) && !paidToStart;
    Hourly on = week.count(plant, Quantity.UNITS_ON, plant.integerCommitment());
    Hourly starts = week.count(plant, Quantity.STARTS, plant.integerCommitment() && !fewest);
    Hourly stops;
    if (fewest) {
      // S_t = max(0, U_t − U_(t−1))
      week.forEachHour(
          t ->
              week.builder.leastAbove(
                  label("starts", plant, t), starts.at(t), on.at(t).minus(on.at(t - 1))));
      stops = week.define(plant, Quantity.STOPS, Commitment.impliedStops(week, plant));
    } else {
      stops = Commitment.stopColumns(week, plant);
    }
    Expression available = week.available(plant);
    int up = Commitment.window(week, plant, Trait.MIN_UP_HOURS);
    int down = Commitment.window(week, plant, Trait.MIN_DOWN_HOURS);
    for (int t = 0; t < week.hours(); t++) {
      // U_t ≥ Σ S over the last min_up_hours
      if (up > 1 || !fewest) {
        week.builder.lazyAtMost(label("min_up", plant, t), starts.sumOverLast(up, t), on.at(t));
      }
      // U_t ≤ A_b, which lets the next row be lazy
      week.atMost(label("max_units_on", plant, t), on.at(t), available);
      // A_b − U_t ≥ Σ D over the last min_down_hours
      if (paidToStart) {
        // Nothing else limits the starts, so without this row the cost has no lower limit.
        week.atMost(
            label("min_down", plant, t), stops.sumOverLast(down, t), available.minus(on.at(t)));
      } else if (down > 1 || !fewest) {
        week.builder.lazyAtMost(
            label("min_down", plant, t), stops.sumOverLast(down, t), available.minus(on.at(t)));
      }
    }
  }
}
