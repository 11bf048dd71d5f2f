package org.headroom.audit.internal;

import java.util.List;
import org.headroom.api.plan.Quantity;
import org.headroom.audit.internal.Rule.Unit;

/** The level that one store carries through one year's cycle of blocks. */
final class SeasonalRules {
  static final Rule SEASONAL_LEVEL = new Rule("seasonal level", Unit.MWH);
  static final Rule SEASONAL_CYCLE = new Rule("seasonal cycle", Unit.MWH);

  private SeasonalRules() {}

  static void check(List<SystemHours> year, int cluster, Violations violations) {
    PlannedCluster plant = year.get(0).runs().get(cluster).plant();
    double tolerance = violations.tolerances().levelMwh(plant);
    for (int b = 0; b < year.size(); b++) {
      ClusterHours run = year.get(b).runs().get(cluster);
      Location where = run.where().about("start_mwh");
      double start = run.schedule().startMwh();
      if (!plant.isSeasonal()) {
        violations.equal(DispatchRules.UNUSED_QUANTITY.in(Unit.MWH), where, start, 0, tolerance);
        continue;
      }
      // 0 ≤ L_b ≤ capacity
      violations.atLeast(SEASONAL_LEVEL, where, start, 0, tolerance);
      violations.atMost(SEASONAL_LEVEL, where, start, plant.energyMwh(), tolerance);
      // L_(b+1) = L_b + w_b·(E_T − L_b), in which the weight multiplies the levels' errors too
      ClusterHours next = year.get((b + 1) % year.size()).runs().get(cluster);
      double weight = run.block().weight();
      violations.equal(
          SEASONAL_CYCLE,
          next.where().about("start_mwh"),
          next.schedule().startMwh(),
          start + weight * (run.at(Quantity.STORED_MWH, run.hours() - 1) - start),
          (1 + weight) * tolerance);
    }
  }
}
