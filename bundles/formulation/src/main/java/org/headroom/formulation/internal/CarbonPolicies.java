package org.headroom.formulation.internal;

import java.util.List;
import org.headroom.api.formulation.Budget;
import org.headroom.api.formulation.Expression;
import org.headroom.api.formulation.Hourly;
import org.headroom.api.model.NamedPolicy;

/** The named policies that cap their members' CO2, in tonnes or for each MWh served. */
final class CarbonPolicies {

  private CarbonPolicies() {}

  static void write(BlockProgram week) {
    Policies.onCarbon(week.study()).forEach(policy -> write(week, policy));
  }

  private static void write(BlockProgram week, NamedPolicy policy) {
    Budget budget = Policies.budget(policy);
    List<ClusterParameters> members = Policies.members(week.study(), policy, week.plants());
    Hourly demand = Policies.demand(week, policy);
    Hourly givenUp = Policies.overZones(week, policy, week.balance::givenUp);
    Hourly losses = Policies.storageLosses(week, policy);
    for (int t = 0; t < week.hours(); t++) {
      // Σ w·CO2 ≤ value
      for (ClusterParameters plant : members) {
        week.use(budget, t, RunningCosts.fuel(week, plant, t).times(plant.co2PerMmbtu()));
      }
      // Σ w·CO2 ≤ value·Σ w·(demand − response − unserved), with storage losses added if gross
      Expression base =
          demand.at(t).minus(givenUp.at(t)).plus(policy.gross() ? losses.at(t) : Expression.ZERO);
      week.use(
          budget,
          t,
          base.times(policy.kind() == NamedPolicy.Kind.CO2_CAP_MT ? 0 : -policy.value()));
    }
  }
}
