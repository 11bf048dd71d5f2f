package org.headroom.results.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.headroom.api.model.AppliedFamily;
import org.headroom.api.model.FamilyId;
import org.headroom.api.model.FamilySettings;
import org.headroom.api.model.Series;
import org.headroom.api.plan.Contribution;
import org.headroom.api.plan.Outcome;
import org.headroom.api.results.Result;
import org.headroom.storage.PlanDocument.FamilyEntry;

/** The constraint families of a result, to and from their entries in {@code plan.json}. */
final class FamilyEntries {
  private FamilyEntries() {}

  /** A pathway only names its families. Their costs and figures are in its periods. */
  static List<FamilyEntry> of(Result result) {
    if (result.outcome() instanceof Outcome.Planned planned && result.study().pathway() == null) {
      return planned.plan().schedule().contributions().stream().map(FamilyEntries::entry).toList();
    }
    return result.families().stream()
        .map(family -> entry(new Contribution(family, 0, Map.of(), List.of())))
        .toList();
  }

  private static FamilyEntry entry(Contribution own) {
    FamilyId id = own.family().id();
    FamilySettings given = own.family().settings();
    Map<String, JsonNode> settings = new TreeMap<>();
    given.numbers().forEach((key, value) -> settings.put(key, DoubleNode.valueOf(value)));
    given.flags().forEach((key, value) -> settings.put(key, BooleanNode.valueOf(value)));
    given.texts().forEach((key, value) -> settings.put(key, TextNode.valueOf(value)));
    Map<String, String> columns = new TreeMap<>();
    own.columns().forEach(column -> columns.put(column, id.resultColumn(column)));
    return new FamilyEntry(
        id.name(), id.version(), id.codeDigest(), settings, own.costUsd(), own.figures(), columns);
  }

  /** Names the families that the study had, and of which its planner gave no account. */
  static List<String> warnings(Result result) {
    return Objects.requireNonNullElse(result.study().families(), List.<AppliedFamily>of()).stream()
        .filter(family -> !result.families().contains(family))
        .map(
            family ->
                "The constraint family \"%s\" is deployed, but the planner did not say that it applied it. The plan may break its constraints."
                    .formatted(family.id().name()))
        .toList();
  }

  static Contribution read(FamilyEntry entry, List<Map<String, Series>> hourly) {
    Map<String, Double> numbers = new TreeMap<>();
    Map<String, Boolean> flags = new TreeMap<>();
    Map<String, String> texts = new TreeMap<>();
    entry
        .settings()
        .forEach(
            (key, value) -> {
              if (value.isNumber()) {
                numbers.put(key, value.doubleValue());
              } else if (value.isBoolean()) {
                flags.put(key, value.booleanValue());
              } else {
                texts.put(key, value.asText());
              }
            });
    return new Contribution(
        new AppliedFamily(entry.id(), new FamilySettings(numbers, flags, texts)),
        entry.costUsd(),
        entry.figures(),
        hourly);
  }
}
