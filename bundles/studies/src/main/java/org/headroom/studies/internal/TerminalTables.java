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
      RunResult run, ToDoubleFunction<StoredPlan.Totals> figure, int decimals) {
    return run.plan().map(plan -> Figures.fixed(figure.applyAsDouble(plan), decimals)).orElse(NONE);
  }

  static List<String> comparison(List<RunResult> runs) {
    TextTable table =
        new TextTable(
            Stream.concat(Stream.of("A year"), runs.stream().map(run -> title(run.role())))
                .toArray(String[]::new));
    table.add("status", runs.stream().map(RunResult::status).toArray(String[]::new));
    byCluster(table, runs, "new MW", StoredPlan.ClusterFigures::newMw);
    byCluster(table, runs, "retired MW", StoredPlan.ClusterFigures::retiredMw);
    byCluster(table, runs, "GWh", StoredPlan.ClusterFigures::energyGwh);
    row(table, runs, "curtailed GWh", StoredPlan.Totals::curtailedGwh, 1);
    row(table, runs, "unserved GWh", StoredPlan.Totals::unservedGwh, 1);
    row(table, runs, "reserve shortfall GWh", StoredPlan.Totals::reserveShortfallGwh, 1);
    row(table, runs, "renewable %", plan -> 100 * plan.renewableShare(), 1);
    row(table, runs, "CO2 Mt", StoredPlan.Totals::co2Mt, 2);
    row(table, runs, "cost M$", plan -> plan.totalCostUsd() / 1e6, 2);
    row(table, runs, "of which penalties", plan -> plan.penaltiesUsd() / 1e6, 2);
    row(table, runs, "gap %", plan -> 100 * plan.gap(), 3);
    return table.lines();
  }

  private static void byCluster(
      TextTable table,
      List<RunResult> runs,
      String what,
      ToDoubleFunction<StoredPlan.ClusterFigures> figure) {
    runs.stream()
        .flatMap(run -> run.plan().stream())
        .flatMap(plan -> plan.generators().stream())
        .filter(plant -> figure.applyAsDouble(plant) > 0)
        .map(StoredPlan.ClusterFigures::name)
        .distinct()
        .sorted()
        .forEach(name -> row(table, runs, what + ", " + name, plan -> plan.of(name, figure), 0));
  }

  private static void row(
      TextTable table,
      List<RunResult> runs,
      String name,
      ToDoubleFunction<StoredPlan.Totals> figure,
      int decimals) {
    table.add(name, runs.stream().map(run -> cell(run, figure, decimals)).toArray(String[]::new));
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
      for (RunResult run : answer.runs()) {
        Role role = run.role();
        table.add(
            String.join(", ", answer.point().labels()) + (role == null ? "" : ": " + role.key()),
            run.status(),
            cell(run, plan -> plan.totalCostUsd() / 1e6, 2),
            cell(run, plan -> 100 * plan.gap(), 3),
            cell(run, StoredPlan.Totals::co2Mt, 2),
            cell(run, plan -> 100 * plan.renewableShare(), 1),
            cell(run, StoredPlan.Totals::unservedGwh, 1));
      }
    }
    return table.lines();
  }
}
