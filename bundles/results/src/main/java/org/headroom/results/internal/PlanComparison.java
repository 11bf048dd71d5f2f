package org.headroom.results.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.headroom.api.plan.Violation;
import org.headroom.storage.PlanFile;

/** Sets a stored {@code plan.json} against the one that follows from the rest of its folder. */
final class PlanComparison {
  /**
   * The keys that every release has written. Any other is compared only where the file has it, so
   * this list never grows.
   */
  static final Map<String, Set<String>> REQUIRED =
      Map.of(
          "",
              keys(
                  "schema_version status total_cost_usd lower_bound_usd gap costs_usd co2_mt renewable_share demand_gwh unserved_gwh curtailed_gwh reserve_shortfall_gwh seconds solver reasons warnings notices generators years changes input_digest scenario"),
          "generators",
              keys(
                  "name technology members unit_mw kept_units new_units retired_units new_mw energy_gwh charge_gwh curtailed_gwh starts co2_mt"),
          "years",
              keys(
                  "year probability blocks peak_demand_mw co2_mt renewable_share unserved_gwh rps_shortfall_mwh"));

  /** No release that can plan what one of these lists holds leaves the list out. */
  private static final Set<String> LISTS = Set.of("lines", "zones", "policies", "periods");

  /** Their wording may differ from one release to the next. */
  private static final Set<String> PROSE = Set.of("warnings", "driving_reason");

  private final List<Violation> discrepancies = new ArrayList<>();

  private final Precision precision;

  private PlanComparison(Precision precision) {
    this.precision = precision;
  }

  private static Set<String> keys(String names) {
    return Set.of(names.split(" ", -1));
  }

  static List<Violation> of(JsonNode stated, JsonNode due, Precision precision) {
    PlanComparison comparison = new PlanComparison(precision);
    comparison.compare("", "", stated, due);
    return comparison.discrepancies;
  }

  private void compare(String path, String parent, JsonNode stated, JsonNode due) {
    if (due.isObject() && stated.isObject()) {
      for (Map.Entry<String, JsonNode> entry : due.properties()) {
        String key = entry.getKey();
        boolean expected =
            stated.has(key)
                || REQUIRED.getOrDefault(parent, Set.of()).contains(key)
                || (path.isEmpty() && LISTS.contains(key) && !entry.getValue().isEmpty())
                || path.startsWith("scenario");
        if (expected && !(path.isEmpty() && PROSE.contains(key))) {
          compare(
              path + (path.isEmpty() ? "" : ".") + key,
              parent + key,
              stated.path(key),
              entry.getValue());
        }
      }
    } else if (due.isArray() && stated.isArray() && due.size() == stated.size()) {
      for (int i = 0; i < due.size(); i++) {
        compare(
            path
                + "."
                + due.get(i)
                    .path("name")
                    .asText(due.get(i).path("year").asText(Integer.toString(i + 1))),
            parent,
            stated.get(i),
            due.get(i));
      }
    } else if ((due.isNumber() && stated.isNumber())
        ? Math.abs(due.asDouble() - stated.asDouble())
            > precision.toleranceOfTotal(path, due.asDouble())
        : !due.equals(stated)) {
      String found = stated.isMissingNode() ? "missing" : stated.toString();
      discrepancies.add(
          new Violation(PlanFile.NAME, path + " is " + found + ", but should be " + due));
    }
  }
}
