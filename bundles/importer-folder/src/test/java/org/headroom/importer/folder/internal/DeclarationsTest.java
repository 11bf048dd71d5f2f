package org.headroom.importer.folder.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.headroom.api.model.Reserve;
import org.headroom.api.model.Trait;
import org.headroom.tables.CaseColumn.In;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds the published schema and the manual to the declarations of keys and columns. */
class DeclarationsTest {
  private static final ObjectMapper JSON = new ObjectMapper(SettingParser.JSON.copy());
  private static final Path DOCS = Path.of("..", "..", "docs");

  private static String schemaText;
  private static JsonNode schema;
  private static String manual;

  @BeforeAll
  static void readTheDocs() throws IOException {
    schemaText = Files.readString(DOCS.resolve("schemas/scenario.schema.json"));
    schema = JSON.readTree(schemaText);
    manual =
        Files.readString(DOCS.resolve("cases.md"))
            + Files.readString(DOCS.resolve("grid-cases.md"));
  }

  private static JsonNode defaults() throws IOException {
    return JSON.readTree(new ScenarioDefaults(ScenarioKeys.all()).layer().toJson());
  }

  /** The schema's keys, by their paths as they are declared. */
  private static void collect(String path, JsonNode node, Map<String, JsonNode> keys) {
    JsonNode resolved = node.has("$ref") ? schema.at(node.get("$ref").asText().substring(1)) : node;
    if (resolved.has("properties")) {
      String prefix = path.isEmpty() ? "" : path + ".";
      for (Map.Entry<String, JsonNode> key : resolved.get("properties").properties()) {
        boolean product =
            path.equals("reserves")
                && Stream.of(Reserve.values()).anyMatch(each -> each.key().equals(key.getKey()));
        collect(prefix + (product ? "PRODUCT" : key.getKey()), key.getValue(), keys);
      }
      return;
    }
    keys.put(path, node);
    if (resolved.path("items").has("properties")) {
      collect(path + ".N", resolved.get("items"), keys);
    }
  }

  private static String section(String heading) {
    int from = manual.indexOf(heading);
    return manual.substring(from, manual.indexOf("\n##", from + heading.length()));
  }

  @Test
  void theSchemaHasTheDeclaredKeysAndDefaults() throws IOException {
    Map<String, JsonNode> published = new TreeMap<>();
    collect("", schema, published);

    assertThat(published.keySet())
        .containsExactlyInAnyOrderElementsOf(
            ScenarioKeys.all().stream().map(ScenarioKey::path).toList());
    for (ScenarioKey<?> key : ScenarioKeys.all()) {
      if (key.defaultJson() != null && !List.of("null", "{}").contains(key.defaultJson())) {
        assertThat(published.get(key.path()).get("default"))
            .as(key.path())
            .isEqualTo(JSON.readTree(key.defaultJson()));
      }
    }
  }

  /** The reader is more lenient only in what people type: 1 for true, or a number for a name. */
  @Test
  void theSchemaAndTheReaderAgreeOnValues() throws Exception {
    Schema published =
        SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12).getSchema(schemaText);
    List<String> disagreements = new ArrayList<>();
    for (ScenarioKey<?> key : ScenarioKeys.all()) {
      for (String value : List.of("null", "true", "-1", "0", "0.5", "1", "2", "2.5", "3.5")) {
        String layer = layerWith(key, value);
        boolean fits = published.validate(layer, InputFormat.JSON).isEmpty();
        boolean lenient =
            key.equals(ScenarioKeys.SCHEMA)
                || key.equals(ScenarioKeys.SOLVER)
                || ("true".equals(key.defaultJson()) && value.matches("[01]"))
                || (key.defaultJson() == null && value.equals("null"));
        // The probabilities of the years must also add up to 1.
        boolean sums = key.equals(ScenarioKeys.YEAR_PROBABILITY) && value.equals("0.5");
        if (fits != isRead(layer) && !(lenient && !fits) && !sums) {
          disagreements.add(
              layer + (fits ? " fits the schema alone" : " is read, against the schema"));
        }
      }
    }
    assertThat(disagreements).isEmpty();
  }

  private static String layerWith(ScenarioKey<?> key, String value) throws IOException {
    ObjectNode layer = JSON.createObjectNode();
    ObjectNode parent = layer;
    if (key.path().startsWith("years.N")) {
      parent = layer.putArray("years").addObject().put("timeseries", "timeseries.csv");
    } else if (key.path().startsWith("periods.N")) {
      parent = layer.putArray("periods").addObject().put("year", 2030).put("years", 5);
    } else if (key.path().startsWith("system.demand_response.N")) {
      parent =
          layer
              .putObject("system")
              .putArray("demand_response")
              .addObject()
              .put("share", 0.1)
              .put("usd_per_mwh", 300);
    } else {
      for (String part : key.parts().subList(0, key.parts().size() - 1)) {
        parent = parent.putObject(part.equals("PRODUCT") ? "tertiary" : part);
      }
    }
    parent.set(key.name(), JSON.readTree(value));
    return layer.toString();
  }

  private static boolean isRead(String layer) {
    return new Tiny().put("scenario.json", layer).faults().isEmpty();
  }

  @Test
  void theManualShowsEveryDefaultAndNamesEveryOtherKey() throws IOException {
    String text = section("## The scenario");
    String shown = text.substring(text.indexOf("```jsonc") + 8, text.indexOf("\n```\n"));

    assertThat(JSON.readTree(shown)).isEqualTo(defaults());
    ScenarioKeys.all().stream()
        .filter(key -> key.defaultJson() == null)
        .forEach(key -> assertThat(text).contains(key.name()));
  }

  @Test
  void theSchemaOverridesTheDeclaredColumns() {
    for (In table : List.of(In.GENERATORS, In.FUELS, In.LINES, In.POLICIES)) {
      JsonNode names =
          schema.at(
              "/properties/"
                  + table.name().toLowerCase(Locale.ROOT)
                  + "/additionalProperties/propertyNames/enum");
      assertThat(names.valueStream().map(JsonNode::asText))
          .containsExactlyInAnyOrderElementsOf(table.headers().subList(1, table.headers().size()));
    }
  }

  @Test
  void theManualHasEveryColumnAndItsDefault() {
    String technologies = section("### technologies.csv");
    for (In table : In.values()) {
      String text =
          section("### " + table.name().toLowerCase(Locale.ROOT) + ".csv")
              + (table == In.GENERATORS ? technologies : "");
      table.headers().forEach(header -> assertThat(text).contains("`" + header + "`"));
    }
    for (Trait trait : Trait.values()) {
      Matcher shown =
          Pattern.compile("`" + trait.column() + "`(?: \\(([\\d.]+)\\))?").matcher(technologies);
      assertThat(shown.find()).isTrue();
      assertThat(shown.group(1) == null ? 0 : Double.parseDouble(shown.group(1)))
          .as(trait.column())
          .isEqualTo(trait.absent());
    }
  }
}
