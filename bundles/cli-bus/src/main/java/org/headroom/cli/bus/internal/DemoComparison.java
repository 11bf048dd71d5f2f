package org.headroom.cli.bus.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The demo's three {@code plan.json} documents, side by side. */
record DemoComparison(JsonNode merit, JsonNode operated, JsonNode aware) {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String ROW = "%-28s%16s%16s%18s\n";

  /** Penalties make up much of a misfit fleet's cost, and a tighter proof would add little. */
  private static final double OPERATED_GAP = 0.01;

  static JsonNode parse(Answer answer) throws IOException {
    return JSON.readTree(requireNonNull(answer.planJson()));
  }

  /** The scenario that operates a plan's fleet under unit commitment. */
  static String operate(JsonNode plan) {
    ObjectNode scenario = JSON.createObjectNode();
    ObjectNode build = scenario.putObject("build");
    for (JsonNode generator : plan.path("generators")) {
      int change = generator.path("new_units").asInt() - generator.path("retired_units").asInt();
      if (change != 0) {
        build.put(generator.path("name").asText(), change);
      }
    }
    scenario.putObject("solve").put("gap", OPERATED_GAP);
    return scenario.toString();
  }

  String text() {
    StringBuilder table = new StringBuilder("Does flexibility matter?\n");
    table.append(String.format(ROW, "", "Merit order,", "Its fleet,", "Planned with"));
    table.append(String.format(ROW, "", "as promised", "as it runs", "unit commitment"));
    for (JsonNode generator : aware.path("generators")) {
      String name = generator.path("name").asText();
      if (newMw(merit, name) > 0 || newMw(aware, name) > 0) {
        table.append(row("Build " + name + ", MW", "%,.0f", plan -> newMw(plan, name)));
      }
    }
    table.append(row("Cost, M$ a year", "%,.1f", DemoComparison::cost));
    table.append(row("CO2, Mt", "%,.2f", plan -> plan.path("co2_mt").asDouble()));
    table.append(row("Curtailed, GWh", "%,.1f", plan -> plan.path("curtailed_gwh").asDouble()));
    table.append(row("Unserved, GWh", "%,.1f", plan -> plan.path("unserved_gwh").asDouble()));
    table.append(
        row(
            "Reserve shortfall, M$",
            "%,.1f",
            plan -> plan.path("costs_usd").path("reserve_shortfall").asDouble() / 1e6));
    return table + "\n" + verdict();
  }

  /**
   * Sets the misfit fleet's proven bound against the plan's cost, so that no gap can flatter it.
   */
  private String verdict() {
    double excess = operated.path("lower_bound_usd").asDouble() / 1e6 - cost(aware);
    return excess <= 0
        ? "Here the merit-order fleet runs as cheaply, within the gaps proven."
        : String.format(
            Locale.ROOT,
            "Ignoring flexibility costs at least %,.1f M$ a year, or %.1f%% more.",
            excess,
            100 * excess / cost(aware));
  }

  private String row(String label, String format, ToDoubleFunction<JsonNode> figure) {
    Function<JsonNode, String> cell =
        plan -> String.format(Locale.ROOT, format, figure.applyAsDouble(plan));
    return String.format(ROW, label, cell.apply(merit), cell.apply(operated), cell.apply(aware));
  }

  private static double cost(JsonNode plan) {
    return plan.path("total_cost_usd").asDouble() / 1e6;
  }

  private static double newMw(JsonNode plan, String name) {
    return plan.path("generators")
        .valueStream()
        .filter(generator -> generator.path("name").asText().equals(name))
        .mapToDouble(generator -> generator.path("new_mw").asDouble())
        .sum();
  }
}
