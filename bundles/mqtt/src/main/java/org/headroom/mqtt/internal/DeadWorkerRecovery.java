package org.headroom.mqtt.internal;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.headroom.paho.Identity;
import org.headroom.paho.Message;
import org.headroom.paho.Receiver;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes over the events that wait in the session of a worker that has gone offline. Mosquitto keeps
 * assigning a shared subscription's messages to such a session. So the online worker whose name
 * sorts first resumes the session, unsubscribes it, and takes its queued events. The offline worker
 * subscribes again when it returns.
 */
final class DeadWorkerRecovery {
  private static final Logger LOG = LoggerFactory.getLogger(DeadWorkerRecovery.class);
  private static final Duration GRACE_PERIOD = Duration.ofSeconds(5);

  /** Resumes a client's session at the broker. */
  interface Connector {
    Session open(Identity identity, Receiver receiver) throws IOException, InterruptedException;
  }

  private final Settings settings;
  private final Connector connector;
  private final WorkerPool pool;
  private final EventIntake intake;
  private final InstantSource clock;

  /** How long a session must deliver nothing to count as empty. */
  private final Duration quietPeriod;

  /** For each peer, the start of the last offline period that has been handled. */
  private final Map<String, Instant> recovered = new HashMap<>();

  DeadWorkerRecovery(
      Settings settings,
      Connector connector,
      WorkerPool pool,
      EventIntake intake,
      InstantSource clock,
      Duration quietPeriod) {
    this.settings = settings;
    this.connector = connector;
    this.pool = pool;
    this.intake = intake;
    this.clock = clock;
    this.quietPeriod = quietPeriod;
  }

  void recoverDuePeers() throws InterruptedException {
    for (String name : pool.peers().keySet()) {
      WorkerPool.Peer peer = pool.peers().get(name);
      if (peer != null && isDue(name, peer)) {
        recover(name, peer.since());
      }
    }
  }

  private boolean isDue(String name, WorkerPool.Peer peer) {
    return !peer.presence().online()
        && !peer.since().equals(recovered.get(name))
        && peer.since().plus(GRACE_PERIOD).isBefore(clock.instant())
        && pool.onlinePeers().stream().allMatch(other -> other.compareTo(settings.name()) > 0);
  }

  /** Drains the session until every event is acknowledged and no new one has come for a while. */
  private void recover(String name, Instant since) throws InterruptedException {
    AtomicInteger received = new AtomicInteger();
    AtomicInteger acknowledged = new AtomicInteger();
    Receiver receiver =
        new Receiver() {
          @Override
          public void receive(Message message, Runnable acknowledge) {
            intake.receive(message, counted(acknowledge));
          }

          @Override
          public void unreadable(Message excerpt, String fault, Runnable acknowledge) {
            intake.unreadable(excerpt, fault, counted(acknowledge));
          }

          private Runnable counted(Runnable acknowledge) {
            received.incrementAndGet();
            return () -> {
              acknowledge.run();
              acknowledged.incrementAndGet();
            };
          }
        };
    recovered.put(name, since); // After a lost connection to the broker, each peer is due again.
    try (Session session = connector.open(settings.intakeOf(name), receiver)) {
      session.unsubscribe(settings.topics().sharedScenarios());
      for (int before = -1;
          !session.isLost() && (before != acknowledged.get() || before != received.get()); ) {
        before = acknowledged.get();
        Thread.sleep(quietPeriod.toMillis());
      }
      if (acknowledged.get() > 0) {
        LOG.info("Took {} events that were waiting for {}", acknowledged.get(), name);
      }
    } catch (IOException e) {
      LOG.warn(
          "Events that wait for {} stay with the broker until it returns: {}",
          name,
          e.getMessage());
    }
  }
}
