package org.headroom.mqtt.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.headroom.paho.Connection;
import org.headroom.paho.Filter;
import org.headroom.paho.Message;
import org.headroom.paho.RefusedException;
import org.headroom.storage.JsonFormat;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Which worker has a run. The broker keeps the answer, as a retained message for each id, and
 * settles a race for an id by the order in which it passes on the claims.
 */
final class RunOwners {
  static final String KIND = "owners";
  private static final long ECHO_SECONDS = 30;

  /** A claim, or with no worker a probe, whose echo shows that what is retained has arrived. */
  record Claim(@Nullable String worker, String serial) {
    static final JsonFormat<Claim> FORMAT = JsonFormat.of("ownership claim", Claim.class);
  }

  private static final Claim CLEARED = new Claim(null, "");

  private final Bus bus;
  private final BlockingQueue<Claim> heard = new LinkedBlockingQueue<>();
  private volatile String listeningFor = "";

  RunOwners(Bus bus) {
    this.bus = bus;
  }

  void heard(String id, Message message) throws IOException {
    if (id.equals(listeningFor)) {
      heard.add(message.payload().length == 0 ? CLEARED : Claim.FORMAT.parse(message.payload()));
    }
  }

  Optional<String> find(String id) throws InterruptedException {
    return ask(id, false);
  }

  /** Returns the owner of an id, which is this worker if it had none. */
  String claim(String id) throws InterruptedException {
    return ask(id, true).orElse(bus.name());
  }

  void assign(String id, String worker) throws InterruptedException {
    bus.send(Message.retained(topic(id), Claim.FORMAT.bytes(note(worker))));
  }

  void release(String id) throws InterruptedException {
    bus.send(Message.retained(topic(id), new byte[0]));
  }

  private synchronized Optional<String> ask(String id, boolean claim) throws InterruptedException {
    while (true) {
      Connection connection = bus.link().await();
      heard.clear();
      listeningFor = id;
      try {
        connection.subscribe(Filter.state(topic(id)));
        Optional<String> owner = probe(connection, id);
        if (owner.isEmpty() && claim) {
          owner = Optional.of(contest(connection, id));
        }
        connection.unsubscribe(topic(id));
        return owner;
      } catch (IOException e) {
        LoggerFactory.getLogger(RunOwners.class)
            .warn("Cannot learn who has run {}, and will ask again: {}", id, e.getMessage());
        Thread.sleep(e instanceof RefusedException ? 5000 : 100);
      } finally {
        listeningFor = "";
      }
    }
  }

  private Optional<String> probe(Connection connection, String id)
      throws IOException, InterruptedException {
    String owner = null;
    for (Claim note : untilEcho(connection, id, note(null))) {
      if (note.worker() != null || note.equals(CLEARED)) {
        owner = note.worker();
      }
    }
    return Optional.ofNullable(owner);
  }

  /** The first claim wins. A loser's claim has replaced the winner's, so the loser restores it. */
  private String contest(Connection connection, String id)
      throws IOException, InterruptedException {
    for (Claim earlier : untilEcho(connection, id, note(bus.name()))) {
      if (earlier.worker() != null) {
        assign(id, earlier.worker());
        return earlier.worker();
      }
    }
    return bus.name();
  }

  /** Publishes a note, and returns those that came before its echo. */
  private List<Claim> untilEcho(Connection connection, String id, Claim own)
      throws IOException, InterruptedException {
    connection.publish(
        new Message(topic(id), Claim.FORMAT.bytes(own), own.worker() != null, null, null));
    List<Claim> before = new ArrayList<>();
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(ECHO_SECONDS);
    while (!connection.isLost() && System.nanoTime() - deadline < 0) {
      Claim note = heard.poll(100, TimeUnit.MILLISECONDS);
      if (own.equals(note)) {
        return before;
      } else if (note != null) {
        before.add(note);
      }
    }
    throw new IOException("no echo came on " + topic(id));
  }

  private String topic(String id) {
    return bus.topics().pool(KIND, id);
  }

  private static Claim note(@Nullable String worker) {
    return new Claim(worker, UUID.randomUUID().toString());
  }
}
