package org.headroom.mqtt.internal;

import java.util.List;
import org.headroom.paho.Message;
import org.headroom.protocol.Status;
import org.headroom.protocol.Topics;

/** How the parts of a worker publish. */
interface Bus {
  Settings settings();

  /** Waits until the broker can be reached. The session is shared, so callers do not close it. */
  Session awaitSession() throws InterruptedException;

  /** Waits until a broker has the message. One that the broker forbids is logged and dropped. */
  void send(Message message) throws InterruptedException;

  default Topics topics() {
    return settings().topics();
  }

  default String name() {
    return settings().name();
  }

  default void status(String id, Status status) throws InterruptedException {
    send(Message.retained(topics().run(id, "status"), Status.FORMAT.bytes(status)));
  }

  /** Sends the payload to each response topic that the service may publish on. */
  default void answer(List<ReplyAddress> replies, byte[] payload) throws InterruptedException {
    for (ReplyAddress reply : replies) {
      if (topics().mayAnswerOn(reply.topic())) {
        send(reply.with(payload));
      }
    }
  }
}
