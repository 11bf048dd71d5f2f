package org.headroom.studies.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.api.input.Text;
import org.headroom.api.inquiry.Inquiry;
import org.headroom.api.report.Role;
import org.headroom.storage.PolicyEntry;
import org.headroom.tables.Figures;
import org.headroom.tables.PrintedUnit;
import org.headroom.tables.SystemUnits;
import org.headroom.tables.TextTable;
import org.jspecify.annotations.Nullable;

/** An inquiry's plans side by side, for a terminal. */
final class TerminalTables {
  static final double MWH_PER_GWH = 1e3;
  static final double TONNES_PER_MT = 1e6;

  private static final String NONE = "-";
  private static final Figure GAP = new Figure("gap %", plan -> percent(plan.gap()));
  private static final Figure PERIOD_GAP =
      new Figure(
          "widest gap of a period %",
          plan -> plan.hasPeriodBounds() ? percent(plan.widestGap()) : NONE);
  private static final Figure RENEWABLE =
      new Figure("renewable %", plan -> Figures.fixed(100 * plan.renewableShare(), 1));

  private TerminalTables() {}

  private static String percent(double gap) {
    return Double.isFinite(gap) ? Figures.fixed(100 * gap, 3) : NONE;
  }

  private static List<StoredPlan.Totals> plans(List<RunResult> runs) {
    return runs.stream().flatMap(run -> run.plan().stream()).toList();
  }

  /** A myopic pathway has no gap of its own. */
  private static List<Figure> gaps(List<StoredPlan.Totals> plans) {
    return plans.stream().anyMatch(StoredPlan.Totals::hasPeriodBounds)
        ? List.of(GAP, PERIOD_GAP)
        : List.of(GAP);
  }

  static String title(@Nullable Role role) {
    return role == null
        ? "Plan"
        : switch (role) {
          case MERIT_ORDER -> "Merit order";
          case UNIT_COMMITMENT -> "Unit commitment";
          case OPERATED -> "Merit order, operated";
          case OPERATED_RELAXED -> "Operated, relaxed";
        };
  }

  /** The units of the cheapest plan. Penalties can make another cost far more than its system. */
  static SystemUnits unitsOf(List<RunResult> runs) {
    return plans(runs).stream()
        .min(Comparator.comparingDouble(plan -> Math.abs(plan.totalCostUsd())))
        .map(
            plan ->
                new SystemUnits(
                    plan.peakDemandMw(), plan.totalCostUsd(), TONNES_PER_MT * plan.co2Mt()))
        .orElse(SystemUnits.ofPeak(0));
  }

  /** A figure of each plan: a row of a comparison, or a column of a sweep. */
  private record Figure(String name, Function<StoredPlan.Totals, String> text) {
    static Figure of(String name, PrintedUnit unit, ToDoubleFunction<StoredPlan.Totals> amount) {
      return new Figure(
          name + " " + unit.symbol(), plan -> unit.figure(amount.applyAsDouble(plan)));
    }

    String in(RunResult run) {
      return run.plan().map(text).orElse(NONE);
    }
  }

  private static Figure cost(List<StoredPlan.Totals> plans, SystemUnits units) {
    boolean pathways = !plans.isEmpty() && plans.stream().allMatch(StoredPlan.Totals::isPathway);
    return Figure.of(
        pathways ? "present value" : "cost", units.money(2), StoredPlan.Totals::totalCostUsd);
  }

  private static Figure co2(SystemUnits units) {
    return Figure.of("CO2", units.co2(2), plan -> TONNES_PER_MT * plan.co2Mt());
  }

  private static Figure energy(
      String name, SystemUnits units, ToDoubleFunction<StoredPlan.Totals> gwh) {
    return Figure.of(name, units.energy(1), plan -> MWH_PER_GWH * gwh.applyAsDouble(plan));
  }

  static List<String> comparison(List<RunResult> runs) {
    SystemUnits units = unitsOf(runs);
    List<StoredPlan.Totals> plans = plans(runs);
    boolean pathway = plans.stream().anyMatch(StoredPlan.Totals::isPathway);
    TextTable table =
        new TextTable(
            Stream.concat(
                    Stream.of(pathway ? "All years" : "A year"),
                    runs.stream().map(run -> title(run.role())))
                .toArray(String[]::new));
    table.add("status", runs.stream().map(RunResult::status).toArray(String[]::new));
    List<Figure> figures = new ArrayList<>();
    Investments.items(plans).forEach(item -> figures.add(investment(item, units)));
    figures.addAll(energyByCluster(plans, units.energy(0)));
    figures.add(energy("curtailed", units, StoredPlan.Totals::curtailedGwh));
    figures.addAll(energyIfAny("line losses", plans, units, StoredPlan.Totals::lineLossesGwh));
    figures.addAll(energyIfAny("demand response", plans, units, StoredPlan.Totals::responseGwh));
    figures.addAll(
        List.of(
            energy("unserved", units, StoredPlan.Totals::unservedGwh),
            energy("reserve shortfall", units, StoredPlan.Totals::reserveShortfallGwh),
            RENEWABLE,
            co2(units)));
    PolicyOutcome.distinct(plans).forEach(policy -> figures.add(achieved(policy, units)));
    StoredPlan.Totals.periodYears(plans).forEach(year -> figures.add(annualCost(year, units)));
    figures.add(cost(plans, units));
    figures.add(
        new Figure("of which penalties", plan -> units.money(2).figure(plan.penaltiesUsd())));
    figures.addAll(gaps(plans));
    for (Figure figure : figures) {
      table.add(figure.name(), runs.stream().map(figure::in).toArray(String[]::new));
    }
    return table.lines();
  }

  /** What follows the name of something in one period of a pathway. */
  static String in(@Nullable Integer period) {
    return period == null ? "" : " in " + period;
  }

  /** A store's energy capacity is in hours of the unit of power. */
  static PrintedUnit unitOf(Investments.Kind kind, SystemUnits units) {
    PrintedUnit power = units.power(0);
    return kind == Investments.Kind.NEW_STORAGE_MWH
        ? new PrintedUnit(power.symbol() + "h", power.size(), power.decimals(), power.typical())
        : power;
  }

  private static Figure investment(Investments.Item item, SystemUnits units) {
    PrintedUnit unit = unitOf(item.kind(), units);
    String what =
        switch (item.kind()) {
          case NEW_MW -> "new ";
          case NEW_STORAGE_MWH -> "new storage ";
          case NEW_LINE_MW -> "new line ";
          case RETIRED_MW -> "retired ";
        };
    return new Figure(
        what + unit.symbol() + ", " + item.name() + in(item.period()),
        plan -> unit.figure(plan.investments().of(item)));
  }

  private static List<Figure> energyByCluster(List<StoredPlan.Totals> plans, PrintedUnit unit) {
    return plans.stream()
        .flatMap(plan -> plan.energyGwh().entrySet().stream())
        .filter(plant -> plant.getValue() > 0)
        .map(Map.Entry::getKey)
        .distinct()
        .sorted()
        .map(
            name ->
                new Figure(
                    unit.symbol() + ", " + name,
                    plan -> unit.figure(MWH_PER_GWH * plan.energyGwh().getOrDefault(name, 0.0))))
        .toList();
  }

  private static List<Figure> energyIfAny(
      String name,
      List<StoredPlan.Totals> plans,
      SystemUnits units,
      ToDoubleFunction<StoredPlan.Totals> gwh) {
    return plans.stream().anyMatch(plan -> gwh.applyAsDouble(plan) > 0)
        ? List.of(energy(name, units, gwh))
        : List.of();
  }

  private static Figure achieved(PolicyOutcome policy, SystemUnits units) {
    PrintedUnit unit = policy.unit(units);
    return new Figure(
        "policy " + unit.symbol() + ", " + policy.entry().name() + in(policy.period()),
        plan ->
            plan.policy(policy.key()).map(PolicyEntry::achieved).map(unit::figure).orElse(NONE));
  }

  private static Figure annualCost(int year, SystemUnits units) {
    PrintedUnit unit = units.money(2);
    return new Figure(
        unit.symbol() + " a year" + in(year),
        plan -> plan.period(year).map(period -> unit.figure(period.annualCostUsd())).orElse(NONE));
  }

  static List<String> sweep(List<Inquiry.Axis> axes, List<PointResult> answers) {
    List<RunResult> runs = answers.stream().flatMap(answer -> answer.runs().stream()).toList();
    SystemUnits units = unitsOf(runs);
    List<Figure> figures = new ArrayList<>(List.of(cost(plans(runs), units)));
    figures.addAll(gaps(plans(runs)));
    figures.addAll(
        List.of(co2(units), RENEWABLE, energy("unserved", units, StoredPlan.Totals::unservedGwh)));
    String keys =
        axes.stream().map(axis -> Text.printable(axis.key())).collect(Collectors.joining(", "));
    TextTable table =
        new TextTable(
            Stream.concat(Stream.of(keys, "status"), figures.stream().map(Figure::name))
                .toArray(String[]::new));
    for (PointResult answer : answers) {
      for (RunResult run : answer.runs()) {
        Role role = run.role();
        table.add(
            String.join(", ", answer.point().labels()) + (role == null ? "" : ": " + role.key()),
            Stream.concat(Stream.of(run.status()), figures.stream().map(figure -> figure.in(run)))
                .toArray(String[]::new));
      }
    }
    return table.lines();
  }
}
