package org.headroom.formulation.internal;

import static java.util.Objects.requireNonNullElse;
import static org.headroom.formulation.internal.RowLabels.label;

import java.util.ArrayList;
import java.util.List;
import org.headroom.api.formulation.Expression;
import org.headroom.api.formulation.Hourly;
import org.headroom.api.model.DemandResponse;
import org.headroom.api.model.Grid;
import org.headroom.api.plan.CostComponent;

/** The steps of demand response in one zone, and the limit on all the demand that it gives up. */
final class DemandSteps {

  private DemandSteps() {}

  /** Returns the MW given up in each step. */
  static List<Hourly> write(BlockProgram week, int zone, Hourly unserved) {
    Grid grid = week.study().grid();
    String name = requireNonNullElse(grid.zoneName(zone), "");
    Hourly demand =
        week.each(t -> Expression.constant(Math.max(0, week.block().demandMw(zone).at(t))));
    List<Hourly> steps = new ArrayList<>();
    for (DemandResponse step : grid.demandResponse()) {
      String rule = "response_" + (steps.size() + 1);
      Hourly given =
          week.slack((rule + " " + name).strip(), CostComponent.DEMAND_RESPONSE, step.usdPerMwh());
      // response ≤ share·demand
      week.forEachHour(
          t -> week.atMost(label(rule, name, t), given.at(t), demand.at(t).times(step.share())));
      steps.add(given);
    }
    if (!grid.zones().isEmpty() || !steps.isEmpty()) {
      for (int t = 0; t < week.hours(); t++) {
        // Σ response + unserved ≤ demand
        week.builder.lazyAtMost(
            label("max_given_up", name, t), givenUp(unserved, steps, t), demand.at(t));
      }
    }
    return steps;
  }

  /** unserved + Σ response */
  static Expression givenUp(Hourly unserved, List<Hourly> steps, int hour) {
    return unserved
        .at(hour)
        .plus(Expression.sum(steps.stream().map(step -> step.at(hour)).toList()));
  }
}
