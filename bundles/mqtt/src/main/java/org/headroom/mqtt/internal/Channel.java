package org.headroom.mqtt.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.util.RawValue;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.headroom.api.input.Text;
import org.headroom.paho.Message;
import org.headroom.paho.RefusedException;
import org.headroom.protocol.Status;
import org.headroom.protocol.Topics;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A way to publish: a worker's shared connection, or the session of one run. */
interface Channel {
  Settings settings();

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

  /**
   * Sends a run's last status to a response topic, with its plan or summary under that name. A
   * response topic gets one message, so a document that does not fit in it is left out.
   */
  default void answer(ReplyAddress reply, Status status, String name, @Nullable String document)
      throws RefusedException, InterruptedException {
    if (!topics().mayAnswerOn(reply.topic())) {
      return;
    }
    if (document == null) {
      publishStatus(status, reply::with);
      return;
    }
    try {
      String answer =
          Status.FORMAT.tree(status).putRawValue(name, new RawValue(document)).toString();
      publish(reply.with(answer.getBytes(UTF_8)));
    } catch (RefusedException e) {
      if (!e.mayBeSize()) {
        throw e;
      }
      publishStatus(
          status.withWarning(
              "The %s does not fit in this answer. It is on %s, or in parts."
                  .formatted(name, topics().run(requireNonNull(status.id()), name))),
          reply::with);
    }
  }

  private static void log(RefusedException refusal) {
    LoggerFactory.getLogger(Channel.class).error("{}", Text.printable("" + refusal.getMessage()));
  }
}
