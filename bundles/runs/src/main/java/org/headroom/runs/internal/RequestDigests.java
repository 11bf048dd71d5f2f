package org.headroom.runs.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.Collectors;
import org.headroom.api.run.RunRequest;

/** The fingerprints of requests. Equal ones prove a repeat: see {@link RepeatedRequests}. */
final class RequestDigests {
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);

  private RequestDigests() {}

  static String of(RunRequest request) {
    ObjectNode all = JSON.createObjectNode().put("follow", request.follow());
    if (request.source() instanceof RunRequest.Named named) {
      all.put("case", named.name());
    } else if (request.source() instanceof RunRequest.Base base) {
      all.put("base", base.run());
    } else if (request.source() instanceof RunRequest.Tables tables) {
      ObjectNode files = all.putObject("tables");
      tables
          .files()
          .names()
          .forEach(name -> files.put(name, sha256(tables.files().bytes(name).orElseThrow())));
    }
    if (request.inquiry() != null) {
      all.set("inquiry", JSON.valueToTree(request.inquiry()));
    }
    try {
      all.set("scenario", JSON.readTree(request.scenarioJson()));
    } catch (IOException e) {
      all.put("scenario", request.scenarioJson()); // The importer reads more than strict JSON.
    }
    return sha256(canonical(all).getBytes(UTF_8));
  }

  private static String canonical(JsonNode node) {
    if (node.isObject()) {
      return node.propertyStream()
          .sorted(Map.Entry.comparingByKey())
          .map(
              field ->
                  JSON.getNodeFactory().textNode(field.getKey())
                      + ":"
                      + canonical(field.getValue()))
          .collect(Collectors.joining(",", "{", "}"));
    } else if (node.isArray()) {
      return node.valueStream()
          .map(RequestDigests::canonical)
          .collect(Collectors.joining(",", "[", "]"));
    }
    return node.isNumber() ? node.decimalValue().stripTrailingZeros().toString() : node.toString();
  }

  private static String sha256(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("Every JVM has SHA-256", e);
    }
  }
}
