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

  private final PlanDocument plan;
  private final List<String> lines = new ArrayList<>();

  private Summary(PlanDocument plan) {
    this.plan = plan;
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

  private static String signed(double value, int decimals) {
    return (value > 0 ? "+" : "") + Figures.fixed(value, decimals);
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
            + figure(plan.totalCostUsd(), 1e-6, 2)
            + " M$ a year.");
    String proof =
        plan.gap() == null
            ? "No bound was proven"
            : "Gap "
                + figure(plan.gap(), 100, 3)
                + "%: no plan costs less than "
                + figure(plan.lowerBoundUsd(), 1e-6, 2)
                + " M$";
    lines.add(proof + " (" + plan.solver() + ", " + figure(plan.seconds(), 1, 1) + " s).");
    lines.add(
        "CO2 "
            + figure(plan.co2Mt(), 1, 2)
            + " Mt, renewables "
            + figure(plan.renewableShare(), 100, 1)
            + "%, curtailed "
            + figure(plan.curtailedGwh(), 1, 1)
            + " GWh, unserved "
            + figure(plan.unservedGwh(), 1, 1)
            + " GWh.");
  }

  private void build() {
    TextTable table = new TextTable("Build", "units", "MW");
    for (GeneratorEntry each : plan.generators()) {
      if (each.newUnits() > 0) {
        table.add(each.name(), Figures.fixed(each.newUnits(), 0), Figures.fixed(each.newMw(), 0));
      }
      if (each.retiredUnits() > 0) {
        table.add(
            each.name() + " (retire)",
            Figures.fixed(-each.retiredUnits(), 0),
            Figures.fixed(-each.retiredUnits() * each.unitMw(), 0));
      }
    }
    lines.add("");
    lines.addAll(table.isEmpty() ? List.of("Build nothing.") : table.lines());
  }

  private void costs() {
    TextTable table = new TextTable("Cost", "M$ a year");
    plan.costsUsd()
        .forEach(
            (key, usd) -> {
              if (Math.abs(usd) >= 1) {
                table.add(
                    COST_LABELS.getOrDefault(key, key.replace('_', ' ')),
                    Figures.fixed(usd / 1e6, 2));
              }
            });
    table.add("total", figure(plan.totalCostUsd(), 1e-6, 2));
    add(table);
  }

  private void fleet() {
    TextTable table =
        new TextTable("Fleet", "units", "MW", "GWh", "curtailed GWh", "starts", "CO2 Mt");
    for (GeneratorEntry each : plan.generators()) {
      int units = each.keptUnits() + each.newUnits();
      if (units > 0) {
        table.add(
            each.name(),
            Figures.fixed(units, 0),
            Figures.fixed(units * each.unitMw(), 0),
            Figures.fixed(each.energyGwh(), 1),
            Figures.fixed(each.curtailedGwh(), 1),
            Figures.fixed(each.starts(), 0),
            Figures.fixed(each.co2Mt(), 2));
      }
    }
    add(table);
  }

  private void years() {
    if (plan.years().size() > 1) {
      TextTable table =
          new TextTable("Year", "probability", "peak MW", "cost M$", "CO2 Mt", "unserved GWh");
      for (YearEntry year : plan.years()) {
        table.add(
            Integer.toString(year.year()),
            Figures.fixed(year.probability(), 3),
            Figures.fixed(year.peakDemandMw(), 0),
            figure(year.totalCostUsd(), 1e-6, 2),
            Figures.fixed(year.co2Mt(), 2),
            Figures.fixed(year.unservedGwh(), 1));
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
              + signed(changes.totalCostUsd() / 1e6, 2)
              + " M$, CO2 "
              + signed(changes.co2Mt(), 2)
              + " Mt");
      for (BuildChange each : changes.generators()) {
        items.add(
            each.name()
                + ": "
                + signed(each.newUnits(), 0)
                + " new ("
                + signed(each.newMw(), 0)
                + " MW)"
                + (each.retiredUnits() == 0
                    ? ""
                    : ", " + signed(each.retiredUnits(), 0) + " retired"));
      }
      list("Against run " + changes.base(), items);
    }
  }

  private void add(TextTable table) {
    lines.add("");
    lines.addAll(table.lines());
  }
}
