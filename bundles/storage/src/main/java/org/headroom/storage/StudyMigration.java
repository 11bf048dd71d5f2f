package org.headroom.storage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Grid;
import org.headroom.api.model.GridProperties;
import org.jspecify.annotations.Nullable;

/**
 * Brings a {@code study.json} of an earlier version up to date. A damaged part is left for the
 * reader to name.
 */
final class StudyMigration {
  private StudyMigration() {}

  /** Version 2 has grids and pathways, and its counts of units may be fractional. */
  static void toVersion2(ObjectNode document) {
    JsonNode study = document.path("study");
    add(study, "families", List.of());
    add(study, "grid", Grid.NONE);
    add(study, "pathway", null);
    add(study, "inheritance", null);
    migrateScenario(study.path("scenario"));
    for (JsonNode cluster : study.path("clusters")) {
      migrateGenerator(cluster.path("merged"));
      cluster.path("members").forEach(StudyMigration::migrateGenerator);
    }
    for (JsonNode year : study.path("years")) {
      for (JsonNode block : year.path("blocks")) {
        add(block, "zone_demand_mw", List.of());
        add(block, "fuel_prices", Map.of());
      }
    }
    migrateBase(document.path("base"));
  }

  private static void migrateScenario(JsonNode scenario) {
    add(scenario, "families", Map.of());
    JsonNode build = scenario.path("build");
    if (build.isObject()) {
      add(
          scenario,
          "fixed_build",
          Map.of("units", build, "storage_mwh", Map.of(), "lines_mw", Map.of()));
    } else {
      rename(scenario, "build", "fixed_build");
    }
  }

  private static void migrateGenerator(JsonNode generator) {
    rename(generator, "units", "existing_units");
    if (generator.path("max_new_units").asInt() == Generator.UNLIMITED) {
      add(generator, "new_units_limit", Double.POSITIVE_INFINITY);
    } else {
      rename(generator, "max_new_units", "new_units_limit");
    }
    add(generator, "grid", GridProperties.NONE);
    add(generator.path("fuel"), "price_series", null);
  }

  private static void migrateBase(JsonNode base) {
    add(base, "lines_mw", Map.of());
    add(base, "periods", Map.of());
    for (JsonNode build : base.path("builds")) {
      rename(build, "new_units", "built");
      rename(build, "retired_units", "retired");
      add(build, "storage_mwh", null);
    }
  }

  private static void add(JsonNode parent, String key, @Nullable Object value) {
    if (parent instanceof ObjectNode object && !object.has(key)) {
      object.set(key, ResultJson.MAPPER.valueToTree(value));
    }
  }

  private static void rename(JsonNode parent, String from, String to) {
    if (parent instanceof ObjectNode object && object.has(from)) {
      object.set(to, object.remove(from));
    }
  }
}
