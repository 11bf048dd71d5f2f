package org.headroom.planner.internal.checkpoint;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.headroom.api.formulation.Limit;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Span;
import org.headroom.planner.internal.master.Point;

/**
 * A fleet and prices by name, so that they can start another study.
 *
 * @param fleet the fleet's values, by their span's name and its occurrence among spans of that name
 * @param prices by the limit's name and year
 */
public record NamedPoint(Map<String, double[]> fleet, Map<String, Double> prices) {
  public static final NamedPoint NONE = new NamedPoint(Map.of(), Map.of());

  public static NamedPoint of(Model model, Point point) {
    Map<String, double[]> fleet = new LinkedHashMap<>();
    keyed(model)
        .forEach(
            (key, span) ->
                fleet.put(
                    key,
                    Arrays.copyOfRange(point.fleet(), span.first(), span.first() + span.count())));
    Map<String, Double> prices = new LinkedHashMap<>();
    for (int k = 0; k < model.limits().size(); k++) {
      prices.put(name(model.limits().get(k)), point.prices()[k]);
    }
    return new NamedPoint(fleet, prices);
  }

  private static Map<String, Span> keyed(Model model) {
    Map<String, Span> spans = new LinkedHashMap<>();
    Map<String, Integer> occurrences = new HashMap<>();
    for (Span span : model.fleet().spans()) {
      spans.put(span.name() + " " + occurrences.merge(span.name(), 1, Integer::sum), span);
    }
    return spans;
  }

  public static String name(Limit limit) {
    return limit.budget().name() + " " + limit.year();
  }

  /** The point in a model's columns, unless the model has decisions that it lacks. */
  public Optional<Point> in(Model model) {
    double[] values = new double[model.fleet().program().columns()];
    for (Map.Entry<String, Span> entry : keyed(model).entrySet()) {
      double[] known = fleet.get(entry.getKey());
      Span span = entry.getValue();
      if (known != null && known.length == span.count()) {
        System.arraycopy(known, 0, values, span.first(), known.length);
      } else if (span.size() > 0) {
        return Optional.empty();
      }
    }
    return Optional.of(
        Point.withoutBudgets(
            values,
            model.limits().stream()
                .mapToDouble(limit -> prices.getOrDefault(name(limit), 0.0))
                .toArray()));
  }
}
