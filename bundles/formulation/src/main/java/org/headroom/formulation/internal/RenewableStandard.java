package org.headroom.formulation.internal;

import java.util.List;
import org.headroom.api.formulation.Budget;
import org.headroom.api.formulation.Expression;
import org.headroom.api.model.Scenario;

/** The RPS: a least share of renewable energy in all generation. */
final class RenewableStandard {
  private RenewableStandard() {}

  static Budget budget(Scenario.Policy policy) {
    return new Budget("the RPS", "MWh", 0, policy.rpsShortfallUsdPerMwh());
  }

  static void write(BlockProgram week) {
    Scenario.Policy policy = week.scenario().policy();
    if (policy.rps() <= 0) {
      return;
    }
    // Storage with no inflow counts as P − C on both sides, so its losses come off the renewable
    // total.
    List<ClusterParameters> counted =
        week.plants(plant -> plant.unit().renewable() || plant.storesWithoutInflow());
    for (int t = 0; t < week.hours(); t++) {
      // rps·Σ w·P_all − Σ w·P_renewable ≤ shortfall. By the balance, P_all is demand less all that
      // is not generated. Line losses come off both sums.
      Expression owed =
          week.balance
              .notGenerated(t)
              .times(-1)
              .plus(week.demand(t))
              .times(policy.rps())
              .plus(week.network.losses(t));
      for (ClusterParameters plant : counted) {
        owed = owed.minus(week.netOutput(List.of(plant), t));
      }
      week.use(budget(policy), t, owed);
    }
  }
}
