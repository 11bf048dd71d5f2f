package org.headroom.cli.bus.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.headroom.api.plan.CostComponent;
import org.headroom.storage.PlanDocument;
import org.headroom.storage.PlanFile;
import org.headroom.storage.UnitCount;
import org.jspecify.annotations.Nullable;

/** The demo's three {@code plan.json} documents, side by side. */
record DemoComparison(PlanDocument merit, PlanDocument operated, PlanDocument aware) {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String ROW = "%-28s%16s%16s%18s\n";

  /** Penalties make up much of a merit-order fleet's cost, and a tighter proof would add little. */
  private static final double OPERATED_GAP = 0.01;

  static PlanDocument parse(Answer answer) {
    return PlanFile.parse(requireNonNull(answer.planJson())).plan();
  }

  /** The scenario that operates a plan's fleet under unit commitment. */
  static String operate(PlanDocument plan) {
    ObjectNode scenario = JSON.createObjectNode();
    ObjectNode build = scenario.putObject("build");
    for (PlanDocument.GeneratorEntry generator : plan.generators()) {
      double change = generator.newUnits() - generator.retiredUnits();
      if (change != 0) {
        build.set(generator.name(), UnitCount.node(change));
      }
    }
    scenario.putObject("solve").put("gap", OPERATED_GAP);
    return scenario.toString();
  }

  String text() {
    StringBuilder table = new StringBuilder("Does flexibility matter?\n");
    table.append(String.format(ROW, "", "Merit order,", "Its fleet,", "Planned with"));
    table.append(String.format(ROW, "", "as promised", "as it runs", "unit commitment"));
    for (PlanDocument.GeneratorEntry generator : aware.generators()) {
      String name = generator.name();
      if (newMw(merit, name) > 0 || newMw(aware, name) > 0) {
        table.append(row("Build " + name + ", MW", "%,.0f", plan -> newMw(plan, name)));
      }
    }
    table.append(row("Cost, M$ a year", "%,.1f", DemoComparison::cost));
    table.append(row("CO2, Mt", "%,.2f", plan -> figure(plan.co2Mt())));
    table.append(row("Curtailed, GWh", "%,.1f", plan -> figure(plan.curtailedGwh())));
    table.append(row("Unserved, GWh", "%,.1f", plan -> figure(plan.unservedGwh())));
    table.append(
        row(
            "Reserve shortfall, M$",
            "%,.1f",
            plan ->
                plan.costsUsd().getOrDefault(CostComponent.RESERVE_SHORTFALL.key(), 0.0) / 1e6));
    return table + "\n" + verdict();
  }

  /**
   * Sets the merit-order fleet's proven bound against the plan's cost, so that no gap can flatter
   * it.
   */
  private String verdict() {
    double excess = figure(operated.lowerBoundUsd()) / 1e6 - cost(aware);
    return excess <= 0
        ? "Here the merit-order fleet runs as cheaply, within the gaps proven."
        : String.format(
            Locale.ROOT,
            "Ignoring flexibility costs at least %,.1f M$ a year, or %.1f%% more.",
            excess,
            100 * excess / cost(aware));
  }

  private String row(String label, String format, ToDoubleFunction<PlanDocument> figure) {
    Function<PlanDocument, String> cell =
        plan -> String.format(Locale.ROOT, format, figure.applyAsDouble(plan));
    return String.format(ROW, label, cell.apply(merit), cell.apply(operated), cell.apply(aware));
  }

  private static double cost(PlanDocument plan) {
    return figure(plan.totalCostUsd()) / 1e6;
  }

  private static double newMw(PlanDocument plan, String name) {
    return plan.generators().stream()
        .filter(generator -> generator.name().equals(name))
        .mapToDouble(generator -> generator.newMw())
        .sum();
  }

  private static double figure(@Nullable Double value) {
    return value == null ? 0 : value;
  }
}
