package org.headroom.mqtt.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.headroom.paho.Filter;
import org.headroom.paho.Message;
import org.headroom.paho.RefusedException;
import org.headroom.storage.JsonFormat;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Which worker owns a run. The broker keeps the answer, as a retained message for each id, and
 * settles a race for an id by the order in which it passes on the claims.
 */
final class RunOwners {
  static final String TOPIC = "owners";
  private static final long ECHO_SECONDS = 30;
  private static final int REFUSED_ATTEMPTS = 3;

  /**
   * A worker's claim to an id. With no worker it is a probe: once the broker has echoed the probe
   * back, any retained claim has arrived too.
   */
  record Claim(@Nullable String worker, String serial) {
    static final JsonFormat<Claim> FORMAT = JsonFormat.of("ownership claim", Claim.class);
  }

  private static final Claim CLEARED = new Claim(null, "");

  private final Bus bus;
  private final BlockingQueue<Claim> received = new LinkedBlockingQueue<>();
  private volatile String listeningFor = "";
  private volatile boolean failing;

  RunOwners(Bus bus) {
    this.bus = bus;
  }

  void receive(String id, Message message) throws IOException {
    if (id.equals(listeningFor)) {
      received.add(message.payload().length == 0 ? CLEARED : Claim.FORMAT.parse(message.payload()));
    }
  }

  /** Whether a look-up has failed and is being tried again, so that no event is being accepted. */
  boolean isFailing() {
    return failing;
  }

  Optional<String> find(String id) throws InterruptedException {
    return lookUp(id, false);
  }

  /** Returns the owner of an id, which is this worker if it had none. */
  String claim(String id) throws InterruptedException {
    return lookUp(id, true).orElse(bus.name());
  }

  void assign(String id, String worker) throws InterruptedException {
    bus.send(Message.retained(topic(id), Claim.FORMAT.bytes(newClaim(worker))));
  }

  void release(String id) throws InterruptedException {
    bus.send(Message.retained(topic(id), new byte[0]));
  }

  /** Throws {@link UncheckedIOException} if the broker keeps refusing. */
  private synchronized Optional<String> lookUp(String id, boolean claim)
      throws InterruptedException {
    int refusals = 0;
    while (true) {
      Session session = bus.awaitSession();
      received.clear();
      listeningFor = id;
      try {
        session.subscribe(Filter.state(topic(id)));
        Optional<String> owner = probe(session, id);
        if (owner.isEmpty() && claim) {
          owner = Optional.of(publishClaim(session, id));
        }
        session.unsubscribe(topic(id));
        failing = false;
        return owner;
      } catch (IOException e) {
        failing = !(e instanceof RefusedException);
        if (!failing && ++refusals == REFUSED_ATTEMPTS) {
          throw new UncheckedIOException(e);
        }
        LoggerFactory.getLogger(RunOwners.class)
            .warn("Cannot learn who has run {}, and will ask again: {}", id, e.getMessage());
        Thread.sleep(e instanceof RefusedException ? 500 : 100);
      } finally {
        listeningFor = "";
      }
    }
  }

  private Optional<String> probe(Session session, String id)
      throws IOException, InterruptedException {
    String owner = null;
    for (Claim claim : untilEcho(session, id, newClaim(null))) {
      if (claim.worker() != null || claim.equals(CLEARED)) {
        owner = claim.worker();
      }
    }
    return Optional.ofNullable(owner);
  }

  /**
   * Claims an id, and returns the winner: the worker whose claim the broker passed on first. A
   * later claim replaces the retained one, so the loser publishes the winner's again.
   */
  private String publishClaim(Session session, String id) throws IOException, InterruptedException {
    for (Claim earlier : untilEcho(session, id, newClaim(bus.name()))) {
      if (earlier.worker() != null) {
        assign(id, earlier.worker());
        return earlier.worker();
      }
    }
    return bus.name();
  }

  /** Publishes a claim or a probe, and returns those that arrived before its echo. */
  private List<Claim> untilEcho(Session session, String id, Claim own)
      throws IOException, InterruptedException {
    session.publish(
        new Message(topic(id), Claim.FORMAT.bytes(own), own.worker() != null, null, null));
    List<Claim> before = new ArrayList<>();
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(ECHO_SECONDS);
    while (!session.isLost() && System.nanoTime() - deadline < 0) {
      Claim claim = received.poll(100, TimeUnit.MILLISECONDS);
      if (own.equals(claim)) {
        return before;
      } else if (claim != null) {
        before.add(claim);
      }
    }
    throw new IOException("no echo came on " + topic(id));
  }

  private String topic(String id) {
    return bus.topics().pool(TOPIC, id);
  }

  private static Claim newClaim(@Nullable String worker) {
    return new Claim(worker, UUID.randomUUID().toString());
  }
}
