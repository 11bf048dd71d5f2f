package org.headroom.validation;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** One plan of a sweep. Every figure of one that is missing is NaN. */
record Plan(JsonNode json) {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** The plan at these values of the sweep in a folder. */
  static Plan of(Path sweep, String... values) {
    Path file = sweep.resolve("summary.json");
    try {
      JsonNode points =
          Files.exists(file) ? JSON.readTree(file.toFile()).path("points") : JSON.missingNode();
      return new Plan(
          points
              .valueStream()
              .filter(point -> point.path("values").equals(JSON.valueToTree(values)))
              .map(point -> point.at("/plans/0/plan"))
              .findAny()
              .orElse(JSON.missingNode()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  double get(String key) {
    return json.path(key).isNumber() ? json.path(key).asDouble() : Double.NaN;
  }

  /** A figure of the clusters whose full names match. */
  double sum(String key, String names) {
    return Double.isNaN(get("total_cost_usd"))
        ? Double.NaN
        : json.path("generators")
            .valueStream()
            .filter(each -> each.path("name").asText().matches(names))
            .mapToDouble(each -> each.path(key).asDouble())
            .sum();
  }

  double newGw(String names) {
    return sum("new_mw", names) / 1000;
  }

  double twh(String names) {
    return sum("energy_gwh", names) / 1000;
  }

  /** Of the wind that was available. */
  double shedPercent() {
    double shed = sum("curtailed_gwh", ".*wind");
    return 100 * shed / Math.max(1e-9, shed + sum("energy_gwh", ".*wind"));
  }

  /** How much new capacity differs from another plan's, cluster by cluster. */
  double distanceGw(Plan other) {
    return Double.isNaN(newGw(".*"))
        ? Double.NaN
        : json.path("generators")
            .valueStream()
            .map(each -> Pattern.quote(each.path("name").asText()))
            .mapToDouble(name -> Math.abs(newGw(name) - other.newGw(name)))
            .sum();
  }
}
