package org.headroom.audit.internal;

import java.util.ArrayList;
import java.util.List;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Inheritance;
import org.headroom.api.model.Inheritance.Vintage;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Study;
import org.headroom.api.model.Trait;
import org.headroom.api.plan.Holding;
import org.headroom.api.plan.Schedule;
import org.jspecify.annotations.Nullable;

/**
 * One cluster as the plan has it.
 *
 * @param inheritance null outside a pathway
 * @param inherited what earlier periods built of it, which is nothing outside a pathway
 */
record PlannedCluster(
    Generator unit,
    Holding holding,
    Scenario scenario,
    @Nullable Inheritance inheritance,
    Vintage inherited) {
  static List<PlannedCluster> of(Study study, Schedule schedule) {
    Inheritance inheritance = study.inheritance();
    List<PlannedCluster> plants = new ArrayList<>();
    for (Cluster cluster : study.clusters()) {
      plants.add(
          new PlannedCluster(
              cluster.merged(),
              schedule.fleet().get(plants.size()),
              study.scenario(),
              inheritance,
              inheritance == null
                  ? new Vintage(cluster.name(), 0, 0, 0, 0)
                  : inheritance.ofPlant(cluster.name())));
    }
    return plants;
  }

  String name() {
    return unit.name();
  }

  /** A store that holds no energy is no firm capacity, whatever its credit says. */
  double get(Trait trait) {
    return trait == Trait.CAPACITY_CREDIT && unit.isEmptyStore() ? 0 : unit.get(trait);
  }

  /** N. */
  double installed() {
    return holding.kept() + holding.built();
  }

  /** s·N. */
  double installedMw() {
    return unit.unitMw() * installed();
  }

  /** storage_hours·s·N + Y. */
  double energyMwh() {
    return isStorage() ? get(Trait.STORAGE_HOURS) * installedMw() + holding.extraMwh() : 0;
  }

  /** The new units that this period itself builds. */
  double ownBuilt() {
    return holding.built() - inherited.amount();
  }

  /** The part of Y that this period itself builds. */
  double ownExtraMwh() {
    return holding.extraMwh() - inherited.extraMwh();
  }

  /** The existing units that the period before still had, if there is one. */
  @Nullable Double keptBefore() {
    return inheritance == null ? null : inheritance.keptUnits().get(name());
  }

  /** Whether a pathway has reached its retire_year. */
  boolean isPastRetireYear() {
    Integer retireYear = unit.grid().retireYear();
    return inheritance != null && retireYear != null && inheritance.year() >= retireYear;
  }

  boolean isDivisible() {
    return unit.grid().divisible();
  }

  boolean mustRun() {
    return unit.grid().mustRun();
  }

  boolean isSeasonal() {
    return isStorage() && unit.grid().seasonal();
  }

  boolean isStorageWithoutInflow() {
    return isStorage() && unit.grid().inflow() == null;
  }

  boolean isStorage() {
    return unit.isStorage();
  }

  boolean isCommitted() {
    return scenario.operations() == Scenario.Operations.UNIT_COMMITMENT
        && unit.profile() == null
        && !isStorage();
  }

  boolean isMaintained() {
    return isCommitted() && scenario.maintenance().enabled() && get(Trait.MAINTENANCE_WEEKS) > 0;
  }
}
