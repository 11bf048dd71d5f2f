package org.headroom.results.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.api.input.Text;
import org.headroom.api.model.Pathway;
import org.headroom.api.plan.Periods;
import org.headroom.storage.PeriodEntry;
import org.headroom.storage.PlanDocument;
import org.headroom.storage.PlanDocument.BuildChange;
import org.headroom.storage.PlanDocument.Changes;
import org.headroom.storage.PlanDocument.LineChange;
import org.headroom.storage.PlanDocument.PeriodChange;
import org.headroom.storage.PlanDocument.YearEntry;
import org.headroom.tables.Figures;
import org.headroom.tables.PrintedUnit;
import org.headroom.tables.SystemUnits;
import org.headroom.tables.TextTable;
import org.jspecify.annotations.Nullable;

/** The closing summary that a planner reads. */
final class Summary {
  private static final Map<String, String> COST_LABELS =
      Map.of(
          "fixed_om",
          "fixed O&M",
          "variable_om",
          "variable O&M",
          "rps_shortfall",
          "RPS shortfall",
          "unserved",
          "unserved energy");

  private static final double MWH_PER_GWH = 1e3;
  private static final double TONNES_PER_MT = 1e6;

  /** A cost is listed if it reaches a dollar, or this share of all costs. */
  private static final double LISTED_SHARE = 1e-6;

  private final PlanDocument plan;
  private final SystemUnits units;
  private final PrintedUnit power;
  private final PrintedUnit energy;
  private final PrintedUnit money;
  private final PrintedUnit co2;
  private final List<String> lines = new ArrayList<>();

  private Summary(PlanDocument plan) {
    this.plan = plan;
    units = units(plan);
    power = units.power(0);
    energy = units.energy(1);
    money = units.money(2);
    co2 = units.co2(2);
  }

  /** A pathway has the units that suit its largest year. */
  private static SystemUnits units(PlanDocument plan) {
    if (plan.periods().isEmpty()) {
      return new SystemUnits(
          plan.years().stream().mapToDouble(YearEntry::peakDemandMw).max().orElse(0),
          grossUsd(plan),
          TONNES_PER_MT
              * plan.generators().stream().mapToDouble(each -> Math.abs(each.co2Mt())).sum());
    }
    ToDoubleFunction<ToDoubleFunction<PeriodEntry>> largest =
        figure -> plan.periods().stream().mapToDouble(figure).map(Math::abs).max().orElse(0);
    return new SystemUnits(
        largest.applyAsDouble(PeriodEntry::peakDemandMw),
        largest.applyAsDouble(PeriodEntry::annualCostUsd),
        TONNES_PER_MT * largest.applyAsDouble(PeriodEntry::co2Mt));
  }

  private static double grossUsd(PlanDocument plan) {
    return plan.costsUsd().values().stream().mapToDouble(Math::abs).sum();
  }

  static String of(PlanDocument plan) {
    Summary summary = new Summary(plan);
    if (plan.status() == PlanDocument.Status.INFEASIBLE) {
      summary.list("No plan can meet every rule of this case.", plan.reasons());
    } else {
      summary.headline();
      summary.list("Warnings", plan.warnings());
      summary.tables();
      summary.changes();
    }
    summary.families();
    return summary.lines.stream().map(Text::printable).collect(Collectors.joining("\n"));
  }

  private static String figure(@Nullable Double value, double scale, int decimals) {
    return value == null ? "unknown" : Figures.fixed(value * scale, decimals);
  }

  private static String figure(@Nullable Double value, double scale, PrintedUnit unit) {
    return value == null ? "unknown" : unit.figure(value * scale);
  }

  private static String text(@Nullable Double value, double scale, PrintedUnit unit) {
    return figure(value, scale, unit) + " " + unit.symbol();
  }

  private static String signed(double count) {
    return (count > 0 ? "+" : "") + SummaryTable.count(count);
  }

  private static String signed(double amount, PrintedUnit unit) {
    return (amount > 0 ? "+" : "") + unit.text(amount);
  }

  private void list(String title, List<String> items) {
    if (!items.isEmpty() || lines.isEmpty()) {
      lines.addAll(lines.isEmpty() ? List.of(title) : List.of("", title));
      items.forEach(item -> lines.add("  " + item));
    }
  }

  private void headline() {
    int years = plan.periods().stream().mapToInt(PeriodEntry::years).sum();
    String what =
        years == 0
            ? "plan"
            : plan.foresight() == Pathway.Foresight.MYOPIC ? "myopic pathway" : "pathway";
    lines.add(
        (plan.status() == PlanDocument.Status.OPTIMAL
                ? "Optimal " + what + ": "
                : "Feasible " + what + ", stopped early: ")
            + text(plan.totalCostUsd(), 1, money)
            + (years == 0
                ? " a year."
                : " in present value, at a discount rate of "
                    + Figures.brief(100 * requireNonNull(plan.discountRate()))
                    + "%."));
    String proof =
        plan.gap() == null
            ? withoutBound()
            : "Gap "
                + figure(plan.gap(), 100, 3)
                + "%: no plan costs less than "
                + text(plan.lowerBoundUsd(), 1, money);
    lines.add(proof + " (" + plan.solver() + ", " + figure(plan.seconds(), 1, 1) + " s).");
    lines.add(
        (years == 0 ? "" : "In " + Figures.count(years, "year") + ": ")
            + "CO2 "
            + text(plan.co2Mt(), TONNES_PER_MT, co2)
            + ", renewables "
            + figure(plan.renewableShare(), 100, 1)
            + "%, curtailed "
            + text(plan.curtailedGwh(), MWH_PER_GWH, energy)
            + ", unserved "
            + text(plan.unservedGwh(), MWH_PER_GWH, energy)
            + ".");
  }

  private String withoutBound() {
    if (plan.foresight() == Pathway.Foresight.MYOPIC) {
      return "Each period has its own bound";
    }
    return plan.period() != null && plan.status() == PlanDocument.Status.OPTIMAL
        ? "This is period " + plan.period() + " of a pathway, which has the bound"
        : "No bound was proven";
  }

  private void tables() {
    if (plan.periods().isEmpty()) {
      FleetTables fleet = new FleetTables(plan.generators(), units);
      GridTables grid = new GridTables(plan, units);
      addOr(
          fleet.build(),
          plan.lines().stream().anyMatch(line -> GridTables.added(line.newMw(), units) > 0)
              ? "Build no plant."
              : "Build nothing.");
      costs();
      Stream.of(fleet.fleet(), fleet.storage(), grid.lines(), grid.zones(), grid.policies())
          .forEach(this::add);
      years();
    } else {
      PathwayTables pathway = new PathwayTables(plan.periods(), units);
      add(pathway.periods());
      addOr(pathway.plant(), "Build no plant.");
      Stream.of(pathway.storage(), pathway.lines(), pathway.retirements()).forEach(this::add);
      costs();
      lines.addAll(List.of("", "Each period's folder has its zones, policies and prices."));
    }
  }

  private void addOr(TextTable table, String ifEmpty) {
    lines.add("");
    lines.addAll(table.isEmpty() ? List.of(ifEmpty) : table.lines());
  }

  private void costs() {
    TextTable table =
        new TextTable(
            "Cost", money.symbol() + (plan.periods().isEmpty() ? " a year" : ", present value"));
    double leastUsd = Math.min(1, LISTED_SHARE * grossUsd(plan));
    plan.costsUsd()
        .forEach(
            (key, usd) -> {
              if (usd != 0 && Math.abs(usd) >= leastUsd) {
                table.add(COST_LABELS.getOrDefault(key, key.replace('_', ' ')), money.figure(usd));
              }
            });
    table.add("total", figure(plan.totalCostUsd(), 1, money));
    add(table);
  }

  private void years() {
    if (plan.years().size() > 1) {
      TextTable table =
          new TextTable(
              "Year",
              "probability",
              "peak " + power.symbol(),
              "cost " + money.symbol(),
              "CO2 " + co2.symbol(),
              "unserved " + energy.symbol());
      for (YearEntry year : plan.years()) {
        table.add(
            Integer.toString(year.year()),
            Figures.fixed(year.probability(), 3),
            power.figure(year.peakDemandMw()),
            figure(year.totalCostUsd(), 1, money),
            co2.figure(TONNES_PER_MT * year.co2Mt()),
            energy.figure(MWH_PER_GWH * year.unservedGwh()));
      }
      add(table);
      Optional.ofNullable(plan.drivingReason()).ifPresent(lines::add);
    }
  }

  private void families() {
    list(
        "Constraint families from other bundles",
        plan.families().stream().map(Summary::describe).toList());
  }

  private static String describe(PlanDocument.FamilyEntry family) {
    Stream<String> settings =
        family.settings().entrySet().stream()
            .map(
                each ->
                    each.getKey()
                        + " = "
                        + (each.getValue().isNumber()
                            ? Figures.exact(each.getValue().doubleValue())
                            : each.getValue().asText()));
    Stream<String> figures =
        family.figures().entrySet().stream()
            .map(each -> each.getKey() + " " + Figures.brief(each.getValue()));
    return Stream.of(Stream.of(family.name() + " " + family.version()), settings, figures)
        .flatMap(parts -> parts)
        .collect(Collectors.joining(", "));
  }

  private void changes() {
    Changes changes = plan.changes();
    if (changes != null) {
      List<String> items =
          new ArrayList<>(List.of(change(changes.totalCostUsd(), changes.co2Mt())));
      items.addAll(builds(changes.generators(), changes.lines()));
      for (PeriodChange period : changes.periods()) {
        items.add(
            Periods.prefix(period.year())
                + change(period.annualCostUsd(), period.co2Mt())
                + " a year");
        builds(period.generators(), period.lines()).forEach(item -> items.add("  " + item));
      }
      list("Against run " + changes.base(), items);
    }
  }

  private String change(double usd, double co2Mt) {
    return "cost " + signed(usd, money) + ", CO2 " + signed(TONNES_PER_MT * co2Mt, co2);
  }

  private List<String> builds(List<BuildChange> generators, List<LineChange> changedLines) {
    List<String> items = new ArrayList<>();
    for (BuildChange each : generators) {
      double mwh = Objects.requireNonNullElse(each.storageMwh(), 0.0);
      items.add(
          each.name()
              + ": "
              + signed(each.newUnits())
              + " new ("
              + signed(each.newMw(), power)
              + ")"
              + (mwh == 0
                  ? ""
                  : ", " + signed(mwh, SummaryTable.storedEnergy(power)) + " of storage")
              + (each.retiredUnits() == 0 ? "" : ", " + signed(each.retiredUnits()) + " retired"));
    }
    changedLines.forEach(
        line -> items.add("line " + line.name() + ": " + signed(line.newMw(), power)));
    int more = items.size() - SummaryTable.MOST_ROWS;
    return more <= 1
        ? items
        : Stream.concat(
                items.stream().limit(SummaryTable.MOST_ROWS),
                Stream.of("and " + more + " more, which plan.json lists"))
            .toList();
  }

  private void add(TextTable table) {
    if (!table.isEmpty()) {
      lines.add("");
      lines.addAll(table.lines());
    }
  }
}
