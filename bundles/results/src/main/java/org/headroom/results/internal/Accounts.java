package org.headroom.results.internal;

import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.headroom.api.model.Fuel;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Reserve;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Series;
import org.headroom.api.model.Trait;
import org.headroom.api.plan.CostComponent;
import org.headroom.api.plan.Prices;
import org.headroom.api.plan.Quantity;
import org.jspecify.annotations.Nullable;

/** What clusters cost and earn, in dollars. A block's figures are for one copy of it. */
final class Accounts {
  private static final double KW_PER_MW = 1000;
  private static final double HOURS_PER_WEEK = 168;

  private Accounts() {}

  /** A year's capital of new units, and fixed O&amp;M. */
  static double fixedUsd(ClusterBlock run) {
    Generator unit = run.unit();
    double wacc = run.scenario().system().wacc();
    double life = unit.get(Trait.LIFE_YEARS);
    double recovery = wacc == 0 ? 1 / life : wacc / (1 - Math.pow(1 + wacc, -life));
    double newMw = run.holding().newUnits() * unit.unitMw();
    double paid = isMaintained(run) ? 1 - run.scenario().maintenance().fixedOmShare() : 1;
    return KW_PER_MW
        * (newMw * recovery * unit.get(Trait.CAPITAL_USD_PER_KW)
            + paid * run.installedMw() * unit.get(Trait.FIXED_OM_USD_PER_KW_YEAR));
  }

  /** Maintenance, variable O&amp;M, fuel, the carbon price and starts. */
  static double runningUsd(ClusterBlock run) {
    Generator unit = run.unit();
    Fuel fuel = unit.fuel();
    return maintenanceUsd(run)
        + unit.get(Trait.VARIABLE_OM_USD_PER_MWH) * run.sum(Quantity.OUTPUT_MW)
        + (fuel == null ? 0 : fuel.priceUsdPerMmbtu() * run.fuelMmbtu())
        + run.scenario().policy().carbonPriceUsdPerT() * run.co2Tonnes()
        + unit.get(Trait.START_COST_USD) * run.chargedStarts();
  }

  private static boolean isMaintained(ClusterBlock run) {
    return run.isCommitted()
        && run.scenario().maintenance().enabled()
        && run.unit().get(Trait.MAINTENANCE_WEEKS) > 0;
  }

  private static double maintenanceUsd(ClusterBlock run) {
    if (!isMaintained(run)) {
      return 0;
    }
    Generator unit = run.unit();
    double yearly = unit.get(Trait.FIXED_OM_USD_PER_KW_YEAR) * KW_PER_MW * unit.unitMw();
    double unitWeek =
        unit.traits().has(Trait.MAINTENANCE_USD_PER_UNIT_WEEK)
            ? unit.get(Trait.MAINTENANCE_USD_PER_UNIT_WEEK)
            : run.scenario().maintenance().fixedOmShare()
                * yearly
                / unit.get(Trait.MAINTENANCE_WEEKS);
    return unitWeek * run.schedule().unitsOut() * run.block().hours() / HOURS_PER_WEEK;
  }

  /** The annual cost if every year were this one. What other bundles charge is spread evenly. */
  static double yearUsd(Operation operation, int year) {
    Scenario scenario = operation.study().scenario();
    return operation.blocks().get(0).total(Accounts::fixedUsd)
        + operation.inYear(year, block -> block.total(Accounts::runningUsd) + penaltiesUsd(block))
        + charge(
            operation.schedule().rpsShortfallMwh().get(year - 1),
            scenario.policy().rpsShortfallUsdPerMwh())
        + operation.schedule().costsUsd().getOrDefault(CostComponent.CONTRIBUTED, 0.0);
  }

  private static double penaltiesUsd(SystemBlock block) {
    return charge(
            block.schedule().unservedMw().sum(), block.scenario().system().unservedUsdPerMwh())
        + charge(block.reserveShortfallMwh(), block.scenario().reserves().shortfallUsdPerMwh());
  }

  private static double charge(double amount, @Nullable Double price) {
    return price == null ? 0 : amount * price;
  }

  static double energyUsd(ClusterBlock run, Prices.OfBlock prices) {
    return valued(
        prices.energyUsdPerMwh(),
        hour -> run.at(Quantity.OUTPUT_MW, hour) - run.at(Quantity.CHARGE_MW, hour));
  }

  static double reservesUsd(ClusterBlock run, Prices.OfBlock prices) {
    double usd = 0;
    for (Map.Entry<Reserve, Series> price : prices.reservesUsdPerMwh().entrySet()) {
      Quantity held = Quantity.held(price.getKey());
      usd += valued(price.getValue(), hour -> run.at(held, hour));
    }
    return usd;
  }

  static double rpsUsd(ClusterBlock run, Prices.OfYear prices) {
    return prices.rpsUsdPerMwh()
        * (run.renewableMwh() - run.scenario().policy().rps() * run.netMwh());
  }

  /** The sum over the hours of price times MW. */
  static double valued(Series price, IntToDoubleFunction mw) {
    return IntStream.range(0, price.length())
        .mapToDouble(hour -> price.at(hour) * mw.applyAsDouble(hour))
        .sum();
  }
}
