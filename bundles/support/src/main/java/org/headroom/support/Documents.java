package org.headroom.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Records as JSON objects with snake-case keys and a {@code schema_version}. */
public final class Documents {
  private static final String VERSION_KEY = "schema_version";
  private static final int VERSION = 1;
  private static final ObjectMapper JSON =
      new ObjectMapper()
          .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  static {
    JSON.getFactory()
        .setStreamReadConstraints(
            com.fasterxml.jackson.core.StreamReadConstraints.builder()
                .maxStringLength(Integer.MAX_VALUE)
                .build());
  }

  private Documents() {}

  public static ObjectNode tree(Record document) {
    ObjectNode fields = JSON.valueToTree(document);
    return JSON.createObjectNode().put(VERSION_KEY, VERSION).setAll(fields);
  }

  public static byte[] bytes(Record document) {
    return tree(document).toString().getBytes(UTF_8);
  }

  /** Reads a document, and refuses one from a later version of Headroom. */
  public static <T extends Record> T parse(byte[] bytes, Class<T> type) throws IOException {
    JsonNode tree = JSON.readTree(bytes);
    if (tree.path(VERSION_KEY).asInt() != VERSION) {
      throw new IOException(
          "This version of Headroom reads only a " + VERSION_KEY + " of " + VERSION + ".");
    }
    return JSON.treeToValue(tree, type);
  }

  public static void write(Path file, Record document) throws IOException {
    Durable.write(file, bytes(document));
  }

  public static <T extends Record> Optional<T> read(Path file, Class<T> type) throws IOException {
    return Files.exists(file)
        ? Optional.of(parse(Files.readAllBytes(file), type))
        : Optional.empty();
  }
}
