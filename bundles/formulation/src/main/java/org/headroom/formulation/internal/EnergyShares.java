package org.headroom.formulation.internal;

import java.util.List;
import org.headroom.api.formulation.Budget;
import org.headroom.api.formulation.Expression;
import org.headroom.api.formulation.Hourly;
import org.headroom.api.model.NamedPolicy;

/** The named policies under which their members supply a share of their zones' demand. */
final class EnergyShares {

  private EnergyShares() {}

  static void write(BlockProgram week) {
    Policies.ofKind(week.study(), NamedPolicy.Kind.ENERGY_SHARE)
        .forEach(policy -> write(week, policy));
  }

  private static void write(BlockProgram week, NamedPolicy policy) {
    Budget budget = Policies.budget(policy);
    List<ClusterParameters> members = Policies.members(week.study(), policy, week.plants());
    Hourly demand = Policies.demand(week, policy);
    Hourly lineLosses = Policies.overZones(week, policy, week.network::losses);
    Hourly storageLosses = Policies.storageLosses(week, policy);
    for (int t = 0; t < week.hours(); t++) {
      // Σ w·(P − losses) + shortfall ≥ value·Σ w·demand. A reservoir's pumping comes off its
      // output.
      Expression losses =
          policy.gross() ? Expression.ZERO : lineLosses.at(t).plus(storageLosses.at(t));
      week.use(
          budget,
          t,
          demand.at(t).times(policy.value()).plus(losses).minus(week.netOutput(members, t)));
    }
  }
}
