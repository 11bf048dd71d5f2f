package org.headroom.audit.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.headroom.api.model.Fuel;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Series;
import org.headroom.api.model.Trait;
import org.headroom.api.plan.Contribution;
import org.headroom.api.plan.CostBreakdown;
import org.headroom.api.plan.CostComponent;
import org.headroom.api.plan.Quantity;
import org.headroom.api.plan.Schedule;
import org.headroom.audit.internal.Rule.Unit;
import org.jspecify.annotations.Nullable;

/** Adds up the annual cost again, by component, by cluster and by year. */
final class CostRules {
  static final Rule COST = new Rule("cost", Unit.USD);

  private static final double RELATIVE = 1e-6;
  private static final double KW_PER_MW = 1000;

  private final Scenario scenario;
  private final Map<CostComponent, Double> usd = new EnumMap<>(CostComponent.class);
  private final Map<String, Double> byCluster = new LinkedHashMap<>();
  private final List<Double> byYear = new ArrayList<>();
  private double fleetUsd;

  /** The sum of every charge and every credit, which do not cancel in it. */
  private double grossUsd;

  /** The most that rounding the stored figures can have changed the cost. */
  private double roundingUsd;

  /** The probability and the cost so far of the year that is being added. */
  private double probability = 1;

  private double yearUsd;

  CostRules(Scenario scenario) {
    this.scenario = scenario;
  }

  private double add(CostComponent component, double amount, @Nullable Double price) {
    double due = price == null ? 0 : amount * price;
    usd.merge(component, probability * due, Double::sum);
    yearUsd += due;
    grossUsd += probability * Math.abs(due);
    return due;
  }

  private void add(CostComponent component, PlannedCluster plant, double amount, double price) {
    byCluster.merge(plant.name(), probability * add(component, amount, price), Double::sum);
  }

  /** All of the fleet comes before any year. */
  void addFleet(PlannedCluster plant) {
    double wacc = scenario.system().wacc();
    double life = plant.get(Trait.LIFE_YEARS);
    double recovery = wacc == 0 ? 1 / life : wacc / (1 - Math.pow(1 + wacc, -life));
    double newKw = KW_PER_MW * plant.unit().unitMw() * plant.holding().newUnits();
    add(CostComponent.CAPITAL, plant, newKw * recovery, plant.get(Trait.CAPITAL_USD_PER_KW));
    double paid = plant.isMaintained() ? 1 - scenario.maintenance().fixedOmShare() : 1;
    add(
        CostComponent.FIXED_OM,
        plant,
        paid * KW_PER_MW * plant.installedMw(),
        plant.get(Trait.FIXED_OM_USD_PER_KW_YEAR));
    fleetUsd = yearUsd;
  }

  void addYear(List<SystemHours> year, double yearProbability, double rpsShortfallMwh) {
    probability = yearProbability;
    yearUsd = fleetUsd;
    add(CostComponent.RPS_SHORTFALL, rpsShortfallMwh, scenario.policy().rpsShortfallUsdPerMwh());
    for (SystemHours week : year) {
      double weight = week.block().weight();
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
      addRounding(week.schedule().unservedMw(), weight, scenario.system().unservedUsdPerMwh());
      for (Series lacking : week.schedule().shortfallMw().values()) {
        addRounding(lacking, weight, scenario.reserves().shortfallUsdPerMwh());
      }
      for (ClusterHours run : week.runs()) {
        addOperation(run, weight);
        addRounding(
            run.schedule().hourly().get(Quantity.OUTPUT_MW), weight, usdPerMwh(run.plant()));
        if (run.plant().isMaintained()) {
          add(
              CostComponent.MAINTENANCE,
              run.plant(),
              week.length() * run.schedule().unitsOut(),
              unitWeekUsd(run.plant()));
        }
      }
    }
    byYear.add(yearUsd);
  }

  private void addOperation(ClusterHours run, double weight) {
    PlannedCluster plant = run.plant();
    Fuel fuel = plant.unit().fuel();
    add(
        CostComponent.VARIABLE_OM,
        plant,
        weight * run.sum(Quantity.OUTPUT_MW),
        plant.get(Trait.VARIABLE_OM_USD_PER_MWH));
    add(CostComponent.FUEL, plant, weight * run.fuel(), fuel == null ? 0 : fuel.priceUsdPerMmbtu());
    add(
        CostComponent.CARBON,
        plant,
        weight * run.co2Tonnes(),
        scenario.policy().carbonPriceUsdPerT());
    add(CostComponent.STARTS, plant, weight * run.chargedStarts(), plant.get(Trait.START_COST_USD));
  }

  private void addRounding(@Nullable Series mw, double weight, @Nullable Double usdPerMwh) {
    if (mw != null && usdPerMwh != null) {
      long hours = Arrays.stream(mw.toArray()).filter(value -> value != 0).count();
      roundingUsd += weight * hours * usdPerMwh * Tolerances.STORED_STEP / 2;
    }
  }

  /** No less than what one more MWh costs or earns. */
  private double usdPerMwh(PlannedCluster plant) {
    Fuel fuel = plant.unit().fuel();
    double heatRate =
        plant.get(Trait.HEAT_RATE_MMBTU_PER_MWH)
            + plant.get(Trait.NO_LOAD_FUEL_MMBTU_PER_HOUR) / plant.unit().unitMw();
    double usdPerMmbtu =
        fuel == null
            ? 0
            : Math.abs(fuel.priceUsdPerMmbtu())
                + Math.abs(fuel.co2TonnesPerMmbtu() * scenario.policy().carbonPriceUsdPerT());
    return Math.abs(plant.get(Trait.VARIABLE_OM_USD_PER_MWH)) + heatRate * usdPerMmbtu;
  }

  private double unitWeekUsd(PlannedCluster plant) {
    if (plant.unit().traits().has(Trait.MAINTENANCE_USD_PER_UNIT_WEEK)) {
      return plant.get(Trait.MAINTENANCE_USD_PER_UNIT_WEEK);
    }
    double yearly = plant.get(Trait.FIXED_OM_USD_PER_KW_YEAR) * KW_PER_MW * plant.unit().unitMw();
    return scenario.maintenance().fixedOmShare() * yearly / plant.get(Trait.MAINTENANCE_WEEKS);
  }

  /** The sums, with what other bundles charge spread evenly over the years. */
  CostBreakdown breakdown(Schedule schedule) {
    double contributed = schedule.costsUsd().getOrDefault(CostComponent.CONTRIBUTED, 0.0);
    return new CostBreakdown(
        List.copyOf(byCluster.values()), byYear.stream().map(own -> own + contributed).toList());
  }

  /**
   * Sets each stated cost against its sum. What each family charges is for its own rule to check.
   */
  void check(Schedule schedule, Violations violations) {
    double tolerance = violations.tolerance(COST) + Math.max(RELATIVE * grossUsd, roundingUsd);
    for (CostComponent component : CostComponent.values()) {
      double given = schedule.costsUsd().getOrDefault(component, 0.0);
      double due = usd.getOrDefault(component, 0.0);
      if (component == CostComponent.CONTRIBUTED) {
        due =
            schedule.contributions().isEmpty()
                ? given
                : schedule.contributions().stream().mapToDouble(Contribution::costUsd).sum();
      }
      violations.equal(COST, Location.of(component.key()), given, due, tolerance);
    }
    CostBreakdown stated = schedule.breakdown();
    if (stated != null) {
      CostBreakdown due = breakdown(schedule);
      List<String> names = List.copyOf(byCluster.keySet());
      for (int g = 0; g < names.size(); g++) {
        violations.equal(
            COST,
            Location.of(names.get(g)),
            stated.byClusterUsd().get(g),
            due.byClusterUsd().get(g),
            tolerance);
      }
      for (int y = 0; y < byYear.size(); y++) {
        double own = due.byYearUsd().get(y);
        violations.equal(
            COST,
            Location.of("year " + (y + 1)),
            stated.byYearUsd().get(y),
            own,
            tolerance + RELATIVE * Math.abs(own));
      }
    }
  }
}
