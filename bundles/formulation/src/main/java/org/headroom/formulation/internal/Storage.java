package org.headroom.formulation.internal;

import static org.headroom.formulation.internal.RowLabels.label;

import java.util.List;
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
    double chargeShare = plant.get(Trait.CHARGE_SHARE);
    Hourly output = week.power(plant, Quantity.OUTPUT_MW);
    Hourly charge =
        chargeShare > 0
            ? week.power(plant, Quantity.CHARGE_MW)
            : week.of(plant, Quantity.CHARGE_MW);
    week.balance.addGeneration(plant, output);
    week.balance.addCharging(plant, charge);
    Hourly stored = week.power(plant, Quantity.STORED_MWH);
    Expression mw = week.installed(plant).times(plant.mw());
    double efficiency = plant.get(Trait.ROUND_TRIP_EFFICIENCY);
    if (efficiency < 1) {
      week.markLossy(charge);
    }
    Hourly up = held(week, plant, Reserves.UP);
    Hourly down = held(week, plant, Reserves.DOWN);
    StorageLevel level = new StorageLevel(week, plant);
    for (int t = 0; t < week.hours(); t++) {
      level.writeHour(t);
      // P + C/k ≤ s·N
      week.atMost(
          label("storage_power", plant, t),
          output.at(t).plus(charge.at(t).times(chargeShare > 0 ? 1 / chargeShare : 0)),
          mw);
      if (up.at(t).terms() > 0) {
        // P − C + up ≤ s·N, and up ≤ E
        week.atMost(
            label("storage_power_up", plant, t),
            output.at(t).minus(charge.at(t)).plus(up.at(t)),
            mw);
        week.atMost(label("storage_energy_up", plant, t), up.at(t), stored.at(t));
      }
      if (down.at(t).terms() > 0) {
        // C − P + down ≤ k·s·N
        week.atMost(
            label("storage_power_down", plant, t),
            charge.at(t).minus(output.at(t)).plus(down.at(t)),
            mw.times(chargeShare));
      }
      // E + η·down ≤ storage_hours·s·N + Y
      week.atMost(
          label("storage_energy", plant, t),
          stored.at(t).plus(down.at(t).times(efficiency)),
          week.fleet.energyCapacity(plant));
    }
    level.writeBlock();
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
