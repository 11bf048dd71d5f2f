package org.headroom.paho;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;

/** An MQTT message. Nobody changes its arrays. */
@SuppressWarnings("ArrayRecordComponent") // Payloads are large, and are not copied.
public record Message(
    String topic,
    byte[] payload,
    boolean retained,
    @Nullable String responseTopic,
    byte @Nullable [] correlation) {
  public static Message of(String topic, byte[] payload) {
    return new Message(topic, payload, false, null, null);
  }

  /** A message that the broker keeps. An empty one clears the topic. */
  public static Message retained(String topic, byte[] payload) {
    return new Message(topic, payload, true, null, null);
  }

  public String text() {
    return new String(payload, UTF_8);
  }
}
