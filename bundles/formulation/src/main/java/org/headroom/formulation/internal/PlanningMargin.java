package org.headroom.formulation.internal;

import static org.headroom.formulation.internal.RowLabels.label;

import org.headroom.api.formulation.Expression;
import org.headroom.api.model.Study;

/** Firm capacity above the peak. A fixed build is exempt. */
final class PlanningMargin {
  private PlanningMargin() {}

  /** (1 + planning_margin)·peak demand, or 0 where the rule is off. */
  static double requiredMw(Study study) {
    Double margin = study.scenario().system().planningMargin();
    if (margin == null || study.scenario().fixedBuild() != null) {
      return 0;
    }
    return (1 + margin)
        * study.blocks().stream().mapToDouble(block -> block.demandMw().max()).max().orElse(0);
  }

  static void write(FleetProgram fleet) {
    // Σ capacity_credit·s·N ≥ (1 + planning_margin)·peak demand
    Expression firm =
        Expression.sum(
            fleet.plants().stream()
                .map(plant -> fleet.units(plant).installed().times(plant.firmMw()))
                .toList());
    double required = requiredMw(fleet.study());
    if (required > 0) {
      fleet.atLeast(label("planning_margin"), firm, Expression.constant(required));
    }
  }
}
