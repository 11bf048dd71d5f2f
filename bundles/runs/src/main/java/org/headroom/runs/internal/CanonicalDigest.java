package org.headroom.runs.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Map;
import org.headroom.storage.Sha256;

/**
 * The SHA-256 of a sequence of values. Each goes in with its length, so no two sequences give the
 * same bytes. Workers compare these digests, so the encoding must not change.
 */
final class CanonicalDigest {
  private static final ObjectMapper JSON =
      new ObjectMapper()
          .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private final MessageDigest sha = Sha256.newDigest();

  CanonicalDigest count(int count) {
    sha.update(ByteBuffer.allocate(Integer.BYTES).putInt(count).array());
    return this;
  }

  CanonicalDigest bytes(byte[] bytes) {
    count(bytes.length).sha.update(bytes);
    return this;
  }

  /** As UTF-16 code units, since an encoder would turn every lone surrogate into "?". */
  CanonicalDigest text(String text) {
    ByteBuffer units = ByteBuffer.allocate(Character.BYTES * text.length());
    units.asCharBuffer().put(text);
    return bytes(units.array());
  }

  CanonicalDigest json(String json) {
    return json(json.getBytes(UTF_8));
  }

  /** The value of strict JSON. Anything else counts byte for byte. */
  CanonicalDigest json(byte[] json) {
    CanonicalDigest value = new CanonicalDigest();
    try {
      value.add(JSON.readTree(json));
    } catch (IOException | NumberFormatException | ArithmeticException notStrict) {
      return text("bytes").bytes(json);
    }
    return text("json").text(value.hex());
  }

  private void add(JsonNode node) {
    if (node.isObject()) {
      text("object").count(node.size());
      for (Map.Entry<String, JsonNode> field :
          node.propertyStream().sorted(Map.Entry.comparingByKey()).toList()) {
        text(field.getKey()).add(field.getValue());
      }
    } else if (node.isArray()) {
      text("array").count(node.size());
      for (JsonNode element : node) {
        add(element);
      }
    } else if (node.isNumber()) {
      text("number").text(node.decimalValue().stripTrailingZeros().toString());
    } else {
      text(node.isTextual() ? "string" : "literal").text(node.asText());
    }
  }

  String hex() {
    return HexFormat.of().formatHex(sha.digest());
  }
}
