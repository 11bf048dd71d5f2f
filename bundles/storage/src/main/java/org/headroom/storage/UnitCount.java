package org.headroom.storage;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.IntNode;
import java.io.IOException;

/** Writes a count of units as a JSON integer where it is one, and otherwise with all its digits. */
public final class UnitCount extends JsonSerializer<Double> {
  public static JsonNode node(double units) {
    return units == (int) units ? IntNode.valueOf((int) units) : DoubleNode.valueOf(units);
  }

  @Override
  public void serialize(Double units, JsonGenerator json, SerializerProvider provider)
      throws IOException {
    node(units).serialize(json, provider);
  }
}
