package org.headroom.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.headroom.api.input.Fault;
import org.headroom.api.inquiry.Inquiry;
import org.jspecify.annotations.Nullable;

/** The keys {@code sweep} and {@code compare} of an event. */
final class StudyEvents {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final List<Fault> faults;

  /** Faults are added to the list. */
  StudyEvents(List<Fault> faults) {
    this.faults = faults;
  }

  /** Null for an event that asks for one plan. */
  @Nullable Inquiry read(JsonNode event) {
    List<Inquiry.Axis> axes = event.hasNonNull("sweep") ? axes(event.get("sweep")) : List.of();
    JsonNode compare = event.path("compare");
    if (event.hasNonNull("compare") && !compare.isBoolean()) {
      expect("compare", compare, "merit_order", "operated");
    }
    Inquiry.Contrast contrast =
        compare.isObject() || compare.booleanValue()
            ? new Inquiry.Contrast(scenario(compare, "merit_order"), scenario(compare, "operated"))
            : null;
    return axes.isEmpty() && contrast == null ? null : new Inquiry(axes, contrast);
  }

  private void expect(String key, JsonNode value, String one, String other) {
    if (!value.isObject()
        || !value
            .propertyStream()
            .allMatch(
                field ->
                    List.of(one, other).contains(field.getKey()) && field.getValue().isObject())) {
      faults.add(
          new Fault(
              "event",
              0,
              key,
              "It is not of the right form.",
              "Give an object whose "
                  + one
                  + " and "
                  + other
                  + " are objects, and that has no other key."));
    }
  }

  private static String scenario(JsonNode compare, String key) {
    return compare.has(key) ? compare.get(key).toString() : "{}";
  }

  private List<Inquiry.Axis> axes(JsonNode sweep) {
    expect("sweep", sweep, "vary", "scenarios");
    List<Inquiry.Axis> axes = new ArrayList<>();
    if (sweep.has("scenarios")) {
      axes.add(
          new Inquiry.Axis(
              Inquiry.SCENARIOS,
              sweep
                  .get("scenarios")
                  .propertyStream()
                  .map(field -> new Inquiry.Choice(field.getKey(), field.getValue().toString()))
                  .toList()));
    }
    for (Map.Entry<String, JsonNode> key : sweep.path("vary").properties()) {
      Stream<JsonNode> values =
          key.getValue().isArray() ? key.getValue().valueStream() : Stream.empty();
      axes.add(
          new Inquiry.Axis(
              key.getKey(),
              values
                  .map(
                      value ->
                          new Inquiry.Choice(
                              value.isTextual() ? value.asText() : value.toString(),
                              value.toString()))
                  .toList()));
    }
    if (axes.isEmpty() || axes.stream().anyMatch(axis -> axis.choices().isEmpty())) {
      faults.add(
          new Fault(
              "event",
              0,
              "sweep",
              "It varies nothing, or a key has no list of values.",
              "Give one like {\"vary\": {\"policy.rps\": [0, 0.2]}}."));
    }
    return axes;
  }

  /** Adds the keys that {@link #read} turns into the same inquiry. */
  static void write(Inquiry inquiry, ObjectNode event) throws IOException {
    for (Inquiry.Axis axis : inquiry.axes()) {
      ObjectNode sweep = event.withObjectProperty("sweep");
      for (Inquiry.Choice choice : axis.choices()) {
        if (axis.key().equals(Inquiry.SCENARIOS)) {
          sweep.withObjectProperty("scenarios").set(choice.label(), JSON.readTree(choice.value()));
        } else {
          sweep
              .withObjectProperty("vary")
              .withArrayProperty(axis.key())
              .add(JSON.readTree(choice.value()));
        }
      }
    }
    Inquiry.Contrast contrast = inquiry.contrast();
    if (contrast != null) {
      ObjectNode compare = event.putObject("compare");
      compare.set("merit_order", JSON.readTree(contrast.meritOrder()));
      compare.set("operated", JSON.readTree(contrast.operated()));
    }
  }
}
