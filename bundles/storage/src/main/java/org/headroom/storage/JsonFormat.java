package org.headroom.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * One kind of document: a record as a JSON object with snake-case keys and a {@code
 * schema_version}. Each kind has a version of its own, which rises only by adding the migration
 * from the version before. So every earlier version stays readable.
 *
 * <p>A new key needs no new version if its absence has a meaning, since unknown keys are ignored.
 */
public final class JsonFormat<T extends Record> {
  private static final String VERSION_KEY = "schema_version";
  private static final ObjectMapper JSON =
      new ObjectMapper(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
                  .build())
          .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  private final String name;
  private final Class<T> type;
  private final List<Consumer<ObjectNode>> migrations;

  private JsonFormat(String name, Class<T> type, List<Consumer<ObjectNode>> migrations) {
    this.name = name;
    this.type = type;
    this.migrations = migrations;
  }

  /**
   * Version 1 of a format.
   *
   * @param name what an error calls such a document
   */
  public static <T extends Record> JsonFormat<T> of(String name, Class<T> type) {
    return new JsonFormat<>(name, type, List.of());
  }

  /** The next version, with the change that turns a document of this version into one of that. */
  public JsonFormat<T> nextVersion(Consumer<ObjectNode> migration) {
    return new JsonFormat<>(
        name, type, Stream.concat(migrations.stream(), Stream.of(migration)).toList());
  }

  /** The version that is written. */
  public int version() {
    return 1 + migrations.size();
  }

  public ObjectNode tree(T document) {
    ObjectNode fields = JSON.valueToTree(document);
    return JSON.createObjectNode().put(VERSION_KEY, version()).setAll(fields);
  }

  public byte[] bytes(T document) {
    return tree(document).toString().getBytes(UTF_8);
  }

  /** Reads a document of this version or an earlier one, and refuses a later one. */
  public T parse(byte[] bytes) throws IOException {
    return JSON.treeToValue(migrate(JSON.readTree(bytes)), type);
  }

  /** Brings a document up to this version, in place. */
  public ObjectNode migrate(JsonNode tree) throws FormatException {
    JsonNode stated = tree.path(VERSION_KEY);
    if (!(tree instanceof ObjectNode document) || !stated.isInt() || stated.intValue() < 1) {
      throw FormatException.damaged(
          0, VERSION_KEY, "The " + name + " has no " + VERSION_KEY + " of 1 or more.");
    }
    if (stated.intValue() > version()) {
      throw new FormatException(
          0,
          VERSION_KEY,
          "The %s has %s %d, and this release reads up to %d."
              .formatted(name, VERSION_KEY, stated.intValue(), version()),
          "Use a later release of Headroom.");
    }
    migrations.stream().skip(stated.intValue() - 1).forEach(step -> step.accept(document));
    return document.put(VERSION_KEY, version());
  }

  public void write(Path file, T document) throws IOException {
    DurableFiles.write(file, bytes(document));
  }

  /** Empty if there is no such file. */
  public Optional<T> read(Path file) throws IOException {
    return Files.exists(file) ? Optional.of(parse(Files.readAllBytes(file))) : Optional.empty();
  }
}
