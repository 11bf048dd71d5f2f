package org.headroom.results.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.api.input.Text;
import org.headroom.storage.PlanDocument;
import org.headroom.storage.PlanDocument.BuildChange;
import org.headroom.storage.PlanDocument.Changes;
import org.headroom.storage.PlanDocument.GeneratorEntry;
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
  private final PrintedUnit power;
  private final PrintedUnit energy;
  private final PrintedUnit money;
  private final PrintedUnit co2;
  private final List<String> lines = new ArrayList<>();

  private Summary(PlanDocument plan) {
    this.plan = plan;
    SystemUnits units =
        new SystemUnits(
            plan.years().stream().mapToDouble(YearEntry::peakDemandMw).max().orElse(0),
            grossUsd(),
            TONNES_PER_MT
                * plan.generators().stream().mapToDouble(each -> Math.abs(each.co2Mt())).sum());
    power = units.power(0);
    energy = units.energy(1);
    money = units.money(2);
    co2 = units.co2(2);
  }

  private double grossUsd() {
    return plan.costsUsd().values().stream().mapToDouble(Math::abs).sum();
  }

  static String of(PlanDocument plan) {
    Summary summary = new Summary(plan);
    if (plan.status() == PlanDocument.Status.INFEASIBLE) {
      summary.list("No plan can meet every rule of this case.", plan.reasons());
    } else {
      summary.headline();
      summary.list("Warnings", plan.warnings());
      summary.build();
      summary.costs();
      summary.fleet();
      summary.years();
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
    return (count > 0 ? "+" : "") + Figures.fixed(count, 0);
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
    lines.add(
        (plan.status() == PlanDocument.Status.OPTIMAL
                ? "Optimal plan: "
                : "Feasible plan, stopped early: ")
            + text(plan.totalCostUsd(), 1, money)
            + " a year.");
    String proof =
        plan.gap() == null
            ? "No bound was proven"
            : "Gap "
                + figure(plan.gap(), 100, 3)
                + "%: no plan costs less than "
                + text(plan.lowerBoundUsd(), 1, money);
    lines.add(proof + " (" + plan.solver() + ", " + figure(plan.seconds(), 1, 1) + " s).");
    lines.add(
        "CO2 "
            + text(plan.co2Mt(), TONNES_PER_MT, co2)
            + ", renewables "
            + figure(plan.renewableShare(), 100, 1)
            + "%, curtailed "
            + text(plan.curtailedGwh(), MWH_PER_GWH, energy)
            + ", unserved "
            + text(plan.unservedGwh(), MWH_PER_GWH, energy)
            + ".");
  }

  private void build() {
    TextTable table = new TextTable("Build", "units", power.symbol());
    for (GeneratorEntry each : plan.generators()) {
      if (each.newUnits() > 0) {
        table.add(each.name(), Figures.fixed(each.newUnits(), 0), power.figure(each.newMw()));
      }
      if (each.retiredUnits() > 0) {
        table.add(
            each.name() + " (retire)",
            Figures.fixed(-each.retiredUnits(), 0),
            power.figure(-each.retiredUnits() * each.unitMw()));
      }
    }
    lines.add("");
    lines.addAll(table.isEmpty() ? List.of("Build nothing.") : table.lines());
  }

  private void costs() {
    TextTable table = new TextTable("Cost", money.symbol() + " a year");
    double leastUsd = Math.min(1, LISTED_SHARE * grossUsd());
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

  private void fleet() {
    TextTable table =
        new TextTable(
            "Fleet",
            "units",
            power.symbol(),
            energy.symbol(),
            "curtailed " + energy.symbol(),
            "starts",
            "CO2 " + co2.symbol());
    for (GeneratorEntry each : plan.generators()) {
      double units = each.keptUnits() + each.newUnits();
      if (units > 0) {
        table.add(
            each.name(),
            Figures.fixed(units, 0),
            power.figure(units * each.unitMw()),
            energy.figure(MWH_PER_GWH * each.energyGwh()),
            energy.figure(MWH_PER_GWH * each.curtailedGwh()),
            Figures.fixed(each.starts(), 0),
            co2.figure(TONNES_PER_MT * each.co2Mt()));
      }
    }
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
      List<String> items = new ArrayList<>();
      items.add(
          "cost "
              + signed(changes.totalCostUsd(), money)
              + ", CO2 "
              + signed(TONNES_PER_MT * changes.co2Mt(), co2));
      for (BuildChange each : changes.generators()) {
        items.add(
            each.name()
                + ": "
                + signed(each.newUnits())
                + " new ("
                + signed(each.newMw(), power)
                + ")"
                + (each.retiredUnits() == 0
                    ? ""
                    : ", " + signed(each.retiredUnits()) + " retired"));
      }
      list("Against run " + changes.base(), items);
    }
  }

  private void add(TextTable table) {
    lines.add("");
    lines.addAll(table.lines());
  }
}
