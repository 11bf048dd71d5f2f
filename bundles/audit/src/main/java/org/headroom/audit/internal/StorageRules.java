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
    double chargeShare = plant.get(Trait.CHARGE_SHARE);
    double retained = 1 - plant.get(Trait.SELF_DISCHARGE_SHARE_PER_HOUR);
    double capacity = plant.energyMwh();
    double levelTolerance = violations.tolerances().levelMwh(plant);
    String inflow = plant.unit().grid().inflow();
    for (int t = 0; t < run.hours(); t++) {
      Location where = run.where(t);
      double output = run.at(Quantity.OUTPUT_MW, t);
      double charge = run.at(Quantity.CHARGE_MW, t);
      double stored = run.at(Quantity.STORED_MWH, t);
      double up = run.at(Quantity.PRIMARY_UP_MW, t) + run.at(Quantity.SECONDARY_UP_MW, t);
      double down = run.at(Quantity.PRIMARY_DOWN_MW, t) + run.at(Quantity.SECONDARY_DOWN_MW, t);
      double before =
          t == 0 && plant.isSeasonal()
              ? run.schedule().startMwh()
              : run.at(Quantity.STORED_MWH, t - 1);
      double inflowMw = inflow == null ? 0 : run.block().profile(inflow).at(t) * power;
      // E_t = (1 − σ)·E_(t−1) + η·C_t − P_t + inflow_t·s·N − spill_t
      violations.equal(
          STORAGE_STATE,
          where,
          stored,
          retained * before
              + efficiency * charge
              - output
              + inflowMw
              - run.at(Quantity.SPILLED_MW, t),
          levelTolerance);
      checkPower(output, charge, chargeShare, power, where, violations);
      // P − C + up ≤ s·N, and C − P + down ≤ k·s·N
      violations.atMost(STORAGE_POWER, where, output - charge + up, power);
      violations.atMost(STORAGE_POWER, where, charge - output + down, chargeShare * power);
      // up ≤ E, and E + η·down ≤ storage_hours·s·N + Y
      violations.atMost(STORAGE_ENERGY, where, up, stored);
      violations.atMost(
          STORAGE_ENERGY, where, stored + efficiency * down, capacity, levelTolerance);
      ReserveRules.checkCapability(run, t, power, violations);
    }
  }

  /** P + C/k ≤ s·N. With k = 0 there is no charging. */
  private static void checkPower(
      double output,
      double charge,
      double chargeShare,
      double power,
      Location where,
      Violations violations) {
    if (chargeShare == 0) {
      violations.atMost(STORAGE_POWER, where, output, power);
      violations.atMost(STORAGE_POWER, where.about("charge_mw"), charge, 0);
    } else {
      double tolerance = violations.tolerance(STORAGE_POWER) / Math.min(1, chargeShare);
      violations.atMost(STORAGE_POWER, where, output + charge / chargeShare, power, tolerance);
    }
  }
}
