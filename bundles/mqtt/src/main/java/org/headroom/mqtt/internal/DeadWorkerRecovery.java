package org.headroom.mqtt.internal;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.headroom.paho.Connection;
import org.headroom.paho.Endpoint;
import org.headroom.paho.Receiver;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes over the events that wait in the session of a worker that has gone. Mosquitto goes on
 * dealing a shared subscription's messages to such a session, so the first worker by name resumes
 * it, ends its subscription, and takes what it holds. The worker subscribes anew when it returns.
 */
final class DeadWorkerRecovery implements Runnable {
  private static final Logger LOG = LoggerFactory.getLogger(DeadWorkerRecovery.class);
  private static final Duration MOURNING = Duration.ofSeconds(5);
  private static final long QUIET_MILLIS = 2000;

  private final Settings settings;
  private final Endpoint broker;
  private final WorkerPool pool;
  private final EventIntake intake;
  private final Map<String, Instant> settled = new HashMap<>();

  DeadWorkerRecovery(Settings settings, Endpoint broker, WorkerPool pool, EventIntake intake) {
    this.settings = settings;
    this.broker = broker;
    this.pool = pool;
    this.intake = intake;
  }

  @Override
  public void run() {
    try {
      while (true) {
        Thread.sleep(500);
        for (String name : pool.peers().keySet()) {
          WorkerPool.Peer peer = pool.peers().get(name);
          if (peer != null && due(name, peer)) {
            settle(name, peer.since());
          }
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private boolean due(String name, WorkerPool.Peer peer) {
    return !peer.presence().online()
        && !peer.since().equals(settled.get(name))
        && peer.since().plus(MOURNING).isBefore(Instant.now())
        && pool.onlinePeers().stream().allMatch(other -> other.compareTo(settings.name()) > 0);
  }

  private void settle(String name, Instant since) throws InterruptedException {
    AtomicInteger came = new AtomicInteger();
    AtomicInteger taken = new AtomicInteger();
    Receiver heir =
        (message, acknowledge) -> {
          came.incrementAndGet();
          intake.receive(
              message,
              () -> {
                acknowledge.run();
                taken.incrementAndGet();
              });
        };
    settled.put(name, since); // After a lost connection to the broker, each peer is due again.
    try (Connection session = Connection.open(broker, settings.intakeOf(name), heir)) {
      session.unsubscribe(settings.topics().sharedScenarios());
      for (int before = -1;
          !session.isLost() && (before != taken.get() || before != came.get()); ) {
        before = taken.get();
        Thread.sleep(QUIET_MILLIS);
      }
      if (taken.get() > 0) {
        LOG.info("Took {} events that were waiting for {}", taken.get(), name);
      }
    } catch (IOException e) {
      LOG.warn(
          "Events that wait for {} stay with the broker until it returns: {}",
          name,
          e.getMessage());
    }
  }
}
