package org.headroom.formulation.internal;

import org.headroom.api.formulation.Expression;
import org.headroom.api.model.Trait;
import org.headroom.api.plan.CostComponent;

/** What is built and what is retired, with the capital and fixed O&amp;M that follow. */
final class Investment {
  private Investment() {}

  static void write(FleetProgram fleet) {
    for (ClusterParameters plant : fleet.plants()) {
      // N = floor((1 − retire_share)·units) + New − Retired
      Expression built = change(fleet, plant, "new", plant.mostUnits() - plant.keptUnits());
      Expression retired = change(fleet, plant, "retired", plant.keptUnits() - plant.fewestUnits());
      Expression installed = built.minus(retired).plus(plant.keptUnits());
      fleet.declare(new FleetProgram.Units(built, retired, installed));

      // capital·recovery factor·s·New + fixed O&M·s·N, less the share that maintenance pays
      CostAccounts.Account account =
          new CostAccounts.Account(plant.index(), CostAccounts.EVERY_YEAR);
      fleet.builder.costs.charge(CostComponent.CAPITAL, account, built.times(capitalUsd(plant)));

      fleet.builder.costs.charge(
          CostComponent.FIXED_OM, account, installed.times(fixedOmUsd(plant)));
    }
  }

  /** A year's charge for one new unit. */
  static double capitalUsd(ClusterParameters plant) {
    return plant.get(Trait.CAPITAL_USD_PER_KW)
        * 1000
        * plant.mw()
        * recoveryFactor(plant.scenario().system().wacc(), plant.get(Trait.LIFE_YEARS));
  }

  /** A year's fixed O&amp;M for one unit, less the share that scheduled maintenance pays. */
  static double fixedOmUsd(ClusterParameters plant) {
    double paid = plant.maintained() ? 1 - plant.scenario().maintenance().fixedOmShare() : 1;
    return paid * plant.fixedOmUsd();
  }

  private static Expression change(
      FleetProgram fleet, ClusterParameters plant, String what, double most) {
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
