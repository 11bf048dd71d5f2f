package org.headroom.audit.internal;

import java.util.List;
import org.headroom.api.model.FixedBuild;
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
  static final Rule STAYS_RETIRED = new Rule("stays retired", Unit.UNITS);
  static final Rule INHERITED_BUILD = new Rule("inherited build", Unit.UNITS);
  static final Rule STORAGE_DURATION = new Rule("storage duration", Unit.MWH);
  static final Rule PLANNING_MARGIN = new Rule("planning margin", Unit.MW);

  private FleetRules() {}

  static void check(PlannedCluster plant, Violations violations) {
    Holding holding = plant.holding();
    Location where = Location.of(plant.name());
    checkExisting(plant, where, violations);
    violations.atLeast(BUILD_LIMIT, where, holding.built(), 0);
    violations.atMost(BUILD_LIMIT, where, holding.built(), plant.unit().newUnitsLimit());
    if (plant.inherited().amount() > 0) {
      violations.atLeast(INHERITED_BUILD, where, holding.built(), plant.inherited().amount());
    }
    checkInteger(plant, where.about("built"), holding.built(), violations);
    checkInteger(plant, where.about("retired"), holding.retired(), violations);
    checkDuration(plant, where.about("extra energy capacity"), violations);
    FixedBuild build = plant.scenario().fixedBuild();
    if (build != null) {
      checkFixedBuild(plant, build, where, violations);
    }
  }

  /** A count of units is an integer, unless the plant is divisible. */
  static void checkInteger(
      PlannedCluster plant, Location where, double units, Violations violations) {
    if (!plant.isDivisible()) {
      violations.equal(CommitmentRules.INTEGER_UNITS, where, units, Math.rint(units));
    }
  }

  /** Kept = floor((1 − retire_share)·units) − Retired, with no rounding if it is divisible. */
  private static void checkExisting(PlannedCluster plant, Location where, Violations violations) {
    Holding holding = plant.holding();
    double left =
        plant.isPastRetireYear()
            ? 0
            : (1 - plant.scenario().system().retireShare()) * plant.unit().existingUnits();
    double existing = plant.isDivisible() ? left : Math.floor(left + 1e-9);
    violations.equal(KEPT_UNITS, where, holding.kept(), existing - holding.retired());
    Double before = plant.keptBefore();
    double retiredBefore = before == null ? 0 : Math.max(0, existing - before);
    violations.atLeast(RETIREMENT, where, holding.retired(), 0);
    violations.atMost(
        RETIREMENT, where, holding.retired(), plant.unit().canRetire() ? existing : retiredBefore);
    if (before != null) {
      violations.atMost(STAYS_RETIRED, where, holding.kept(), before);
    }
  }

  /** 0 ≤ Y ≤ (max_storage_hours − storage_hours)·s·New, for what this period itself builds. */
  private static void checkDuration(PlannedCluster plant, Location where, Violations violations) {
    Generator unit = plant.unit();
    double hours = Math.max(0, unit.get(Trait.MAX_STORAGE_HOURS) - unit.get(Trait.STORAGE_HOURS));
    double tolerance = violations.tolerances().levelMwh(plant);
    double inherited = plant.inherited().extraMwh();
    violations.atLeast(
        inherited > 0 ? INHERITED_BUILD.in(Unit.MWH) : STORAGE_DURATION,
        where,
        plant.holding().extraMwh(),
        inherited,
        tolerance);
    violations.atMost(
        STORAGE_DURATION,
        where,
        plant.ownExtraMwh(),
        hours * unit.unitMw() * Math.max(0, plant.ownBuilt()),
        tolerance);
  }

  private static void checkFixedBuild(
      PlannedCluster plant, FixedBuild build, Location where, Violations violations) {
    Holding holding = plant.holding();
    double asked = build.units().getOrDefault(plant.name(), 0.0);
    violations.equal(FIXED_BUILD, where.about("built"), holding.built(), Math.max(0, asked));
    violations.equal(
        FIXED_BUILD,
        where.about("retired"),
        holding.retired(),
        plant.isPastRetireYear() ? 0 : Math.max(0, -asked));
    violations.equal(
        FIXED_BUILD.in(Unit.MWH),
        where.about("energy capacity"),
        plant.energyMwh(),
        build.storageMwh().getOrDefault(plant.name(), plant.energyMwh() - holding.extraMwh()),
        violations.tolerances().levelMwh(plant));
  }

  /** Σ capacity_credit·s·N ≥ (1 + planning_margin)·peak demand. */
  static void checkMargin(Study study, List<PlannedCluster> plants, Violations violations) {
    Double margin = study.scenario().system().planningMargin();
    if (margin != null && study.scenario().fixedBuild() == null) {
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
