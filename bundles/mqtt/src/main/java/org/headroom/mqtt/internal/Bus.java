package org.headroom.mqtt.internal;

import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.headroom.api.input.Text;
import org.headroom.paho.Message;
import org.headroom.paho.RefusedException;
import org.headroom.protocol.Status;
import org.headroom.protocol.Topics;
import org.slf4j.LoggerFactory;

/** How the parts of a worker publish. */
interface Bus {
  Settings settings();

  /** Waits until the broker can be reached. The session is shared, so callers do not close it. */
  Session awaitSession() throws InterruptedException;

  /** Waits until a broker has the message, or has refused it. */
  void publish(Message message) throws RefusedException, InterruptedException;

  /** As {@link #publish}, where nothing more can be done about a refusal than to log it. */
  default void send(Message message) throws InterruptedException {
    try {
      publish(message);
    } catch (RefusedException e) {
      log(e);
    }
  }

  default Topics topics() {
    return settings().topics();
  }

  default String name() {
    return settings().name();
  }

  /** Publishes a status in an envelope. One that is over the broker's limit is shortened. */
  default void publishStatus(Status status, Function<byte[], Message> envelope)
      throws RefusedException, InterruptedException {
    Iterator<Integer> lengths = List.of(64, 16, 4, 1).iterator();
    byte[] payload = Status.FORMAT.bytes(status);
    while (true) {
      try {
        publish(envelope.apply(payload));
        return;
      } catch (RefusedException e) {
        int refusedBytes = payload.length;
        while (payload.length >= refusedBytes) {
          if (!e.mayBeSize() || !lengths.hasNext()) {
            throw e;
          }
          int items = lengths.next();
          payload = Status.FORMAT.bytes(status.shortened(items, 100 + 10 * items));
        }
      }
    }
  }

  /** As {@link #publishStatus}, and logs a refusal. */
  default void sendStatus(Status status, Function<byte[], Message> envelope)
      throws InterruptedException {
    try {
      publishStatus(status, envelope);
    } catch (RefusedException e) {
      log(e);
    }
  }

  default void status(String id, Status status) throws InterruptedException {
    sendStatus(status, payload -> Message.retained(topics().run(id, "status"), payload));
  }

  /** Publishes the rejection of an event that has no status topic of its own. */
  default void rejected(Status status) throws InterruptedException {
    sendStatus(status, payload -> Message.of(topics().rejected(), payload));
  }

  /** Sends a status to each response topic that the service may publish on. */
  default void answer(List<ReplyAddress> replies, Status status) throws InterruptedException {
    for (ReplyAddress reply : replies) {
      if (topics().mayAnswerOn(reply.topic())) {
        sendStatus(status, reply::with);
      }
    }
  }

  private static void log(RefusedException refusal) {
    LoggerFactory.getLogger(Bus.class).error("{}", Text.printable("" + refusal.getMessage()));
  }
}
