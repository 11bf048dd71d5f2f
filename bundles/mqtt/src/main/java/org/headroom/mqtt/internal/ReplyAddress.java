package org.headroom.mqtt.internal;

import java.util.Base64;
import java.util.List;
import org.headroom.paho.Message;
import org.jspecify.annotations.Nullable;

/**
 * Where a request wants its answer.
 *
 * @param correlation in Base64
 */
record ReplyAddress(String topic, @Nullable String correlation) {
  static List<ReplyAddress> of(Message request) {
    byte[] data = request.correlation();
    return request.responseTopic() == null
        ? List.of()
        : List.of(
            new ReplyAddress(
                request.responseTopic(),
                data == null ? null : Base64.getEncoder().encodeToString(data)));
  }

  Message with(byte[] payload) {
    return new Message(
        topic,
        payload,
        false,
        null,
        correlation == null ? null : Base64.getDecoder().decode(correlation));
  }
}
