package org.headroom.storage;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.stream.Collectors;
import org.headroom.api.model.Series;

/** The one JSON dialect of results: keys and constants in snake case, unknown keys passed over. */
public final class ResultJson {

  public static final JsonMapper MAPPER =
      JsonMapper.builder()
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
          .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
          .addMixIn(Series.class, SeriesAsArray.class)
          .build();

  private abstract static class SeriesAsArray {
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static Series of(double... values) {
      return Series.of(values);
    }

    @JsonValue
    abstract double[] toArray();
  }

  private ResultJson() {}

  public static String compact(Object value) {
    try {
      return MAPPER.writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static String pretty(Object value) {
    DefaultIndenter lines = new DefaultIndenter("  ", "\n");
    try {
      return MAPPER
              .writer(new DefaultPrettyPrinter().withObjectIndenter(lines).withArrayIndenter(lines))
              .writeValueAsString(value)
          + "\n";
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Parses a stored file's JSON. */
  public static JsonNode tree(byte[] bytes) throws FormatException {
    try {
      return MAPPER.readTree(bytes);
    } catch (IOException e) {
      int row =
          e instanceof JsonProcessingException json && json.getLocation() != null
              ? json.getLocation().getLineNr()
              : 0;
      throw FormatException.damaged(row, "", "It is not valid JSON.");
    }
  }

  /**
   * Reads a record from a document.
   *
   * @param complete whether a key that is absent is a fault, rather than null or 0
   */
  public static <T> T bind(JsonNode document, Class<T> type, boolean complete)
      throws FormatException {
    ObjectReader reader =
        complete
            ? MAPPER.reader(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            : MAPPER.reader();
    try {
      return reader.treeToValue(document, type);
    } catch (JsonProcessingException e) {
      String key =
          e instanceof JsonMappingException mapping
              ? mapping.getPath().stream()
                  .map(JsonMappingException.Reference::getFieldName)
                  .filter(Objects::nonNull)
                  .collect(Collectors.joining("."))
              : "";
      throw FormatException.damaged(0, key, "A value is missing, or is of the wrong kind.");
    }
  }

  /** Parses text that Headroom wrote. */
  public static <T> T parse(String json, Class<T> type) {
    try {
      return MAPPER.readValue(json, type);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(
          "This is not Headroom's JSON: " + e.getOriginalMessage(), e);
    }
  }
}
