package org.headroom.studies.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.api.input.Text;
import org.headroom.api.inquiry.Inquiry;
import org.headroom.api.report.Role;
import org.headroom.storage.PlanDocument.YearEntry;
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
  private static final Figure GAP = new Figure("gap %", plan -> Figures.fixed(100 * plan.gap(), 3));
  private static final Figure RENEWABLE =
      new Figure("renewable %", plan -> Figures.fixed(100 * plan.renewableShare(), 1));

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

  /** The units of the cheapest plan. Penalties can make another cost far more than its system. */
  static SystemUnits unitsOf(List<RunResult> runs) {
    return runs.stream()
        .flatMap(run -> Stream.ofNullable(run.file()))
        .filter(stored -> stored.totals().planned())
        .min(Comparator.comparingDouble(stored -> Math.abs(stored.totals().totalCostUsd())))
        .map(
            stored ->
                new SystemUnits(
                    stored.file().plan().years().stream()
                        .mapToDouble(YearEntry::peakDemandMw)
                        .max()
                        .orElse(0),
                    stored.totals().totalCostUsd(),
                    TONNES_PER_MT * stored.totals().co2Mt()))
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

  private static Figure cost(SystemUnits units) {
    return Figure.of("cost", units.money(2), StoredPlan.Totals::totalCostUsd);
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
    TextTable table =
        new TextTable(
            Stream.concat(Stream.of("A year"), runs.stream().map(run -> title(run.role())))
                .toArray(String[]::new));
    table.add("status", runs.stream().map(RunResult::status).toArray(String[]::new));
    List<Figure> figures = new ArrayList<>();
    figures.addAll(byCluster(runs, "new ", units.power(0), StoredPlan.ClusterFigures::newMw));
    figures.addAll(
        byCluster(runs, "retired ", units.power(0), StoredPlan.ClusterFigures::retiredMw));
    figures.addAll(byCluster(runs, "", units.energy(0), plant -> MWH_PER_GWH * plant.energyGwh()));
    figures.addAll(
        List.of(
            energy("curtailed", units, StoredPlan.Totals::curtailedGwh),
            energy("unserved", units, StoredPlan.Totals::unservedGwh),
            energy("reserve shortfall", units, StoredPlan.Totals::reserveShortfallGwh),
            RENEWABLE,
            co2(units),
            cost(units),
            new Figure("of which penalties", plan -> units.money(2).figure(plan.penaltiesUsd())),
            GAP));
    for (Figure figure : figures) {
      table.add(figure.name(), runs.stream().map(figure::in).toArray(String[]::new));
    }
    return table.lines();
  }

  private static List<Figure> byCluster(
      List<RunResult> runs,
      String prefix,
      PrintedUnit unit,
      ToDoubleFunction<StoredPlan.ClusterFigures> amount) {
    return runs.stream()
        .flatMap(run -> run.plan().stream())
        .flatMap(plan -> plan.generators().stream())
        .filter(plant -> amount.applyAsDouble(plant) > 0)
        .map(StoredPlan.ClusterFigures::name)
        .distinct()
        .sorted()
        .map(
            name ->
                new Figure(
                    prefix + unit.symbol() + ", " + name,
                    plan -> unit.figure(plan.of(name, amount))))
        .toList();
  }

  static List<String> sweep(List<Inquiry.Axis> axes, List<PointResult> answers) {
    SystemUnits units =
        unitsOf(answers.stream().flatMap(answer -> answer.runs().stream()).toList());
    List<Figure> figures =
        List.of(
            cost(units),
            GAP,
            co2(units),
            RENEWABLE,
            energy("unserved", units, StoredPlan.Totals::unservedGwh));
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
