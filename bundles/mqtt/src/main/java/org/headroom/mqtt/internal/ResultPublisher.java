package org.headroom.mqtt.internal;

import java.io.IOException;
import java.time.InstantSource;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.headroom.api.input.Text;
import org.headroom.api.run.RunListener;
import org.headroom.api.run.RunStatus;
import org.headroom.api.run.RunTransfers;
import org.headroom.api.run.Runs;
import org.headroom.paho.RefusedException;
import org.headroom.protocol.Status;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Publishes the statuses and results of this worker's runs, in order, and catches up after any
 * outage. Each publication is made in its run's session, and only if the run is still this
 * worker's.
 */
final class ResultPublisher implements RunListener {
  private static final Logger LOG = LoggerFactory.getLogger(ResultPublisher.class);

  /** How often a result that cannot be published is tried, unless a client asks for it again. */
  private static final int MOST_ATTEMPTS = 3;

  private enum Kind {
    /** The run is in the queue. That is published even if it has started meanwhile. */
    QUEUED,
    RUNNING,
    ENDED,
    /** The traces, plan and status again, on request. */
    REPEAT,
    /** Whatever is still to be done, which may be nothing. */
    CHECK,
    /** The retained plan and status again, which the broker has lost. */
    RESTORE,
    ARCHIVE,
    /** Finds out what a broker has lost. It is of no one run. */
    RECONNECTED
  }

  /** Something to publish. Equal ones merge, so the queue stays short during an outage. */
  private record Publication(String id, Kind kind) {}

  private static final Publication RECONNECTION = new Publication("", Kind.RECONNECTED);

  private final Bus bus;
  private final Runs runs;
  private final RunSessions sessions;
  private final RunOwnership ownership;
  private final PendingDeliveries deliveries;
  private final PrunedRuns pruned;
  private final PartSender sender;
  private final InstantSource clock;
  private final Set<Publication> publications = new LinkedHashSet<>();

  /** These wait for all the others, since there may be thousands. */
  private final Set<Publication> restores = new LinkedHashSet<>();

  private final Map<String, Integer> failedAttempts = new ConcurrentHashMap<>();

  /** The run that is being published, which must not be pruned meanwhile. */
  private volatile String currentRun = "";

  private boolean markIsDue;

  ResultPublisher(WorkerContext context) {
    bus = context.bus();
    runs = context.runs();
    sessions = context.sessions();
    ownership = context.ownership();
    deliveries = context.deliveries();
    pruned = context.pruned();
    sender = context.sender();
    clock = context.clock();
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
    pruned.add(id, deliveries.of(id).report().retainedParts());
    failedAttempts.remove(id);
    deliveries.forget(id);
    add(id, Kind.CHECK);
  }

  @Override
  public boolean needs(String id) {
    return !deliveries.of(id).delivered() || currentRun.equals(id);
  }

  /** Publishes a run's status again, and its traces and plan if it has ended. */
  void repeat(String id) {
    if (runs.status(id).isPresent()) {
      deliveries.markPending(id, List.of());
      failedAttempts.remove(id);
      add(id, Kind.REPEAT);
    }
  }

  /** Holds a run against its record, and publishes what is missing. */
  void check(String id) {
    add(id, Kind.CHECK);
  }

  void sendArchive(String id) {
    runs.archiveFolder(id).ifPresent(folder -> add(id, Kind.ARCHIVE));
  }

  /** Publishes what the broker has never had, and what it has forgotten. */
  void reconnected() {
    add(RECONNECTION.id(), RECONNECTION.kind());
  }

  private synchronized void add(String id, Kind kind) {
    (kind == Kind.RESTORE ? restores : publications).add(new Publication(id, kind));
    notifyAll();
  }

  synchronized boolean hasWork() {
    return !publications.isEmpty() || !restores.isEmpty();
  }

  private synchronized Publication next() throws InterruptedException {
    while (!hasWork()) {
      wait();
    }
    if (publications.remove(RECONNECTION)) {
      return RECONNECTION;
    }
    Iterator<Publication> oldest = (publications.isEmpty() ? restores : publications).iterator();
    Publication next = oldest.next();
    oldest.remove();
    currentRun = next.id();
    return next;
  }

  /** Waits for the next publication, and sends it. */
  void publishNext() throws InterruptedException {
    Publication publication = next();
    try {
      if (publication.kind() == Kind.RECONNECTED) {
        catchUp();
      } else if (!isSpent(publication)) {
        bus.awaitSession();
        updateRelatedCopies(publication);
        sessions.with(publication.id(), session -> publish(session, publication.kind()));
      }
    } catch (IOException | RuntimeException e) {
      LOG.error("Cannot publish run {}: {}", publication.id(), Text.printable(e.toString()));
      failedAttempts.merge(publication.id(), 1, Integer::sum);
    } finally {
      currentRun = "";
    }
    if (markIsDue) {
      Session shared = bus.awaitSession();
      if (isCaughtUp()) {
        new DeliveryMark(clock.millis()).write(bus, shared);
        markIsDue = false;
      }
    }
  }

  private synchronized boolean isCaughtUp() {
    return restores.isEmpty() && !publications.contains(RECONNECTION);
  }

  private void catchUp() throws IOException, InterruptedException {
    long kept = DeliveryMark.read(bus).epochMillis();
    if (kept == 0) {
      failedAttempts.clear(); // It may be another broker, with other rules.
    }
    RunTransfers transfers = runs.transfers().orElse(null);
    for (RunStatus run : runs.list()) {
      PendingDeliveries.PendingDelivery delivery = deliveries.of(run.id());
      if (run.end() == null || !delivery.delivered()) {
        add(run.id(), Kind.CHECK);
      } else if (delivery.publishedEpochMillis() >= kept
          || run.latest() != null
          || (transfers != null && follows(transfers, run.id()))) {
        add(run.id(), Kind.RESTORE);
      }
    }
    markIsDue = true;
  }

  private static boolean follows(RunTransfers transfers, String id) {
    try {
      return transfers.describe(id).filter(RunTransfers.Description::follows).isPresent();
    } catch (IOException e) {
      return true; // Its publication reports the fault.
    }
  }

  /** Whether a publication that nobody has asked for has failed too often to be tried again. */
  private boolean isSpent(Publication publication) {
    return (publication.kind() == Kind.CHECK || publication.kind() == Kind.RESTORE)
        && failedAttempts.getOrDefault(publication.id(), 0) >= MOST_ATTEMPTS;
  }

  /**
   * A run's copy goes once it is delivered. By then its replans' copies must have its plan, and the
   * copy of a run that it is the newest replan of must know that its number is used.
   */
  private void updateRelatedCopies(Publication publication)
      throws IOException, InterruptedException {
    String id = publication.id();
    if (runs.status(id).map(RunStatus::end).isEmpty() || deliveries.of(id).wasPublished()) {
      return;
    }
    for (RunStatus run : runs.list()) {
      if ((run.end() == null && id.equals(run.base())) || id.equals(run.latest())) {
        sessions.with(run.id(), session -> publish(session, Kind.CHECK));
      }
    }
  }

  private void publish(RunSession session, Kind kind) throws IOException, InterruptedException {
    pruned.clearIfDue(session);
    RunStatus run = hold(session).orElse(null);
    if (run == null) {
      return;
    }
    if (run.end() == null) {
      if (kind == Kind.QUEUED && run.state() == RunStatus.State.RUNNING) {
        publishProgress(
            session,
            new RunStatus(run.id(), RunStatus.State.QUEUED, null, null, run.base(), null),
            false);
      }
      publishProgress(session, run, kind == Kind.REPEAT);
    } else if (kind == Kind.ARCHIVE) {
      if (session.isOpen()) {
        check(run.id());
      }
      new ResultDelivery(session, runs, sender, deliveries, run).sendArchive();
    } else if (kind != Kind.QUEUED && kind != Kind.RUNNING) { // Its end is further down the queue.
      deliver(session, run, kind);
    }
  }

  /** No result may go out unless its record has it, so the status says why none does. */
  private Optional<RunStatus> hold(RunSession session) throws IOException, InterruptedException {
    try {
      return ownership.hold(session);
    } catch (RefusedException e) {
      String id = session.id();
      if (!deliveries.of(id).wasPublished() && session.record().map(RunRecord::end).isEmpty()) {
        Status queued =
            Status.of(
                new RunStatus(id, RunStatus.State.QUEUED, null, null, null, null), bus.name());
        session.status(
            id,
            DeliveryReport.NONE
                .refused(bus.topics().pool(RunSession.OPEN_TOPIC, id), e.reason())
                .addTo(queued, bus.topics(), id));
      }
      throw e;
    }
  }

  private static void publishProgress(RunSession session, RunStatus run, boolean again)
      throws InterruptedException {
    Status status = Status.of(run, session.name());
    String fault = session.record().orElseThrow().copy().fault();
    session.progress(
        fault == null
            ? status
            : status.withWarning("No other worker can finish this run if this one fails. " + fault),
        again);
  }

  private void deliver(RunSession session, RunStatus run, Kind kind)
      throws IOException, InterruptedException {
    String id = run.id();
    ResultDelivery delivery = new ResultDelivery(session, runs, sender, deliveries, run);
    if (kind == Kind.REPEAT || !deliveries.of(id).delivered()) {
      delivery.sendAll();
      markIsDue = true;
    } else if (kind == Kind.ENDED || kind == Kind.RESTORE) {
      delivery.sendRetained(kind == Kind.RESTORE);
    }
    if (delivery.refused()) {
      failedAttempts.merge(id, 1, Integer::sum);
    } else {
      failedAttempts.remove(id);
    }
    RunOwnership.delivered(session);
  }
}
