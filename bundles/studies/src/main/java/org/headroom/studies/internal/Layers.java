package org.headroom.studies.internal;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.headroom.api.input.ScenarioLayer;
import org.headroom.api.model.Pathway;
import org.headroom.api.model.Study;
import org.headroom.tables.Names;

/** Makes the scenarios that a comparison puts on top of a case. */
final class Layers {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Writes keys into the scenario of a case, or into that of one of its periods. */
  interface Writer {
    /** Periods count from 0, and a case that is no pathway is its own only period. */
    void write(int period, ObjectNode scenario);
  }

  private Layers() {}

  static ScenarioLayer of(String json) {
    return new ScenarioLayer("the comparison", json);
  }

  /** The studies of a pathway's periods, or else the study itself. */
  static List<Study> periods(Study study) {
    Pathway<Study> pathway = study.pathway();
    return pathway == null ? List.of(study) : pathway.contents();
  }

  /** In a pathway the keys go into each period's own scenario, which would override the case's. */
  static ScenarioLayer inEachPeriod(Study study, Writer writer) {
    ObjectNode root = JSON.createObjectNode();
    for (int p = 0; p < periods(study).size(); p++) {
      writer.write(
          p,
          study.pathway() == null
              ? root
              : root.withObjectProperty("periods")
                  .putObject(Integer.toString(p + 1))
                  .putObject("scenario"));
    }
    return of(root.toString());
  }

  static JsonNode parse(String json) {
    try {
      return JSON.readTree(json);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException("A resolved scenario is not JSON.", e);
    }
  }

  /** The key of an object that stands for a name, whatever its letter case and spacing. */
  static Optional<String> spelling(JsonNode object, String name) {
    return object
        .propertyStream()
        .map(Map.Entry::getKey)
        .filter(key -> Names.key(key).equals(Names.key(name)))
        .findFirst();
  }
}
