package org.headroom.mqtt.internal;

import java.io.IOException;
import org.headroom.paho.Message;
import org.headroom.storage.JsonFormat;
import org.slf4j.LoggerFactory;

/**
 * A retained note that says up to when the broker has had this worker's results. A broker that
 * restarts from an earlier save has an earlier note, and so shows which results it has lost.
 */
record DeliveryMark(long epochMillis) {
  private static final JsonFormat<DeliveryMark> FORMAT =
      JsonFormat.of("delivery mark", DeliveryMark.class);

  /** A broker that has no note, or cannot be asked, is taken to have lost everything. */
  static DeliveryMark read(Bus bus) throws InterruptedException {
    String topic = topic(bus);
    while (true) {
      Session shared = bus.awaitSession();
      try (ExclusiveConnection connection =
          bus.connect(bus.settings().clientId(bus.name(), "mark"))) {
        byte[] payload = connection.retained(topic).get(topic);
        return payload == null ? new DeliveryMark(0) : FORMAT.parse(payload);
      } catch (IOException e) {
        bus.pause(500);
        if (!shared.isLost()) {
          return new DeliveryMark(0);
        }
      }
    }
  }

  /** It goes out only on this connection: after any other, the broker's note must be read first. */
  void write(Bus bus, Session shared) throws InterruptedException {
    try {
      shared.publish(Message.retained(topic(bus), FORMAT.bytes(this)));
    } catch (IOException e) {
      LoggerFactory.getLogger(DeliveryMark.class).debug("The broker keeps an earlier mark", e);
    }
  }

  private static String topic(Bus bus) {
    return bus.topics().pool("delivered", bus.name());
  }
}
