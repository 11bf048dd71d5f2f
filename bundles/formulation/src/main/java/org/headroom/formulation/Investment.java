package org.headroom.formulation;

import org.headroom.api.formulation.Expression;
import org.headroom.api.model.Trait;
import org.headroom.api.plan.CostComponent;

/** What is built and what is retired, with the capital and fixed O&amp;M that follow. */
final class Investment {
  private Investment() {}

  static void write(Fleet fleet) {
    for (Plant plant : fleet.plants()) {
      // N = floor((1 − retire_share)·units) + New − Retired
      Expression built = change(fleet, plant, "new", plant.mostUnits() - plant.keptUnits());
      Expression retired = change(fleet, plant, "retired", plant.keptUnits() - plant.fewestUnits());
      Expression installed = built.minus(retired).plus(plant.keptUnits());
      fleet.declare(new Fleet.Units(built, retired, installed));

      double capitalUsd = plant.get(Trait.CAPITAL_USD_PER_KW) * 1000 * plant.mw();
      double recovery =
          recoveryFactor(plant.scenario().system().wacc(), plant.get(Trait.LIFE_YEARS));
      fleet.sheet.charge(CostComponent.CAPITAL, built.times(capitalUsd * recovery));
      double paid = plant.maintained() ? 1 - plant.scenario().maintenance().fixedOmShare() : 1;
      fleet.sheet.charge(CostComponent.FIXED_OM, installed.times(paid * plant.fixedOmUsd()));
    }
  }

  private static Expression change(Fleet fleet, Plant plant, String what, double most) {
    if (most <= 0) {
      return Expression.ZERO;
    }
    return plant.scenario().build() != null
        ? Expression.constant(most)
        : fleet.count(what, plant, plant.mw(), most);
  }

  private static double recoveryFactor(double wacc, double years) {
    return wacc == 0 ? 1 / years : wacc / (1 - Math.pow(1 + wacc, -years));
  }
}
