package org.headroom.audit.internal;

import org.headroom.api.model.Reserve;
import org.headroom.api.model.ReserveRule;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Trait;
import org.headroom.api.plan.Quantity;
import org.headroom.audit.internal.Rule.Unit;

/** What a cluster may hold of each reserve, and what the system has to. */
final class ReserveRules {
  static final Rule RESERVE_CAPABILITY = new Rule("reserve capability", Unit.MW);
  static final Rule RESERVE_REQUIREMENT = new Rule("reserve requirement", Unit.MW);
  static final Rule RESERVE_SHORTFALL = new Rule("reserve shortfall", Unit.MW);

  private ReserveRules() {}

  /** Each spinning product is at most its share of the MW on line. */
  static void checkCapability(ClusterHours run, int t, double onLineMw, Violations violations) {
    double primary =
        Math.max(run.at(Quantity.PRIMARY_UP_MW, t), run.at(Quantity.PRIMARY_DOWN_MW, t));
    double secondary =
        Math.max(run.at(Quantity.SECONDARY_UP_MW, t), run.at(Quantity.SECONDARY_DOWN_MW, t));
    violations.atMost(
        RESERVE_CAPABILITY,
        run.where(t),
        primary,
        run.plant().get(Trait.PRIMARY_RESERVE_SHARE) * onLineMw);
    violations.atMost(
        RESERVE_CAPABILITY,
        run.where(t),
        secondary,
        run.plant().get(Trait.SECONDARY_RESERVE_SHARE) * onLineMw);
  }

  static void check(SystemHours week, Scenario scenario, Violations violations) {
    Scenario.Reserves reserves = scenario.reserves();
    boolean applies =
        reserves.enabled() && scenario.operations() == Scenario.Operations.UNIT_COMMITMENT;
    for (Reserve product : Reserve.values()) {
      String name = product.key();
      for (int t = 0; t < week.block().hours(); t++) {
        Location where = new Location(name, week.block().number(), t + 1);
        double shortfall = week.schedule().shortfallAt(product, t);
        violations.atLeast(RESERVE_SHORTFALL, where, shortfall, 0);
        if (!applies || reserves.shortfallUsdPerMwh() == null) {
          violations.atMost(RESERVE_SHORTFALL, where, shortfall, 0);
        }
        if (applies) {
          violations.atLeast(
              RESERVE_REQUIREMENT,
              where,
              held(week, product, t) + shortfall,
              due(week, reserves, product, t));
        }
      }
    }
  }

  private static double held(SystemHours week, Reserve product, int t) {
    return switch (product) {
      case PRIMARY_UP -> week.total(Quantity.PRIMARY_UP_MW, t);
      case PRIMARY_DOWN -> week.total(Quantity.PRIMARY_DOWN_MW, t);
      case SECONDARY_UP -> week.total(Quantity.SECONDARY_UP_MW, t);
      case SECONDARY_DOWN -> week.total(Quantity.SECONDARY_DOWN_MW, t);
      case TERTIARY ->
          week.total(Quantity.QUICK_START_MW, t)
              + week.total(Quantity.SECONDARY_UP_MW, t)
              + week.schedule().shortfallAt(Reserve.SECONDARY_UP, t);
    };
  }

  private static double due(SystemHours week, Scenario.Reserves reserves, Reserve product, int t) {
    double own = required(week, reserves.rule(product), t);
    return switch (product) {
      case SECONDARY_UP -> (1 - reserves.offlineShare()) * own;
      case TERTIARY -> own + required(week, reserves.rule(Reserve.SECONDARY_UP), t);
      default -> own;
    };
  }

  /** R = max(floor, fixed + demand_share·demand + capacity_share·I + output_share·V). */
  private static double required(SystemHours week, ReserveRule rule, int t) {
    double need = rule.fixedMw() + rule.demandShare() * week.block().demandMw().at(t);
    for (ClusterHours run : week.runs()) {
      if (run.plant().unit().profile() != null) {
        ReserveRule.Shares shares = rule.sharesOf(run.plant().name());
        need +=
            shares.capacityShare() * run.plant().installedMw()
                + shares.outputShare() * run.at(Quantity.OUTPUT_MW, t);
      }
    }
    return Math.max(rule.floorMw(), need);
  }
}
