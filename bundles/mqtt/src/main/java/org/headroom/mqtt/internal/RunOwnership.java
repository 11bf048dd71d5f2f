package org.headroom.mqtt.internal;

import java.io.IOException;
import java.time.InstantSource;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.headroom.api.input.Text;
import org.headroom.api.run.RunStatus;
import org.headroom.api.run.RunTransfers;
import org.headroom.api.run.Runs;
import org.headroom.mqtt.internal.RunRecord.Copy;
import org.headroom.mqtt.internal.RunRecord.Flag;
import org.headroom.mqtt.internal.RunRecord.Stage;
import org.headroom.paho.RefusedException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decides whether a run on this worker's disk is the one that counts, and keeps its record and its
 * copy ahead of whatever is published about it.
 */
final class RunOwnership {
  private static final Logger LOG = LoggerFactory.getLogger(RunOwnership.class);

  private final Runs runs;
  private final PendingDeliveries deliveries;
  private final RunCopies copies;
  private final WorkerNames names;
  private final Supplier<Inventory> inventory;
  private final InstantSource clock;

  RunOwnership(
      Runs runs,
      PendingDeliveries deliveries,
      RunCopies copies,
      WorkerNames names,
      Supplier<Inventory> inventory,
      InstantSource clock) {
    this.runs = runs;
    this.deliveries = deliveries;
    this.copies = copies;
    this.names = names;
    this.inventory = inventory;
    this.clock = clock;
  }

  /**
   * Returns the status that may now be published in this session. It is empty if this worker has no
   * such run, or had one that has gone to another worker, which is then discarded.
   */
  Optional<RunStatus> hold(RunSession session) throws IOException, InterruptedException {
    String id = session.id();
    Optional<RunStatus> run = runs.status(id);
    RunTransfers transfers = runs.transfers().orElse(null);
    if (run.isEmpty()) {
      return run;
    } else if (transfers == null) {
      return claim(session) ? run : Optional.empty();
    }
    RunTransfers.Description description = transfers.describe(id).orElse(null);
    if (description == null) {
      return Optional.empty(); // It has just been pruned.
    }
    RunRecord record =
        session
            .record()
            .filter(found -> !found.bareClaim())
            .filter(
                found ->
                    !found.has(Flag.PRUNED)
                        || found.request().fingerprint().equals(description.fingerprint()))
            .orElseGet(
                () -> newRecord(session.name(), description.fingerprint(), run.get().base()));
    if (!counts(run.get(), description, record)) {
      LOG.info(
          "Run {} has gone to {}, so nothing more is published of it here", id, record.worker());
      discard(id);
      return Optional.empty();
    }
    if (record.has(Flag.CANCELLED)) {
      runs.cancel(id);
    }
    if (record.has(Flag.DUE)) {
      deliveries.markPending(id, record.replies());
    }
    update(session, record, run.get(), transfers, description);
    return run;
  }

  /** The record of a request that this worker is the first to see. */
  RunRecord newRecord(String worker, String fingerprint, @Nullable String base) {
    Inventory deployed = inventory.get();
    RunRecord.Request request =
        new RunRecord.Request(
            fingerprint, clock.millis(), base, null, deployed.solvers(), deployed.families());
    return RunRecord.claim(worker).with(next -> next.request = request);
  }

  boolean isOwnName(String worker) {
    return names.names().contains(worker);
  }

  void discard(String id) throws IOException {
    runs.transfers().orElseThrow().discard(id);
    deliveries.forget(id);
  }

  /** Runs that cannot be copied get only a bare claim. */
  private boolean claim(RunSession session) throws RefusedException, InterruptedException {
    RunRecord record = session.record().orElse(null);
    if (record != null && !record.bareClaim() && !isOwnName(record.worker())) {
      runs.cancel(session.id());
      return false;
    }
    if (record == null || !record.bareClaim() || !record.worker().equals(session.name())) {
      session.saveClosed(RunRecord.claim(session.name()));
    }
    return true;
  }

  private boolean counts(RunStatus run, RunTransfers.Description description, RunRecord record) {
    RunRecord.End end = record.end();
    if (record.has(Flag.PRUNED)
        || !record.request().fingerprint().equals(description.fingerprint())) {
      return false;
    } else if (end != null) {
      return isOwnName(record.worker()) && end.equals(endOf(run));
    }
    // A record that lacks a result which was published is from a broker that lost its latest state.
    return isOwnName(record.worker()) || deliveries.of(run.id()).wasPublished();
  }

  private static RunRecord.@Nullable End endOf(RunStatus run) {
    RunStatus.End end = run.end();
    return end == null ? null : new RunRecord.End(end.at().toEpochMilli(), null);
  }

  private void update(
      RunSession session,
      RunRecord record,
      RunStatus run,
      RunTransfers transfers,
      RunTransfers.Description description)
      throws RefusedException, InterruptedException {
    PendingDeliveries.PendingDelivery delivery = deliveries.of(run.id());
    boolean published = record.stage() == Stage.DELIVERED || delivery.wasPublished();
    Stage stage = run.end() == null ? Stage.ACCEPTED : published ? Stage.DELIVERED : Stage.ENDED;
    boolean follows = description.follows() && !record.has(Flag.CANCELLED);
    boolean needsCopy = stage != Stage.DELIVERED || follows;
    Copy copy =
        needsCopy && !record.copy().edition().equals(description.edition())
            ? copy(session, transfers, description.edition())
            : record.copy();
    RunRecord updated =
        record.with(
            next -> {
              next.heldBy(session.name());
              next.stage = stage;
              next.request = next.request.withOrigin(description.origin());
              next.copy = copy;
              next.end = endOf(run);
              next.replies.addAll(needsCopy ? delivery.replies() : List.of());
              next.set(Flag.FOLLOWS, follows);
            });
    try {
      save(session, updated, needsCopy);
    } catch (RefusedException e) {
      if (!e.mayBeSize()) {
        throw e;
      }
      // This worker has the addresses on disk, and only a failover would miss what is left out.
      RunRecord shorter =
          updated.with(
              next -> {
                next.replies.clear();
                next.request = next.request.withOrigin(null);
              });
      save(session, shorter, needsCopy);
    }
  }

  private static void save(RunSession session, RunRecord record, boolean open)
      throws RefusedException, InterruptedException {
    if (open || session.isOpen()) {
      RunCopies.replace(session, record);
    } else {
      session.saveClosed(record);
    }
  }

  private Copy copy(RunSession session, RunTransfers transfers, String edition)
      throws InterruptedException {
    try {
      return copies.write(session, edition, transfers.copy(session.id()));
    } catch (IOException e) {
      if (Thread.interrupted()) {
        throw new InterruptedException("The worker is stopping");
      }
      String fault = Text.printable(Objects.toString(e.getMessage(), e.toString()));
      LOG.warn("No other worker can finish run {}. {}", session.id(), fault);
      return Copy.missing(edition, fault);
    }
  }

  /** Records that a run that this session {@linkplain #hold holds} has been published. */
  static void delivered(RunSession session) throws RefusedException, InterruptedException {
    RunRecord record = session.record().orElseThrow();
    if (record.has(Flag.FOLLOWS)) {
      session.save(
          record.with(
              next -> {
                next.stage = Stage.DELIVERED;
                next.replies.clear();
              }));
    } else if (!record.bareClaim()) {
      RunCopies.close(session);
    }
  }
}
