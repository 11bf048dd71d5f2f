package org.headroom.results.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.ToDoubleFunction;
import org.headroom.api.plan.Outcome;
import org.headroom.api.results.Result;

/**
 * Release 0.1.0 stored a negative {@code renewable_share} where storage lost more than renewables
 * gave. Such a figure is checked against what that release would have worked out, in place of 0.
 */
final class NegativeShares {
  private static final String KEY = "renewable_share";

  private NegativeShares() {}

  /** Gives each share that is due its sign, where the stated one is negative. */
  static void restore(JsonNode stated, JsonNode due, Result result) {
    if (!(result.outcome() instanceof Outcome.Planned planned)
        || !result.study().features().isEmpty()
        || stated.findValues(KEY).stream().noneMatch(share -> share.asDouble() < 0)) {
      return;
    }
    Operation operation = Operation.of(result.study(), planned.plan());
    restore(stated, due, operation::annual);
    for (int y = 0; y < operation.years(); y++) {
      int year = y + 1;
      restore(
          stated.path("years").path(y),
          due.path("years").path(y),
          figure -> operation.inYear(year, figure));
    }
  }

  private static void restore(
      JsonNode stated, JsonNode due, ToDoubleFunction<ToDoubleFunction<SystemBlock>> sum) {
    double all = sum.applyAsDouble(block -> block.total(ClusterBlock::netMwh));
    if (stated.path(KEY).asDouble() < 0 && all > 0) {
      double renewable = sum.applyAsDouble(block -> block.total(ClusterBlock::renewableMwh));
      ((ObjectNode) due).put(KEY, renewable / all);
    }
  }
}
