package org.headroom.report.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.headroom.storage.PlanFile;

/** Prepares {@code plan.json} for a page. */
final class PlanJson {
  private static final String GENERATORS = "generators";
  private static final String CLUSTERS = "clusters";
  private static final String PERIODS = "periods";
  private static final String UNIT_MW = "unit_mw";
  private static final String TECHNOLOGY = "technology";
  private static final List<String> OUTLINE_OF_GENERATOR =
      List.of(
          "name",
          TECHNOLOGY,
          "kind",
          UNIT_MW,
          "kept_units",
          "retired_units",
          "new_mw",
          "energy_gwh",
          "storage_mwh",
          "built_mw",
          "retired_mw",
          "installed_mw");

  // Each begins with the key of its MW.
  private static final List<String> EXPIRED_PLANT = List.of("expired_mw", "expired_storage_mwh");
  private static final List<String> NEW_PLANT = List.of("new_mw", "new_units", "extra_storage_mwh");
  private static final List<String> BUILT_PLANT =
      List.of("built_mw", "built_units", "built_storage_mwh");

  /** A build under this share of peak demand is a solver's round-off, and is shown as none. */
  private static final double LEAST_SHARE_OF_PEAK = 1e-6;

  private PlanJson() {}

  /**
   * The document with each generator under its group's technology. Where groups are summed, {@code
   * generators} has an entry for each, in units of 1 MW, and {@code clusters} has what it had
   * before. The same goes for each period.
   */
  static ObjectNode grouped(PlanFile file, PlantGroups groups) {
    ObjectNode plan = file.json().deepCopy();
    // Release 0.1.0 wrote none of these.
    List.of("lines", "zones", "policies", PERIODS).forEach(plan::withArrayProperty);
    if (groups.isEmpty()) {
      return plan;
    }
    double leastMw = LEAST_SHARE_OF_PEAK * Math.abs(PageUnits.peakMw(file.plan()));
    for (ObjectNode part : withPeriods(plan)) {
      objects(part.path("lines")).forEach(line -> dropRoundOff(line, leastMw));
      List<ObjectNode> clusters = objects(part.path(GENERATORS));
      for (ObjectNode cluster : clusters) {
        dropRoundOff(cluster, leastMw);
        groups
            .find(cluster.path("name").asText())
            .ifPresent(
                group -> cluster.put(TECHNOLOGY, group.technology()).put("kind", group.kind()));
      }
      if (groups.areSummed()) {
        part.put("grouped", true);
        part.putArray(CLUSTERS).addAll(clusters);
        part.putArray(GENERATORS).addAll(summed(clusters));
      }
    }
    return plan;
  }

  /** Drops what a study's page does not show, so that a sweep of many points stays small. */
  static ObjectNode outline(PlanFile file, PlantGroups groups) {
    ObjectNode plan = grouped(file, groups);
    plan.remove(List.of("scenario", "years"));
    for (ObjectNode part : withPeriods(plan)) {
      part.remove(CLUSTERS);
      objects(part.path(GENERATORS)).forEach(generator -> generator.retain(OUTLINE_OF_GENERATOR));
    }
    objects(plan.path("lines")).forEach(line -> line.retain("name", "new_mw"));
    objects(plan.path("zones")).forEach(zone -> zone.retain("name", "mean_price_usd_per_mwh"));
    objects(plan.path("policies")).forEach(policy -> policy.remove("years"));
    return plan;
  }

  /** What a pathway's page shows of a period's own document. */
  static ObjectNode ofPeriod(PlanFile file, PlantGroups groups) {
    return grouped(file, groups).retain("costs_usd", "lines", "zones", "policies");
  }

  /** Sets a cluster's or a line's build to 0 if it is too small, and all of a cluster that is. */
  private static void dropRoundOff(ObjectNode entry, double leastMw) {
    double installedMw = entry.path("installed_mw").asDouble(entry.path("new_mw").asDouble());
    boolean keepsNone = entry.has(TECHNOLOGY) && entry.path("kept_units").asDouble() == 0;
    List<String> keys = new ArrayList<>();
    if (keepsNone && installedMw < leastMw) {
      keys.addAll(NEW_PLANT);
      keys.addAll(BUILT_PLANT);
      keys.addAll(List.of("installed_mw", "storage_mwh", "energy_gwh", "charge_gwh"));
    }
    for (List<String> build : List.of(NEW_PLANT, BUILT_PLANT, EXPIRED_PLANT)) {
      double mw = entry.path(build.get(0)).asDouble();
      if (mw > 0 && mw < leastMw) {
        keys.addAll(build);
      }
    }
    keys.stream().filter(entry::has).forEach(key -> entry.put(key, 0));
  }

  private static List<ObjectNode> withPeriods(ObjectNode plan) {
    return Stream.concat(Stream.of(plan), objects(plan.path(PERIODS)).stream()).toList();
  }

  private static List<ObjectNode> objects(JsonNode array) {
    List<ObjectNode> objects = new ArrayList<>();
    for (JsonNode each : array) {
      if (each instanceof ObjectNode object) {
        objects.add(object);
      }
    }
    return objects;
  }

  private static Collection<ObjectNode> summed(List<ObjectNode> clusters) {
    Map<String, ObjectNode> totals = new LinkedHashMap<>();
    for (ObjectNode cluster : clusters) {
      ObjectNode total =
          totals.computeIfAbsent(
              cluster.path(TECHNOLOGY).asText(),
              name -> cluster.objectNode().put("name", name).put(TECHNOLOGY, name));
      total.putIfAbsent("kind", cluster.path("kind"));
      add(total, cluster);
      total.put(UNIT_MW, 1);
    }
    return totals.values();
  }

  private static void add(ObjectNode total, JsonNode part) {
    for (Map.Entry<String, JsonNode> field : part.properties()) {
      String key = field.getKey();
      if (field.getValue().isObject()) {
        add(total.withObjectProperty(key), field.getValue());
      } else if (field.getValue().isNumber()) {
        double size = key.endsWith("_units") ? part.path(UNIT_MW).asDouble() : 1;
        total.put(key, total.path(key).asDouble() + size * field.getValue().asDouble());
      }
    }
  }
}
