package org.headroom.audit.internal;

import org.headroom.api.model.Trait;
import org.headroom.api.plan.Quantity;
import org.headroom.audit.internal.Rule.Unit;

/** A store's energy, its power, and the backing of the reserves that it holds. */
final class StorageRules {
  static final Rule STORAGE_STATE = new Rule("storage state", Unit.MWH);
  static final Rule STORAGE_POWER = new Rule("storage power", Unit.MW);
  static final Rule STORAGE_ENERGY = new Rule("storage energy", Unit.MWH);

  private StorageRules() {}

  static void check(ClusterHours run, Violations violations) {
    PlannedCluster plant = run.plant();
    double power = plant.installedMw();
    double efficiency = plant.get(Trait.ROUND_TRIP_EFFICIENCY);
    for (int t = 0; t < run.hours(); t++) {
      Location where = run.where(t);
      double output = run.at(Quantity.OUTPUT_MW, t);
      double charge = run.at(Quantity.CHARGE_MW, t);
      double stored = run.at(Quantity.STORED_MWH, t);
      double up = run.at(Quantity.PRIMARY_UP_MW, t) + run.at(Quantity.SECONDARY_UP_MW, t);
      double down = run.at(Quantity.PRIMARY_DOWN_MW, t) + run.at(Quantity.SECONDARY_DOWN_MW, t);
      // E_t = E_(t−1) + η·C_t − P_t
      violations.equal(
          STORAGE_STATE,
          where,
          stored,
          run.at(Quantity.STORED_MWH, t - 1) + efficiency * charge - output);
      violations.atMost(STORAGE_POWER, where, output + charge, power);
      violations.atMost(STORAGE_POWER, where, output - charge + up, power);
      violations.atMost(STORAGE_POWER, where, charge - output + down, power);
      violations.atMost(STORAGE_ENERGY, where, up, stored);
      violations.atMost(
          STORAGE_ENERGY,
          where,
          stored + efficiency * down,
          plant.get(Trait.STORAGE_HOURS) * power);
      ReserveRules.checkCapability(run, t, power, violations);
    }
  }
}
