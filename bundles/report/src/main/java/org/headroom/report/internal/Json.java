package org.headroom.report.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import org.headroom.storage.PlanFile;

/** Writes a page's data. */
final class Json {
  private static final JsonMapper MAPPER =
      JsonMapper.builder()
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
          .build();

  private Json() {}

  /** Drops what a study's page does not show, so that a sweep of many points stays small. */
  static ObjectNode outline(PlanFile file) {
    ObjectNode plan = file.json().deepCopy();
    plan.remove("scenario");
    plan.remove("years");
    for (JsonNode generator : plan.path("generators")) {
      if (generator instanceof ObjectNode fields) {
        fields.retain(
            "name", "technology", "unit_mw", "kept_units", "retired_units", "new_mw", "energy_gwh");
      }
    }
    return plan;
  }

  /** JSON with no angle bracket, so that no name can end the element that holds it. */
  static String inert(Page page) throws IOException {
    return MAPPER.writeValueAsString(page).replace("<", "\\u003c");
  }
}
