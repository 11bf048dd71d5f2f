package org.headroom.mqtt.internal;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.headroom.api.run.RunListener;
import org.headroom.api.run.RunStatus;
import org.headroom.api.run.Runs;
import org.headroom.paho.Message;
import org.headroom.protocol.Status;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Publishes the statuses and results of this worker's runs, in order, and catches up after any
 * outage.
 */
final class ResultPublisher implements Runnable, RunListener {
  private static final Logger LOG = LoggerFactory.getLogger(ResultPublisher.class);

  /**
   * How far back a broker may have lost retained messages although it kept the session. One that
   * was killed restarts from its last save, and Mosquitto saves every half hour.
   */
  private static final Duration BROKER_LOSS_WINDOW = Duration.ofHours(1);

  /** How often a result that the broker refuses is tried, unless a client asks for it again. */
  private static final int REFUSED_ATTEMPTS = 3;

  private enum Kind {
    QUEUED,
    RUNNING,
    ENDED,
    /** The traces, plan and status again, on request. */
    REPEAT,
    /** An undelivered result, on a new connection. */
    RETRY,
    /** The retained plan and status again, which the broker may have lost. */
    RESTORE,
    ARCHIVE,
    /** Clears the retained messages of a pruned run. */
    CLEAR
  }

  /** Something to publish. Equal ones merge, so the queue stays short during an outage. */
  private record Publication(String id, Kind kind) {}

  private final Bus bus;
  private final Runs runs;
  private final RunOwners owners;
  private final PendingDeliveries deliveries;
  private final PartSender sender;
  private final Set<Publication> publications = new LinkedHashSet<>();
  private final Map<String, Integer> refusedAttempts = new ConcurrentHashMap<>();

  /** For each pruned run that is yet to be cleared, how many retained parts it has. */
  private final Map<String, Integer> partsToClear = new ConcurrentHashMap<>();

  /** Unfinished runs whose owner has been published on the current connection. */
  private final Set<String> ownerPublished = ConcurrentHashMap.newKeySet();

  private final Object publishing = new Object();

  /** The run that is being published, which must not be pruned meanwhile. */
  private volatile String currentRun = "";

  ResultPublisher(Bus bus, Runs runs, RunOwners owners, PendingDeliveries deliveries) {
    this.bus = bus;
    this.runs = runs;
    this.owners = owners;
    this.deliveries = deliveries;
    sender = new PartSender(bus, InstantSource.system());
  }

  @Override
  public void changed(RunStatus status) {
    add(
        status.id(),
        switch (status.state()) {
          case QUEUED -> Kind.QUEUED;
          case RUNNING -> Kind.RUNNING;
          default -> Kind.ENDED;
        });
  }

  @Override
  public void pruned(String id) {
    partsToClear.put(id, deliveries.of(id).report().retainedParts());
    refusedAttempts.remove(id);
    deliveries.forget(id);
    add(id, Kind.CLEAR);
  }

  @Override
  public boolean needs(String id) {
    return !deliveries.of(id).delivered() || currentRun.equals(id);
  }

  PendingDeliveries deliveries() {
    return deliveries;
  }

  /** Publishes a run's status again, and its traces and plan if it has ended. */
  void repeat(String id) {
    runs.status(id)
        .ifPresent(
            status -> {
              deliveries.markPending(id, List.of());
              refusedAttempts.remove(id);
              if (status.end() == null) {
                changed(status);
              } else {
                add(id, Kind.REPEAT);
              }
            });
  }

  void sendArchive(String id) {
    runs.archiveFolder(id).ifPresent(folder -> add(id, Kind.ARCHIVE));
  }

  /** Publishes what the broker has never had, and what it may have forgotten. */
  void reconnected(boolean sessionKept) {
    ownerPublished.clear();
    if (!sessionKept) {
      refusedAttempts.clear();
    }
    Instant saved = sessionKept ? Instant.now().minus(BROKER_LOSS_WINDOW) : Instant.EPOCH;
    for (RunStatus status : runs.list()) {
      if (status.end() == null) {
        changed(status);
      } else if (!deliveries.of(status.id()).delivered()) {
        add(status.id(), Kind.RETRY);
      } else if (status.end().at().isAfter(saved) || status.latest() != null) {
        add(status.id(), Kind.RESTORE);
      }
    }
  }

  /**
   * Removes a queued run that moves to another worker. This worker publishes nothing more about it,
   * so it cannot overwrite the new owner's status.
   */
  boolean withdraw(String id) throws IOException {
    synchronized (publishing) {
      if (!runs.withdraw(id)) {
        return false;
      }
      ownerPublished.remove(id);
      deliveries.forget(id);
      return true;
    }
  }

  private synchronized void add(String id, Kind kind) {
    publications.add(new Publication(id, kind));
    notifyAll();
  }

  /** The oldest publication, except that restores go last, since there may be thousands. */
  private synchronized Publication next() throws InterruptedException {
    while (publications.isEmpty()) {
      wait();
    }
    Publication next =
        publications.stream()
            .filter(publication -> publication.kind() != Kind.RESTORE)
            .findFirst()
            .orElse(publications.iterator().next());
    publications.remove(next);
    currentRun = next.id();
    return next;
  }

  @Override
  public void run() {
    Runs.Watch watch = runs.watch(this);
    try (watch) {
      runs.list().stream()
          .filter(status -> !deliveries.of(status.id()).delivered())
          .forEach(this::changed);
      while (true) {
        publishNext();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  synchronized boolean hasWork() {
    return !publications.isEmpty();
  }

  /** Waits for the next publication, and sends it. */
  void publishNext() throws InterruptedException {
    Publication publication = next();
    try {
      perform(publication);
    } catch (IOException | RuntimeException e) {
      LOG.error("Cannot publish run {}: {}", publication.id(), e.toString());
    } finally {
      currentRun = "";
    }
  }

  private void perform(Publication publication) throws IOException, InterruptedException {
    String id = publication.id();
    bus.awaitSession();
    synchronized (publishing) {
      if (publication.kind() == Kind.CLEAR) {
        clearParts(id);
      }
      RunStatus status = runs.status(id).orElse(null);
      if (status == null) {
        if (publication.kind() == Kind.CLEAR) {
          for (String leaf : List.of("plan", "summary", "status")) {
            bus.send(Message.retained(bus.topics().run(id, leaf), new byte[0]));
          }
          owners.release(id);
        }
        return;
      }
      if (isSpent(publication)) {
        return;
      }
      if (ownerPublished.add(id)) {
        owners.assign(id, bus.name());
      }
      switch (publication.kind()) {
        case QUEUED -> {
          // A run that has started meanwhile is still published as queued first, then as running.
          publishProgress(
              status.state() == RunStatus.State.QUEUED
                  ? status
                  : new RunStatus(id, RunStatus.State.QUEUED, null, null, status.base(), null),
              status);
          if (status.state() == RunStatus.State.RUNNING) {
            add(id, Kind.RUNNING);
          }
        }
        case RUNNING -> publishProgress(status, status);
        case ENDED, REPEAT, RETRY, RESTORE -> {
          // With no end, this is a new run that has taken the id of a pruned one.
          if (status.end() != null) {
            deliver(status, publication.kind());
          }
        }
        case ARCHIVE -> new ResultDelivery(bus, runs, sender, deliveries, status).sendArchive();
        case CLEAR -> LOG.debug("Run {} was pruned, and its id is in use again", id);
      }
    }
  }

  private void clearParts(String id) throws InterruptedException {
    int parts = Objects.requireNonNullElse(partsToClear.remove(id), 0);
    for (String leaf : List.of("plan", "summary")) {
      ResultDelivery.clearParts(bus, id, leaf, 0, parts);
    }
  }

  /**
   * Whether a new connection's publication is to be dropped. A broker may refuse a message by
   * disconnecting, so these must come to an end.
   */
  private boolean isSpent(Publication publication) {
    boolean refusedOften = refusedAttempts.getOrDefault(publication.id(), 0) >= REFUSED_ATTEMPTS;
    return switch (publication.kind()) {
      case RETRY -> refusedOften || deliveries.of(publication.id()).delivered();
      case RESTORE -> refusedOften;
      default -> false;
    };
  }

  /** Skips a run that has ended: {@link #deliver} publishes that, after its traces and plan. */
  private void publishProgress(RunStatus step, RunStatus now) throws InterruptedException {
    if (now.end() == null) {
      bus.status(step.id(), Status.of(step, bus.name()));
    }
  }

  private void deliver(RunStatus run, Kind kind) throws IOException, InterruptedException {
    String id = run.id();
    ResultDelivery delivery = new ResultDelivery(bus, runs, sender, deliveries, run);
    if (kind == Kind.REPEAT || !deliveries.of(id).delivered()) {
      delivery.sendAll();
    } else {
      delivery.sendRetained(kind == Kind.RESTORE);
    }
    ownerPublished.remove(id);
    if (delivery.refused()) {
      refusedAttempts.merge(id, 1, Integer::sum);
    } else {
      refusedAttempts.remove(id);
    }
  }
}
