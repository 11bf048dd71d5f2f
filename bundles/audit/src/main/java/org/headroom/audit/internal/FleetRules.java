package org.headroom.audit.internal;

import java.util.List;
import java.util.Map;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Study;
import org.headroom.api.model.Trait;
import org.headroom.api.plan.Holding;
import org.headroom.audit.internal.Rule.Unit;

/** What is kept, retired and built, and the planning margin. */
final class FleetRules {
  static final Rule KEPT_UNITS = new Rule("kept units", Unit.UNITS);
  static final Rule RETIREMENT = new Rule("retirement", Unit.UNITS);
  static final Rule BUILD_LIMIT = new Rule("build limit", Unit.UNITS);
  static final Rule FIXED_BUILD = new Rule("fixed build", Unit.UNITS);
  static final Rule PLANNING_MARGIN = new Rule("planning margin", Unit.MW);

  private FleetRules() {}

  static void check(PlannedCluster plant, Violations violations) {
    Generator unit = plant.unit();
    Holding holding = plant.holding();
    Location where = Location.of(plant.name());
    // N = floor((1 − retire_share)·units) − Retired + New
    double existing =
        Math.floor((1 - plant.scenario().system().retireShare()) * unit.units() + 1e-9);
    violations.equal(KEPT_UNITS, where, holding.keptUnits(), existing - holding.retiredUnits());
    violations.atLeast(RETIREMENT, where, holding.retiredUnits(), 0);
    violations.atMost(RETIREMENT, where, holding.retiredUnits(), unit.canRetire() ? existing : 0);
    violations.atLeast(BUILD_LIMIT, where, holding.newUnits(), 0);
    violations.atMost(BUILD_LIMIT, where, holding.newUnits(), unit.maxNewUnits());
    Map<String, Integer> build = plant.scenario().build();
    if (build != null) {
      int asked = build.getOrDefault(plant.name(), 0);
      violations.equal(FIXED_BUILD, where.about("built"), holding.newUnits(), Math.max(0, asked));
      violations.equal(
          FIXED_BUILD, where.about("retired"), holding.retiredUnits(), Math.max(0, -asked));
    }
  }

  /** Σ capacity_credit·s·N ≥ (1 + planning_margin)·peak demand. */
  static void checkMargin(Study study, List<PlannedCluster> plants, Violations violations) {
    Double margin = study.scenario().system().planningMargin();
    if (margin != null && study.scenario().build() == null) {
      double peak =
          study.blocks().stream().mapToDouble(block -> block.demandMw().max()).max().orElse(0);
      double firm =
          plants.stream()
              .mapToDouble(plant -> plant.get(Trait.CAPACITY_CREDIT) * plant.installedMw())
              .sum();
      violations.atLeast(PLANNING_MARGIN, Location.of("firm capacity"), firm, (1 + margin) * peak);
    }
  }
}
