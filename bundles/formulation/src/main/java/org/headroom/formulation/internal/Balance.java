package org.headroom.formulation.internal;

import org.headroom.api.formulation.Expression;
import org.headroom.api.formulation.Hourly;
import org.headroom.api.plan.CostComponent;
import org.headroom.api.plan.Quantity;

/** Supply meets demand, every hour. */
final class Balance {
  private Balance() {}

  static void write(BlockProgram week) {
    Hourly unserved =
        week.slack(
            "unserved energy",
            CostComponent.UNSERVED,
            week.scenario().system().unservedUsdPerMwh());
    week.declareUnserved(unserved);
    for (int t = 0; t < week.hours(); t++) {
      // Σ P − Σ C + unserved = demand
      Expression net = week.total(Quantity.OUTPUT_MW, t).minus(week.total(Quantity.CHARGE_MW, t));
      week.pricedRows.balance(net.plus(unserved.at(t)), Expression.constant(week.demand(t)));
    }
  }
}
