package org.headroom.it;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The JSON Schemas that the docs publish. */
final class Schemas {
  private static final String BASE = "https://schemas.invalid/";
  private static final Map<String, Schema> LOADED = new ConcurrentHashMap<>();
  private static final SchemaRegistry REGISTRY =
      SchemaRegistry.withDefaultDialect(
          SpecificationVersion.DRAFT_2020_12, builder -> builder.schemas(texts()));

  private Schemas() {}

  /** What a payload breaks of a schema. */
  static List<String> faults(String name, String payload) {
    Schema schema =
        LOADED.computeIfAbsent(
            name, key -> REGISTRY.getSchema(SchemaLocation.of(BASE + key + ".schema.json")));
    return schema.validate(payload, InputFormat.JSON).stream()
        .map(error -> name + ": " + error)
        .toList();
  }

  private static Map<String, String> texts() {
    Map<String, String> texts = new HashMap<>();
    try (Stream<Path> files = Files.list(Build.ROOT.resolve("docs/schemas"))) {
      for (Path file : files.toList()) {
        texts.put(BASE + file.getFileName(), Files.readString(file));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return texts;
  }
}
