package org.headroom.mqtt.internal;

import java.util.List;
import java.util.Objects;
import org.headroom.api.input.Text;
import org.headroom.paho.Link;
import org.headroom.paho.Message;
import org.headroom.paho.RefusedException;
import org.headroom.protocol.Status;
import org.headroom.protocol.Topics;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** How the parts of a worker publish. */
record Bus(Settings settings, Link link) {
  private static final Logger LOG = LoggerFactory.getLogger(Bus.class);

  Topics topics() {
    return settings.topics();
  }

  String name() {
    return settings.name();
  }

  /** Waits until a broker has the message. One that the broker forbids is logged and dropped. */
  void send(Message message) throws InterruptedException {
    try {
      link.publish(message);
    } catch (RefusedException e) {
      LOG.error("{}", Text.printable(Objects.toString(e.getMessage())));
    }
  }

  void status(String id, Status status) throws InterruptedException {
    send(Message.retained(topics().run(id, "status"), Status.FORMAT.bytes(status)));
  }

  /** Sends the payload to each response topic that the service may publish on. */
  void answer(List<ReplyAddress> replies, byte[] payload) throws InterruptedException {
    for (ReplyAddress reply : replies) {
      if (topics().mayAnswerOn(reply.topic())) {
        send(reply.with(payload));
      }
    }
  }
}
