package org.headroom.studies.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.headroom.api.input.BadInputException;
import org.headroom.api.inquiry.Inquiry;
import org.headroom.tables.Phrases;

/**
 * Finds the periods of a pathway that a varied key does not reach, since their own scenarios set
 * it.
 */
final class OverriddenAxes {
  private OverriddenAxes() {}

  static List<String> warnings(List<Inquiry.Axis> axes, List<Point> points, Cases cases)
      throws BadInputException {
    Set<String> warnings = new LinkedHashSet<>();
    for (Point point : points) {
      Cases.Loaded loaded = point.loaded();
      if (loaded == null || loaded.study().pathway() == null) {
        continue;
      }
      JsonNode periods = Layers.parse(loaded.provenance().scenarioJson()).path("periods");
      for (Inquiry.Axis axis : axes) {
        if (!axis.key().equals(Inquiry.SCENARIOS)) {
          String label = point.labels().get(axes.indexOf(axis));
          String value =
              axis.choices().stream()
                  .filter(choice -> choice.label().equals(label))
                  .findAny()
                  .orElseThrow()
                  .value();
          JsonNode varied =
              Layers.parse(cases.layer("sweep", List.of(axis.key() + "=" + value)).json());
          warning(axis.key(), varied, periods).ifPresent(warnings::add);
        }
      }
    }
    return List.copyOf(warnings);
  }

  private static Optional<String> warning(String key, JsonNode varied, JsonNode periods) {
    List<Integer> overriding =
        IntStream.range(0, periods.size())
            .filter(p -> overrides(periods.get(p).path("scenario"), varied))
            .boxed()
            .toList();
    if (overriding.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        "The sweep does not change %s in %s, where the period's own scenario sets it. To change it there, vary periods.%d.scenario.%s."
            .formatted(
                key,
                Phrases.all(
                    overriding.stream().map(p -> periods.get(p).path("year").asText()).toList()),
                overriding.get(0) + 1,
                key));
  }

  /** Whether a period's scenario replaces any value of another. */
  private static boolean overrides(JsonNode own, JsonNode varied) {
    return varied
        .propertyStream()
        .anyMatch(
            field ->
                Layers.spelling(own, field.getKey())
                    .map(own::get)
                    .filter(
                        value ->
                            !value.isObject()
                                || !field.getValue().isObject()
                                || overrides(value, field.getValue()))
                    .isPresent());
  }
}
