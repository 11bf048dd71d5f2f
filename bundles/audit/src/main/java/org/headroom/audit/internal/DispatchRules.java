package org.headroom.audit.internal;

import java.util.stream.IntStream;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Trait;
import org.headroom.api.plan.Quantity;
import org.headroom.audit.internal.Rule.Unit;
import org.headroom.tables.Figures;

/** Each cluster's hours by the rules of its kind. */
final class DispatchRules {
  static final Rule NOT_NEGATIVE = new Rule("not negative", Unit.NONE);
  static final Rule UNUSED_QUANTITY = new Rule("unused quantity", Unit.NONE);
  static final Rule PROFILE = new Rule("profile", Unit.MW);
  static final Rule DERATED_CAPACITY = new Rule("derated capacity", Unit.MW);
  static final Rule ENERGY_LIMIT = new Rule("energy limit", Unit.MWH);
  static final Rule EMPTY_STORE = new Rule("empty store", Unit.MW);

  private DispatchRules() {}

  static void check(SystemHours week, Violations violations) {
    for (ClusterHours run : week.runs()) {
      checkCluster(run, violations.of(run.plant()));
    }
  }

  private static void checkCluster(ClusterHours run, Violations violations) {
    if (run.plant().unit().isEmptyStore()) {
      checkEmptyStore(run, violations);
      return;
    }
    checkQuantities(run, violations);
    if (run.plant().isStorage()) {
      StorageRules.check(run, violations);
    } else if (run.plant().isCommitted()) {
      new CommitmentRules(run, violations).check();
    } else {
      checkUncommitted(run, violations);
    }
    checkEnergyLimit(run, violations);
  }

  /** A store of 0 hours gives, takes and holds nothing. One violation stands for each quantity. */
  private static void checkEmptyStore(ClusterHours run, Violations violations) {
    for (Quantity quantity : Quantity.values()) {
      double tolerance = violations.tolerance(EMPTY_STORE.in(unitOf(quantity)));
      IntStream.range(0, run.hours())
          .filter(t -> !(Math.abs(run.at(quantity, t)) <= tolerance))
          .findFirst()
          .ifPresent(
              t ->
                  violations.report(
                      EMPTY_STORE,
                      run.where(t),
                      quantity.column()
                          + " is "
                          + Figures.brief(run.at(quantity, t))
                          + ", but a store with storage_hours of 0 gives and takes nothing."
                          + " Release 0.1.0 ran such a row as a generator: plan the case again"));
    }
  }

  /** Nothing is negative, and what a cluster of this kind cannot do is 0. */
  private static void checkQuantities(ClusterHours run, Violations violations) {
    for (Quantity quantity : run.schedule().hourly().keySet()) {
      boolean possible = isPossible(quantity, run.plant());
      Rule notNegative = NOT_NEGATIVE.in(unitOf(quantity));
      Rule unused = UNUSED_QUANTITY.in(unitOf(quantity));
      String subject = run.plant().name() + " " + quantity.column();
      for (int t = 0; t < run.hours(); t++) {
        Location where = new Location(subject, run.block().number(), t + 1);
        violations.atLeast(notNegative, where, run.at(quantity, t), 0);
        if (!possible) {
          violations.atMost(unused, where, run.at(quantity, t), 0);
        }
      }
    }
  }

  private static Unit unitOf(Quantity quantity) {
    return switch (quantity) {
      case UNITS_ON, STARTS, STOPS -> Unit.UNITS;
      case STORED_MWH -> Unit.MWH;
      default -> Unit.MW;
    };
  }

  private static boolean isPossible(Quantity quantity, PlannedCluster plant) {
    return switch (quantity) {
      case OUTPUT_MW -> true;
      case CHARGE_MW, STORED_MWH -> plant.isStorage();
      case SPILLED_MW -> plant.isStorage() && plant.unit().grid().inflow() != null;
      case UNITS_ON, STARTS, STOPS, QUICK_START_MW -> plant.isCommitted();
      case PRIMARY_UP_MW, PRIMARY_DOWN_MW, SECONDARY_UP_MW, SECONDARY_DOWN_MW ->
          plant.unit().profile() == null
              && plant.scenario().operations() == Scenario.Operations.UNIT_COMMITMENT;
    };
  }

  /** P ≤ profile·s·N, or in merit order P ≤ availability·(1 − a/52)·s·N. */
  private static void checkUncommitted(ClusterHours run, Violations violations) {
    PlannedCluster plant = run.plant();
    boolean hasProfile = plant.unit().profile() != null;
    boolean derated = !hasProfile && plant.scenario().maintenance().enabled();
    double mw = (derated ? 1 - plant.get(Trait.MAINTENANCE_WEEKS) / 52 : 1) * plant.installedMw();
    for (int t = 0; t < run.hours(); t++) {
      double share = run.availableShare(t);
      double output = run.at(Quantity.OUTPUT_MW, t);
      Rule capacity = share < 1 ? CommitmentRules.AVAILABILITY : DERATED_CAPACITY;
      violations.atMost(hasProfile ? PROFILE : capacity, run.where(t), output, share * mw);
      if (plant.mustRun()) {
        // No curtailment, or in merit order P ≥ min(m, availability·s)·(1 − a/52)·N
        double least = hasProfile ? share : Math.min(share, plant.get(Trait.MIN_OUTPUT_SHARE));
        violations.atLeast(CommitmentRules.MUST_RUN, run.where(t), output, least * mw);
      }
    }
  }

  /** Σ P ≤ Σ energy_profile·s·A. */
  private static void checkEnergyLimit(ClusterHours run, Violations violations) {
    Generator unit = run.plant().unit();
    String profile = unit.energyProfile();
    if (profile != null) {
      violations.atMost(
          ENERGY_LIMIT,
          run.where(),
          run.sum(Quantity.OUTPUT_MW),
          run.block().profile(profile).sum() * unit.unitMw() * run.available(),
          violations.tolerances().clusterMwh(run.plant(), run.hours()));
    }
  }
}
