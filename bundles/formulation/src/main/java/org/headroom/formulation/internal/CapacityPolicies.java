package org.headroom.formulation.internal;

import static org.headroom.formulation.internal.RowLabels.label;

import org.headroom.api.formulation.Expression;
import org.headroom.api.formulation.Measure;
import org.headroom.api.formulation.Span;
import org.headroom.api.model.NamedPolicy;
import org.headroom.api.plan.CostComponent;

/**
 * The named policies that set the least or the most MW of their members. A fixed build is exempt.
 */
final class CapacityPolicies {

  /** One policy's row, and the MW by which it is missed. */
  record Written(ProgramBuilder.Priced row, Expression shortfallMw) {}

  private CapacityPolicies() {}

  static void write(FleetProgram fleet) {
    for (NamedPolicy policy : fleet.study().grid().policies()) {
      if (policy.kind().limitsCapacity() && fleet.study().scenario().fixedBuild() == null) {
        write(fleet, policy);
      }
    }
  }

  private static void write(FleetProgram fleet, NamedPolicy policy) {
    // Σ s·N + shortfall ≥ value, or Σ s·N − shortfall ≤ value
    Expression mw =
        Expression.sum(
            Policies.members(fleet.study(), policy, fleet.plants()).stream()
                .map(plant -> fleet.units(plant).installed().times(plant.mw()))
                .toList());
    Expression surplus =
        mw.plus(-policy.value()).times(policy.kind() == NamedPolicy.Kind.MIN_CAPACITY_MW ? 1 : -1);
    Expression shortfall = Expression.ZERO;
    Double price = policy.shortfallUsd();
    if (price != null) {
      shortfall =
          fleet.column(
              "shortfall " + policy.name(),
              Measure.POWER,
              Span.Role.DIVISIBLE,
              0,
              Double.POSITIVE_INFINITY);
      fleet.builder.readAsLeast(shortfall, surplus.times(-1));
      fleet.costs.charge(
          CostComponent.POLICY_SHORTFALL,
          new CostAccounts.Account(CostAccounts.SYSTEM, CostAccounts.EVERY_YEAR),
          shortfall.times(price));
    }
    fleet.capacityPolicies.put(
        policy.name(),
        new Written(
            fleet.require(
                label("policy", policy.name()),
                Policies.title(policy),
                "MW",
                surplus.plus(shortfall)),
            shortfall));
  }
}
