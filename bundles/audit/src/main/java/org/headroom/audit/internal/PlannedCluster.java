package org.headroom.audit.internal;

import org.headroom.api.model.Generator;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Trait;
import org.headroom.api.plan.Holding;

/** One cluster as the plan has it. */
record PlannedCluster(Generator unit, Holding holding, Scenario scenario) {
  String name() {
    return unit.name();
  }

  /** A store that holds no energy is no firm capacity, whatever its credit says. */
  double get(Trait trait) {
    return trait == Trait.CAPACITY_CREDIT && unit.isEmptyStore() ? 0 : unit.get(trait);
  }

  /** N. */
  int installed() {
    return holding.installedUnits();
  }

  /** s·N. */
  double installedMw() {
    return unit.unitMw() * installed();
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
