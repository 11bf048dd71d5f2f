package org.headroom.audit.internal;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.headroom.api.model.Fuel;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Series;
import org.headroom.api.model.Trait;
import org.headroom.api.plan.CostComponent;
import org.headroom.api.plan.Quantity;
import org.jspecify.annotations.Nullable;

/** Adds up the annual cost again, component by component. */
final class CostRules {
  private static final double RELATIVE = 1e-6;
  private static final double KW_PER_MW = 1000;

  private final Scenario scenario;
  private final Map<CostComponent, Double> usd = new EnumMap<>(CostComponent.class);

  CostRules(Scenario scenario) {
    this.scenario = scenario;
  }

  private void add(CostComponent component, double amount, @Nullable Double price) {
    usd.merge(component, price == null ? 0 : amount * price, Double::sum);
  }

  void addFleet(PlannedCluster plant) {
    double wacc = scenario.system().wacc();
    double life = plant.get(Trait.LIFE_YEARS);
    double recovery = wacc == 0 ? 1 / life : wacc / (1 - Math.pow(1 + wacc, -life));
    double newKw = KW_PER_MW * plant.unit().unitMw() * plant.holding().newUnits();
    add(CostComponent.CAPITAL, newKw * recovery, plant.get(Trait.CAPITAL_USD_PER_KW));
    double paid = plant.isMaintained() ? 1 - scenario.maintenance().fixedOmShare() : 1;
    add(
        CostComponent.FIXED_OM,
        paid * KW_PER_MW * plant.installedMw(),
        plant.get(Trait.FIXED_OM_USD_PER_KW_YEAR));
  }

  void addYear(List<SystemHours> year, double probability, double rpsShortfallMwh) {
    add(
        CostComponent.RPS_SHORTFALL,
        probability * rpsShortfallMwh,
        scenario.policy().rpsShortfallUsdPerMwh());
    for (SystemHours week : year) {
      double weight = probability * week.block().weight();
      double shortfall =
          week.schedule().shortfallMw().values().stream().mapToDouble(Series::sum).sum();
      add(
          CostComponent.UNSERVED,
          weight * week.schedule().unservedMw().sum(),
          scenario.system().unservedUsdPerMwh());
      add(
          CostComponent.RESERVE_SHORTFALL,
          weight * shortfall,
          scenario.reserves().shortfallUsdPerMwh());
      for (ClusterHours run : week.runs()) {
        addOperation(run, weight);
        if (run.plant().isMaintained()) {
          add(
              CostComponent.MAINTENANCE,
              probability * week.length() * run.schedule().unitsOut(),
              unitWeekUsd(run.plant()));
        }
      }
    }
  }

  private void addOperation(ClusterHours run, double weight) {
    PlannedCluster plant = run.plant();
    Fuel fuel = plant.unit().fuel();
    add(
        CostComponent.VARIABLE_OM,
        weight * run.sum(Quantity.OUTPUT_MW),
        plant.get(Trait.VARIABLE_OM_USD_PER_MWH));
    add(CostComponent.FUEL, weight * run.fuel(), fuel == null ? 0 : fuel.priceUsdPerMmbtu());
    add(CostComponent.CARBON, weight * run.co2Tonnes(), scenario.policy().carbonPriceUsdPerT());
    add(CostComponent.STARTS, weight * run.chargedStarts(), plant.get(Trait.START_COST_USD));
  }

  private double unitWeekUsd(PlannedCluster plant) {
    if (plant.unit().traits().has(Trait.MAINTENANCE_USD_PER_UNIT_WEEK)) {
      return plant.get(Trait.MAINTENANCE_USD_PER_UNIT_WEEK);
    }
    double yearly = plant.get(Trait.FIXED_OM_USD_PER_KW_YEAR) * KW_PER_MW * plant.unit().unitMw();
    return scenario.maintenance().fixedOmShare() * yearly / plant.get(Trait.MAINTENANCE_WEEKS);
  }

  /** Sets each stated component against its sum. What other bundles charge is taken as given. */
  void check(Map<CostComponent, Double> stated, Violations violations) {
    double tolerance =
        Rule.COST.tolerance() + RELATIVE * usd.values().stream().mapToDouble(Math::abs).sum();
    for (CostComponent component : CostComponent.values()) {
      double given = stated.getOrDefault(component, 0.0);
      double due =
          component == CostComponent.CONTRIBUTED ? given : usd.getOrDefault(component, 0.0);
      violations.equal(Rule.COST, Location.of(component.key()), given, due, tolerance);
    }
  }
}
