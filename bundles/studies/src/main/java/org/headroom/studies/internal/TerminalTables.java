package org.headroom.studies.internal;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.api.input.Text;
import org.headroom.api.inquiry.Inquiry;
import org.headroom.api.report.Role;
import org.headroom.tables.Figures;
import org.headroom.tables.TextTable;
import org.jspecify.annotations.Nullable;

/** An inquiry's plans side by side, for a terminal. */
final class TerminalTables {
  private static final String NONE = "-";

  private TerminalTables() {}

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

  private static String cell(
      RunResult trial, ToDoubleFunction<PlanFile.Totals> figure, int decimals) {
    return trial
        .plan()
        .map(plan -> Figures.fixed(figure.applyAsDouble(plan), decimals))
        .orElse(NONE);
  }

  static List<String> comparison(List<RunResult> trials) {
    TextTable table =
        new TextTable(
            Stream.concat(Stream.of("A year"), trials.stream().map(trial -> title(trial.role())))
                .toArray(String[]::new));
    table.add("status", trials.stream().map(RunResult::status).toArray(String[]::new));
    byCluster(table, trials, "new MW", PlanFile.Plant::newMw);
    byCluster(table, trials, "retired MW", PlanFile.Plant::retiredMw);
    byCluster(table, trials, "GWh", PlanFile.Plant::energyGwh);
    row(table, trials, "curtailed GWh", PlanFile.Totals::curtailedGwh, 1);
    row(table, trials, "unserved GWh", PlanFile.Totals::unservedGwh, 1);
    row(table, trials, "reserve shortfall GWh", PlanFile.Totals::reserveShortfallGwh, 1);
    row(table, trials, "renewable %", plan -> 100 * plan.renewableShare(), 1);
    row(table, trials, "CO2 Mt", PlanFile.Totals::co2Mt, 2);
    row(table, trials, "cost M$", plan -> plan.totalCostUsd() / 1e6, 2);
    row(table, trials, "of which penalties", plan -> plan.penaltiesUsd() / 1e6, 2);
    row(table, trials, "gap %", plan -> 100 * plan.gap(), 3);
    return table.lines();
  }

  private static void byCluster(
      TextTable table,
      List<RunResult> trials,
      String what,
      ToDoubleFunction<PlanFile.Plant> figure) {
    trials.stream()
        .flatMap(trial -> trial.plan().stream())
        .flatMap(plan -> plan.generators().stream())
        .filter(plant -> figure.applyAsDouble(plant) > 0)
        .map(PlanFile.Plant::name)
        .distinct()
        .sorted()
        .forEach(name -> row(table, trials, what + ", " + name, plan -> plan.of(name, figure), 0));
  }

  private static void row(
      TextTable table,
      List<RunResult> trials,
      String name,
      ToDoubleFunction<PlanFile.Totals> figure,
      int decimals) {
    table.add(
        name, trials.stream().map(trial -> cell(trial, figure, decimals)).toArray(String[]::new));
  }

  static List<String> sweep(List<Inquiry.Axis> axes, List<PointResult> answers) {
    TextTable table =
        new TextTable(
            axes.stream().map(axis -> Text.printable(axis.key())).collect(Collectors.joining(", ")),
            "status",
            "cost M$",
            "gap %",
            "CO2 Mt",
            "renewable %",
            "unserved GWh");
    for (PointResult answer : answers) {
      for (RunResult trial : answer.trials()) {
        Role role = trial.role();
        table.add(
            String.join(", ", answer.point().labels()) + (role == null ? "" : ": " + role.key()),
            trial.status(),
            cell(trial, plan -> plan.totalCostUsd() / 1e6, 2),
            cell(trial, plan -> 100 * plan.gap(), 3),
            cell(trial, PlanFile.Totals::co2Mt, 2),
            cell(trial, plan -> 100 * plan.renewableShare(), 1),
            cell(trial, PlanFile.Totals::unservedGwh, 1));
      }
    }
    return table.lines();
  }
}
