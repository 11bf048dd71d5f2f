package org.headroom.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonFormatTest {
  record Plant(String plantName, int sizeKw) {}

  private static final Plant PLANT = new Plant("a", 2000);

  /** Version 1 had {@code mw}, and version 2 had {@code size_mw}. Each step needs the last. */
  private static final JsonFormat<Plant> FIRST = JsonFormat.of("plant", Plant.class);

  private static final JsonFormat<Plant> THIRD =
      FIRST
          .nextVersion(plant -> plant.set("size_mw", plant.remove("mw")))
          .nextVersion(plant -> plant.put("size_kw", 1000 * plant.remove("size_mw").asInt()));

  private static Plant parse(String json) throws IOException {
    return THIRD.parse(json.getBytes(UTF_8));
  }

  @Test
  void writesItsVersionFirstAndSnakeCaseKeys() {
    assertThat(THIRD.bytes(PLANT))
        .asString(UTF_8)
        .isEqualTo("{\"schema_version\":3,\"plant_name\":\"a\",\"size_kw\":2000}");
  }

  @ParameterizedTest
  @CsvSource({"1, mw, 2", "2, size_mw, 2", "3, size_kw, 2000"})
  void readsEveryEarlierVersionThroughItsMigrationsInOrder(int version, String key, int size)
      throws IOException {
    assertThat(
            parse(
                "{\"schema_version\":%s,\"plant_name\":\"a\",\"%s\":%s}"
                    .formatted(version, key, size)))
        .isEqualTo(PLANT);
  }

  @Test
  void aMigratedDocumentStatesTheCurrentVersion() throws IOException {
    JsonNode old = new ObjectMapper().readTree("{\"schema_version\":1,\"mw\":2}");

    assertThat(THIRD.migrate(old)).hasToString("{\"schema_version\":3,\"size_kw\":2000}");
  }

  @Test
  void refusesALaterVersion() {
    assertThatThrownBy(() -> parse("{\"schema_version\":4}"))
        .isInstanceOf(IOException.class)
        .hasMessageStartingWith("The plant has schema_version 4, and this release reads up to 3.");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "null",
        "[]",
        "{}",
        "{\"schema_version\":0}",
        "{\"schema_version\":\"1\"}",
        "{\"schema_version\":1.5}"
      })
  void refusesADocumentWithNoVersion(String json) {
    assertThatThrownBy(() -> parse(json))
        .isInstanceOf(IOException.class)
        .hasMessage(
            "The plant has no schema_version of 1 or more. Give the file as Headroom wrote it.");
  }

  @Test
  void ignoresUnknownKeys() throws IOException {
    assertThat(parse("{\"schema_version\":3,\"plant_name\":\"a\",\"size_kw\":2000,\"new\":[1]}"))
        .isEqualTo(PLANT);
  }

  @Test
  void eachFormatHasAVersionOfItsOwn() {
    record Site(String name) {}
    JsonFormat<Site> sites = JsonFormat.of("site", Site.class).nextVersion(site -> {});

    assertThat(List.of(FIRST.version(), sites.version(), THIRD.version())).containsExactly(1, 2, 3);
    assertThat(sites.tree(new Site("x")).path("schema_version").asInt()).isEqualTo(2);
    assertThatThrownBy(() -> sites.parse(THIRD.bytes(PLANT))).hasMessageContaining("reads up to 2");
  }

  @Test
  void readsAFileBackAndNothingWhereThereIsNone(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("plant.json");
    assertThat(THIRD.read(file)).isEmpty();

    THIRD.write(file, PLANT);
    assertThat(THIRD.read(file)).contains(PLANT);
  }
}
