package org.headroom.audit;

import java.util.Set;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Trait;
import org.headroom.api.plan.Quantity;

/** Each cluster's hours by the rules of its kind, and the balance of them all. */
final class DispatchRules {
  private static final Set<Quantity> COUNTS =
      Set.of(Quantity.UNITS_ON, Quantity.STARTS, Quantity.STOPS);

  private DispatchRules() {}

  static void check(Week week, Scenario scenario, Ledger ledger) {
    for (Run run : week.runs()) {
      checkQuantities(run, ledger);
      if (run.plant().isStorage()) {
        StorageRules.check(run, ledger);
      } else if (run.plant().isCommitted()) {
        new CommitmentRules(run, ledger).check();
      } else {
        checkUncommitted(run, ledger);
      }
      checkEnergyLimit(run, ledger);
    }
    for (int t = 0; t < week.block().hours(); t++) {
      Where where = new Where("supply", week.block().number(), t + 1);
      double unserved = week.schedule().unservedMw().at(t);
      // Σ P − Σ C + unserved = demand
      ledger.equal(
          Rule.BALANCE,
          where,
          week.total(Quantity.OUTPUT_MW, t) - week.total(Quantity.CHARGE_MW, t) + unserved,
          week.block().demandMw().at(t));
      ledger.atLeast(Rule.UNSERVED_ENERGY, where, unserved, 0);
      if (scenario.system().unservedUsdPerMwh() == null) {
        ledger.atMost(Rule.UNSERVED_ENERGY, where, unserved, 0);
      }
    }
  }

  /** Nothing is negative, and what a cluster of this kind cannot do is 0. */
  private static void checkQuantities(Run run, Ledger ledger) {
    for (Quantity quantity : run.schedule().hourly().keySet()) {
      boolean possible = isPossible(quantity, run.plant());
      double tolerance = COUNTS.contains(quantity) ? Ledger.UNITS : Ledger.MW;
      String subject = run.plant().name() + " " + quantity.column();
      for (int t = 0; t < run.hours(); t++) {
        Where where = new Where(subject, run.block().number(), t + 1);
        ledger.atLeast(Rule.NOT_NEGATIVE, where, run.at(quantity, t), 0, tolerance);
        if (!possible) {
          ledger.atMost(Rule.UNUSED_QUANTITY, where, run.at(quantity, t), 0, tolerance);
        }
      }
    }
  }

  private static boolean isPossible(Quantity quantity, Plant plant) {
    return switch (quantity) {
      case OUTPUT_MW -> true;
      case CHARGE_MW, STORED_MWH -> plant.isStorage();
      case UNITS_ON, STARTS, STOPS, QUICK_START_MW -> plant.isCommitted();
      case PRIMARY_UP_MW, PRIMARY_DOWN_MW, SECONDARY_UP_MW, SECONDARY_DOWN_MW ->
          plant.unit().profile() == null
              && plant.scenario().operations() == Scenario.Operations.UNIT_COMMITMENT;
    };
  }

  /** P ≤ profile·s·N, or in merit order P ≤ (1 − a/52)·s·N. */
  private static void checkUncommitted(Run run, Ledger ledger) {
    Plant plant = run.plant();
    String profile = plant.unit().profile();
    double weeksOut =
        plant.scenario().maintenance().enabled() ? plant.get(Trait.MAINTENANCE_WEEKS) : 0;
    for (int t = 0; t < run.hours(); t++) {
      double share = profile == null ? 1 - weeksOut / 52 : run.block().profile(profile).at(t);
      ledger.atMost(
          profile == null ? Rule.DERATED_CAPACITY : Rule.PROFILE,
          run.where(t),
          run.at(Quantity.OUTPUT_MW, t),
          share * plant.installedMw());
    }
  }

  /** Σ P ≤ Σ energy_profile·s·A. */
  private static void checkEnergyLimit(Run run, Ledger ledger) {
    Generator unit = run.plant().unit();
    String profile = unit.energyProfile();
    if (profile != null) {
      ledger.atMost(
          Rule.ENERGY_LIMIT,
          run.where(),
          run.sum(Quantity.OUTPUT_MW),
          run.block().profile(profile).sum() * unit.unitMw() * run.available());
    }
  }
}
