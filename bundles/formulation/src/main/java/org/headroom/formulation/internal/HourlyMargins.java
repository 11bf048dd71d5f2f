package org.headroom.formulation.internal;

import static org.headroom.formulation.internal.RowLabels.label;

import java.util.ArrayList;
import java.util.List;
import org.headroom.api.formulation.Expression;
import org.headroom.api.formulation.Hourly;
import org.headroom.api.model.NamedPolicy;
import org.headroom.api.model.Trait;
import org.headroom.api.plan.CostComponent;

/** The named policies that keep firm capacity above their zones' demand in every hour. */
final class HourlyMargins {

  private HourlyMargins() {}

  static void write(BlockProgram week) {
    Policies.ofKind(week.study(), NamedPolicy.Kind.HOURLY_MARGIN)
        .forEach(policy -> write(week, policy));
  }

  private static void write(BlockProgram week, NamedPolicy policy) {
    List<ClusterParameters> members = Policies.members(week.study(), policy, week.plants());
    Hourly demand = Policies.demand(week, policy);
    Hourly imports = Policies.overZones(week, policy, week.network::netImports);
    Hourly shortfall =
        week.slack(
            "a shortfall under " + Policies.title(policy),
            CostComponent.POLICY_SHORTFALL,
            policy.shortfallUsd());
    week.marginShortfalls.put(policy.name(), shortfall);
    for (int t = 0; t < week.hours(); t++) {
      // Σ capacity_credit·firm + net imports + shortfall ≥ (1 + value)·demand
      List<Expression> held = new ArrayList<>(List.of(imports.at(t)));
      for (ClusterParameters plant : members) {
        held.add(firm(week, plant, t).times(plant.get(Trait.CAPACITY_CREDIT)));
      }
      Expression missing = demand.at(t).times(1 + policy.value()).minus(Expression.sum(held));
      week.pricedRows.margin(policy.name(), shortfall.at(t), missing);
      week.builder.labelLastRow(label("policy", policy.name(), t));
      week.builder.readAsLeast(shortfall.at(t), missing);
    }
  }

  /** s·A, times the profile or the availability, and P − C for storage. */
  private static Expression firm(BlockProgram week, ClusterParameters plant, int hour) {
    if (plant.stores()) {
      return week.netOutput(List.of(plant), hour);
    }
    double share =
        plant.followsProfile()
            ? Availability.share(plant, week.block(), hour)
            : plant.availability(week.block(), hour);
    return week.available(plant).times(share * plant.mw());
  }
}
