package org.headroom.formulation.internal;

import static org.headroom.formulation.internal.RowLabels.label;

import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Expression;
import org.headroom.api.formulation.Hourly;
import org.headroom.api.model.Reserve;
import org.headroom.api.model.Trait;
import org.headroom.api.plan.Quantity;

/** Charging, stored energy, and the reserves that power and one hour of energy can back. */
final class Storage {
  private Storage() {}

  static void write(BlockProgram week) {
    week.plants(ClusterParameters::stores).forEach(plant -> write(week, plant));
  }

  private static void write(BlockProgram week, ClusterParameters plant) {
    Hourly output = week.power(plant, Quantity.OUTPUT_MW);
    Hourly charge = week.power(plant, Quantity.CHARGE_MW);
    week.balance.addGeneration(plant, output);
    week.balance.addCharging(plant, charge);
    Hourly stored = week.power(plant, Quantity.STORED_MWH);
    Expression mw = week.installed(plant).times(plant.mw());
    double efficiency = plant.get(Trait.ROUND_TRIP_EFFICIENCY);
    Hourly gain = week.each(t -> charge.at(t).times(efficiency).minus(output.at(t)));
    Hourly up = held(week, plant, Reserves.UP);
    Hourly down = held(week, plant, Reserves.DOWN);
    for (int t = 0; t < week.hours(); t++) {
      // E_t = E_(t−1) + η·C_t − P_t
      if (week.ordered()) {
        week.equal(
            label("storage_balance", plant, t), stored.at(t), stored.at(t - 1).plus(gain.at(t)));
      }
      // P + C ≤ s·N
      week.atMost(label("storage_power", plant, t), output.at(t).plus(charge.at(t)), mw);
      if (up.at(t).terms() > 0) {
        // P − C + up ≤ s·N, and up ≤ E
        week.atMost(
            label("storage_power_up", plant, t),
            output.at(t).minus(charge.at(t)).plus(up.at(t)),
            mw);
        week.atMost(label("storage_energy_up", plant, t), up.at(t), stored.at(t));
      }
      if (down.at(t).terms() > 0) {
        // C − P + down ≤ s·N
        week.atMost(
            label("storage_power_down", plant, t),
            charge.at(t).minus(output.at(t)).plus(down.at(t)),
            mw);
      }
      // E + η·down ≤ storage_hours·s·N
      week.atMost(
          label("storage_energy", plant, t),
          stored.at(t).plus(down.at(t).times(efficiency)),
          mw.times(plant.get(Trait.STORAGE_HOURS)));
    }
    if (!week.ordered()) {
      dailyCycles(week, plant, gain, output, mw.times(plant.get(Trait.STORAGE_HOURS)));
    }
  }

  /**
   * The coarse model's stand-in for the order of hours: no net gain, and one full cycle a day at
   * most.
   */
  private static void dailyCycles(
      BlockProgram week, ClusterParameters plant, Hourly gain, Hourly output, Expression mwh) {
    double hours = IntStream.range(0, week.hours()).mapToDouble(week::duration).sum();
    week.equal(
        label("storage_balance", plant),
        week.each(t -> gain.at(t).times(week.duration(t))).sumOverLast(week.hours(), 0),
        Expression.ZERO);
    week.atMost(
        label("storage_cycles", plant),
        week.each(t -> output.at(t).times(week.duration(t))).sumOverLast(week.hours(), 0),
        mwh.times(hours / 24));
  }

  private static Hourly held(BlockProgram week, ClusterParameters plant, List<Reserve> products) {
    for (Reserve product : products) {
      double most = Reserves.holdingMw(plant, product);
      if (most > 0) {
        Hourly held = week.power(plant, Quantity.held(product));
        String rule = "max_" + product.key();
        // held ≤ share·s·N
        week.forEachHour(
            t -> week.atMost(label(rule, plant, t), held.at(t), week.installed(plant).times(most)));
      }
    }
    return Reserves.heldBy(week, plant, products);
  }
}
