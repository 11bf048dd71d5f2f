package org.headroom.audit.internal;

import static org.headroom.audit.internal.Annuities.KW_PER_MW;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.headroom.api.model.Fuel;
import org.headroom.api.model.Grid;
import org.headroom.api.model.NamedPolicy;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Series;
import org.headroom.api.model.Study;
import org.headroom.api.model.Trait;
import org.headroom.api.plan.BlockSchedule;
import org.headroom.api.plan.Contribution;
import org.headroom.api.plan.CostBreakdown;
import org.headroom.api.plan.CostComponent;
import org.headroom.api.plan.Quantity;
import org.headroom.api.plan.Schedule;
import org.headroom.api.plan.ZoneSchedule;
import org.headroom.audit.internal.Rule.Unit;
import org.jspecify.annotations.Nullable;

/** Adds up the annual cost again, by component, by cluster and by year. */
final class CostRules {
  static final Rule COST = new Rule("cost", Unit.USD);

  private static final double RELATIVE = 1e-6;

  private final Scenario scenario;
  private final Grid grid;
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

  CostRules(Study study) {
    scenario = study.scenario();
    grid = study.grid();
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
    double annuity =
        Annuities.ofPlant(plant.unit(), plant.ownBuilt(), plant.ownExtraMwh(), scenario);
    add(CostComponent.CAPITAL, plant, plant.inherited().annuityUsd() + annuity, 1);
    double paid = plant.isMaintained() ? 1 - scenario.maintenance().fixedOmShare() : 1;
    add(
        CostComponent.FIXED_OM,
        plant,
        paid * KW_PER_MW * plant.installedMw(),
        plant.get(Trait.FIXED_OM_USD_PER_KW_YEAR));
    add(
        CostComponent.FIXED_OM,
        plant,
        KW_PER_MW * plant.energyMwh(),
        plant.get(Trait.FIXED_OM_USD_PER_KWH_YEAR));
    fleetUsd = yearUsd;
  }

  /** Lines too come before any year. */
  void addLine(PlannedLine line) {
    double annuity =
        Annuities.ofLine(line.line(), line.newMw() - line.inherited().amount(), scenario);
    add(CostComponent.TRANSMISSION, line.inherited().annuityUsd() + annuity, 1.0);
    fleetUsd = yearUsd;
  }

  /** Adds a year, which is this one of the schedule's, from 0. */
  void addYear(List<SystemHours> year, double yearProbability, Schedule schedule, int position) {
    probability = yearProbability;
    yearUsd = fleetUsd;
    add(
        CostComponent.RPS_SHORTFALL,
        schedule.rpsShortfallMwh().get(position),
        scenario.policy().rpsShortfallUsdPerMwh());
    for (NamedPolicy policy : grid.policies()) {
      add(
          CostComponent.POLICY_SHORTFALL,
          schedule.policyShortfall(policy.name(), position),
          policy.shortfallUsd());
    }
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
      addGrid(week.schedule(), weight);
      for (ClusterHours run : week.runs()) {
        addOperation(run, weight);
        addRounding(run.schedule().hourly().get(Quantity.OUTPUT_MW), weight, usdPerMwh(run));
        if (run.plant().isMaintained()) {
          add(
              CostComponent.MAINTENANCE,
              run.plant(),
              week.length() * run.schedule().out(),
              unitWeekUsd(run.plant()));
        }
      }
    }
    byYear.add(yearUsd);
  }

  private void addGrid(BlockSchedule week, double weight) {
    for (ZoneSchedule zone : week.zones()) {
      for (int k = 0; k < zone.responseMw().size(); k++) {
        addHours(
            CostComponent.DEMAND_RESPONSE,
            zone.responseMw().get(k),
            weight,
            grid.demandResponse().get(k).usdPerMwh());
      }
    }
    for (int l = 0; l < week.flows().size(); l++) {
      double price = grid.lines().get(l).variableOmUsdPerMwh();
      addHours(CostComponent.TRANSMISSION, week.flows().get(l).forwardMw(), weight, price);
      addHours(CostComponent.TRANSMISSION, week.flows().get(l).backwardMw(), weight, price);
    }
  }

  private void addHours(CostComponent component, Series mw, double weight, double usdPerMwh) {
    add(component, weight * mw.sum(), usdPerMwh);
    addRounding(mw, weight, Math.abs(usdPerMwh));
  }

  private void addOperation(ClusterHours run, double weight) {
    PlannedCluster plant = run.plant();
    add(
        CostComponent.VARIABLE_OM,
        plant,
        weight * run.sum(Quantity.OUTPUT_MW),
        plant.get(Trait.VARIABLE_OM_USD_PER_MWH));
    double chargeUsdPerMwh = plant.get(Trait.CHARGE_OM_USD_PER_MWH);
    add(CostComponent.VARIABLE_OM, plant, weight * run.sum(Quantity.CHARGE_MW), chargeUsdPerMwh);
    addRounding(run.schedule().hourly().get(Quantity.CHARGE_MW), weight, chargeUsdPerMwh);
    add(CostComponent.FUEL, plant, weight * run.fuelUsd(), 1);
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
  private double usdPerMwh(ClusterHours run) {
    PlannedCluster plant = run.plant();
    Fuel fuel = plant.unit().fuel();
    double heatRate =
        plant.get(Trait.HEAT_RATE_MMBTU_PER_MWH)
            + plant.get(Trait.NO_LOAD_FUEL_MMBTU_PER_HOUR) / plant.unit().unitMw();
    double usdPerMmbtu =
        fuel == null
            ? 0
            : IntStream.range(0, run.hours())
                    .mapToDouble(t -> Math.abs(fuel.priceAt(run.block(), t)))
                    .max()
                    .orElse(0)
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
