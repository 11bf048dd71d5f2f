package org.headroom.formulation.internal;

import org.headroom.api.formulation.Budget;
import org.headroom.api.formulation.Expression;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Trait;
import org.headroom.api.plan.CostComponent;
import org.headroom.api.plan.Quantity;
import org.jspecify.annotations.Nullable;

/** Variable O&amp;M, starts, fuel, and the price and the cap on its carbon. */
final class RunningCosts {
  private RunningCosts() {}

  static @Nullable Budget cap(Scenario.Policy policy) {
    Double capMt = policy.carbonCapMt();
    return capMt == null ? null : new Budget("the carbon cap", "t", capMt * 1e6, null);
  }

  static void write(BlockProgram week) {
    Scenario.Policy policy = week.scenario().policy();
    Budget cap = cap(policy);
    for (ClusterParameters plant : week.plants()) {

      for (int t = 0; t < week.hours(); t++) {
        Expression output = week.of(plant, Quantity.OUTPUT_MW).at(t);
        Expression starts = starts(week, plant, t);
        Expression mmbtu = fuel(week, plant, t);
        Expression co2 = mmbtu.times(plant.co2PerMmbtu());
        week.charge(
            CostComponent.VARIABLE_OM,
            plant,
            t,
            output
                .times(plant.get(Trait.VARIABLE_OM_USD_PER_MWH))
                .plus(
                    week.of(plant, Quantity.CHARGE_MW)
                        .at(t)
                        .times(plant.get(Trait.CHARGE_OM_USD_PER_MWH))));
        week.charge(CostComponent.STARTS, plant, t, starts.times(plant.get(Trait.START_COST_USD)));
        week.charge(
            CostComponent.FUEL, plant, t, mmbtu.times(plant.fuelUsdPerMmbtu(week.block(), t)));
        week.charge(CostComponent.CARBON, plant, t, co2.times(policy.carbonPriceUsdPerT()));
        // Σ w·CO2 ≤ carbon_cap
        if (cap != null) {
          week.use(cap, t, co2);
        }
      }
    }
  }

  /**
   * Fuel = heat_rate·P + no_load_fuel·U + start_fuel·S, with P/s for U where nothing is committed
   */
  static Expression fuel(BlockProgram week, ClusterParameters plant, int hour) {
    Expression output = week.of(plant, Quantity.OUTPUT_MW).at(hour);
    Expression running =
        plant.committed()
            ? week.of(plant, Quantity.UNITS_ON).at(hour)
            : output.times(1 / plant.mw());
    return output
        .times(plant.get(Trait.HEAT_RATE_MMBTU_PER_MWH))
        .plus(running.times(plant.get(Trait.NO_LOAD_FUEL_MMBTU_PER_HOUR)))
        .plus(starts(week, plant, hour).times(plant.get(Trait.START_FUEL_MMBTU)));
  }

  /** The starts that cost money and fuel, in each hour of a step. */
  private static Expression starts(BlockProgram week, ClusterParameters plant, int hour) {
    return week.scenario().commitment().startCosts()
        ? week.of(plant, Quantity.STARTS).at(hour).times(1 / week.duration(hour))
        : Expression.ZERO;
  }
}
