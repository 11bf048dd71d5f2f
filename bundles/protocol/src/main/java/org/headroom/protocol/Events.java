package org.headroom.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.Fault;
import org.headroom.api.inquiry.Inquiry;
import org.headroom.api.run.RunRequest;

/** Reads and writes the payload of {@code scenarios}. */
public final class Events {
  /** The latest version of an event that is read. One that states none is of version 1. */
  private static final int VERSION = 1;

  private static final int NESTING = 64;
  private static final List<String> KEYS =
      List.of(
          "schema_version",
          "id",
          "case",
          "tables",
          "base",
          "scenario",
          "follow",
          "compare",
          "sweep");
  private static final ObjectMapper JSON =
      new ObjectMapper(
              JsonFactory.builder()
                  .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                  .streamReadConstraints(
                      StreamReadConstraints.builder()
                          .maxNestingDepth(NESTING)
                          .maxStringLength(Integer.MAX_VALUE)
                          .build())
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private final List<Fault> faults = new ArrayList<>();

  private Events() {}

  /** The event's id if it has a usable one, even where the rest is broken or too large. */
  public static Optional<String> id(byte[] payload) {
    try (JsonParser parser = JSON.createParser(payload)) {
      if (parser.nextToken() == JsonToken.START_OBJECT) {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
          if (parser.currentName().equals("id")) {
            return Optional.ofNullable(parser.nextTextValue()).filter(RunRequest::isId);
          }
          parser.nextToken();
          parser.skipChildren();
        }
      }
      return Optional.empty();
    } catch (IOException e) {
      return Optional.empty(); // Reading the entire event reports why.
    }
  }

  /** Reads an event, and reports all its faults at once. */
  public static RunRequest read(byte[] payload, int limitMb) throws BadInputException {
    if (payload.length > (long) limitMb << 20) {
      throw refusal(
          0,
          "The event has " + payload.length + " bytes, and payload.limit.mb is " + limitMb + ".",
          "Put the case in the cases folder, and name it.");
    }
    try {
      JsonNode event = JSON.readTree(payload);
      if (!event.isObject()) {
        throw refusal(
            0,
            "The event is not a JSON object.",
            "Send one like {\"id\": \"a1\", \"case\": \"my-case\"}.");
      }
      return new Events().request(event);
    } catch (StreamConstraintsException e) {
      throw refusal(
          0,
          "The event is past a limit: nesting of "
              + NESTING
              + " levels, 1,000 digits in a number, or 50,000 characters in a key.",
          "");
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      throw refusal(
          at == null ? 0 : at.getLineNr(),
          "The event is not JSON: "
              + e.getOriginalMessage().replaceFirst("(?s) \\(start marker.*", "")
              + ".",
          "");
    } catch (IOException e) {
      throw refusal(0, "The event is not JSON text.", "Send it in UTF-8.");
    }
  }

  /** Writes an event that {@link #read} turns into the same request. */
  public static byte[] write(RunRequest request) throws IOException {
    ObjectNode event = JSON.createObjectNode().put("id", request.id());
    if (request.source() instanceof RunRequest.Named named) {
      event.put("case", named.name());
    } else if (request.source() instanceof RunRequest.Base base) {
      event.put("base", base.run());
    } else if (request.source() instanceof RunRequest.Tables tables) {
      ObjectNode files = event.putObject("tables");
      tables
          .files()
          .names()
          .forEach(
              name ->
                  files.putObject(name).put("base64", tables.files().bytes(name).orElseThrow()));
    }
    event.set("scenario", JSON.readTree(request.scenarioJson()));
    if (request.inquiry() != null) {
      StudyEvents.write(request.inquiry(), event);
    }
    return JSON.writeValueAsBytes(event.put("follow", request.follow()));
  }

  private RunRequest request(JsonNode event) throws BadInputException {
    JsonNode version = event.path("schema_version");
    if (event.hasNonNull("schema_version")
        && !(version.canConvertToExactIntegral()
            && version.doubleValue() >= 1
            && version.doubleValue() <= VERSION)) {
      fault(
          "schema_version",
          "This worker reads events up to version " + VERSION + ".",
          "Leave the key out, or use a later release of Headroom.");
      throw new BadInputException(faults);
    }
    event
        .propertyStream()
        .map(Map.Entry::getKey)
        .filter(key -> !KEYS.contains(key))
        .limit(KEYS.size())
        .forEach(
            key ->
                fault(
                    key,
                    "An event has no such key.",
                    "Its keys are " + String.join(", ", KEYS) + "."));
    if (!event.path("id").isTextual() || !RunRequest.isId(event.path("id").asText())) {
      fault(
          "id",
          "The id is missing or not allowed.",
          "Use a string of 1 to 64 letters, digits, '.', '_' or '-' that begins with a letter or digit.");
    }
    if (event.hasNonNull("scenario") && !event.get("scenario").isObject()) {
      fault("scenario", "It must be an object.", "");
    }
    if (event.hasNonNull("follow") && !event.get("follow").isBoolean()) {
      fault("follow", "It must be true or false.", "");
    }
    RunRequest.Source source = source(event);
    Inquiry inquiry = new StudyEvents(faults).read(event);
    if (!faults.isEmpty()) {
      throw new BadInputException(faults);
    }
    String scenario = event.hasNonNull("scenario") ? event.get("scenario").toString() : "{}";
    return new RunRequest(
        event.get("id").asText(), source, scenario, event.path("follow").asBoolean(), inquiry);
  }

  private RunRequest.Source source(JsonNode event) {
    if (Stream.of("case", "tables", "base").filter(event::hasNonNull).count() != 1) {
      fault("", "An event needs exactly one of case, tables and base.", "");
    }
    if (event.hasNonNull("tables")) {
      return new RunRequest.Tables(tables(event.get("tables")));
    }
    if (event.hasNonNull("base")) {
      if (!event.get("base").isTextual() || !RunRequest.isId(event.get("base").asText())) {
        fault("base", "It must be the id of an earlier run.", "");
      }
      return new RunRequest.Base(event.get("base").asText());
    }
    if (event.hasNonNull("case") && !event.get("case").isTextual()) {
      fault("case", "It must be the name of a case, as a string.", "");
    }
    return new RunRequest.Named(event.path("case").asText());
  }

  private CaseFiles tables(JsonNode tables) {
    Map<String, byte[]> files = new TreeMap<>();
    if (!tables.isObject()) {
      fault("tables", "It must be an object.", "Give each file's text under its name.");
    }
    for (Map.Entry<String, JsonNode> table : tables.properties()) {
      String name = table.getKey();
      JsonNode content = table.getValue();
      if (!CaseFiles.isSafeName(name)) {
        fault("tables", "\"" + name + "\" is not the name of a file inside a case.", "");
      } else if (content.isTextual()
          || (content.isObject() && name.endsWith(".json") && !content.has("base64"))) {
        files.put(
            name, (content.isTextual() ? content.asText() : content.toString()).getBytes(UTF_8));
      } else {
        decode(content.path("base64"))
            .ifPresentOrElse(
                bytes -> files.put(name, bytes),
                () ->
                    fault(
                        "tables",
                        "\"" + name + "\" cannot be read.",
                        "Give its text as a string, or its bytes as {\"base64\": \"...\"}."));
      }
    }
    return new CaseFiles(files);
  }

  private static Optional<byte[]> decode(JsonNode base64) {
    try {
      return Optional.ofNullable(base64.textValue()).map(Base64.getDecoder()::decode);
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  private void fault(String key, String problem, String remedy) {
    faults.add(new Fault("event", 0, key, problem, remedy));
  }

  private static BadInputException refusal(int row, String problem, String remedy) {
    return new BadInputException(new Fault("event", Math.max(0, row), "", problem, remedy));
  }
}
