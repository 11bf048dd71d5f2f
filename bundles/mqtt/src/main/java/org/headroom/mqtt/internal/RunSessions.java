package org.headroom.mqtt.internal;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.slf4j.LoggerFactory;

/**
 * Gives each run's session to one thread of this worker at a time. The sessions of a few of its own
 * unfinished runs stay connected between uses.
 */
final class RunSessions implements AutoCloseable {
  private static final int MOST_IDLE = 8;
  private static final Duration IDLE_LIMIT = Duration.ofSeconds(10);
  private static final long BUSY_PAUSE_MILLIS = 5;

  /** Work on one run. It begins again if the record changes under it, so it must bear repeating. */
  interface Work {
    void in(RunSession session) throws IOException, InterruptedException;
  }

  /**
   * Lasts until it is closed. Only the intake's thread may have two, so that none waits for ever.
   */
  interface Reservation extends AutoCloseable {
    @Override
    void close();
  }

  private record Idle(RunSession session, Instant since) {}

  private final Bus bus;
  private final InstantSource clock;
  private final Set<String> inUse = ConcurrentHashMap.newKeySet();
  private final Map<String, Idle> idle = new LinkedHashMap<>();
  private volatile boolean failing;

  RunSessions(Bus bus, InstantSource clock) {
    this.bus = bus;
    this.clock = clock;
  }

  /** Keeps this worker's other threads from a run, so that it is not given away meanwhile. */
  Reservation reserve(String id) throws InterruptedException {
    while (!inUse.add(id)) {
      bus.pause(BUSY_PAUSE_MILLIS);
    }
    return () -> inUse.remove(id);
  }

  void with(String id, Work work) throws IOException, InterruptedException {
    Reservation reservation = reserve(id);
    RunSession session = take(id);
    try {
      while (!completes(session, work)) {
        LoggerFactory.getLogger(RunSessions.class).debug("The record of run {} has changed", id);
      }
    } finally {
      release(session);
      reservation.close();
    }
  }

  private static boolean completes(RunSession session, Work work)
      throws IOException, InterruptedException {
    try {
      session.connect();
      work.in(session);
      return true;
    } catch (RunSession.RecordChangedException e) {
      return false;
    }
  }

  /** Whether the broker keeps failing to serve a session, so that no event can be accepted. */
  boolean isFailing() {
    return failing;
  }

  private synchronized RunSession take(String id) {
    Idle kept = idle.remove(id);
    return kept == null ? new RunSession(bus, id, fails -> failing = fails) : kept.session();
  }

  private synchronized void release(RunSession session) {
    if (!session.isOwn()) {
      session.disconnect();
      return;
    }
    idle.put(session.id(), new Idle(session, clock.instant()));
    if (idle.size() > MOST_IDLE) {
      Iterator<Idle> oldest = idle.values().iterator();
      oldest.next().session().disconnect();
      oldest.remove();
    }
  }

  void closeIdle() {
    closeIdleSince(clock.instant().minus(IDLE_LIMIT));
  }

  @Override
  public void close() {
    closeIdleSince(Instant.MAX);
  }

  private synchronized void closeIdleSince(Instant limit) {
    Predicate<Idle> expired = kept -> kept.since().isBefore(limit);
    idle.values().stream().filter(expired).forEach(kept -> kept.session().disconnect());
    idle.values().removeIf(expired);
  }
}
