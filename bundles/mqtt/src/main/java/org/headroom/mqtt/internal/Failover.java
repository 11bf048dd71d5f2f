package org.headroom.mqtt.internal;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.headroom.api.input.Fault;
import org.headroom.api.input.Text;
import org.headroom.api.run.RunStatus;
import org.headroom.api.run.RunTransfers;
import org.headroom.api.run.Runs;
import org.headroom.mqtt.internal.FailoverRules.Action;
import org.headroom.mqtt.internal.RunRecord.Flag;
import org.headroom.mqtt.internal.RunRecord.Stage;
import org.headroom.paho.RefusedException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Goes through the open records, and brings this worker into line with them: it takes the runs that
 * are given to it or whose worker is gone, and lets go of those that have been taken from it.
 */
final class Failover {
  private static final Logger LOG = LoggerFactory.getLogger(Failover.class);

  /** How soon the same step is tried again on a record that has not changed. */
  private static final Duration RETRY_AFTER = Duration.ofSeconds(5);

  private static final Duration EVENT_RETRY_AFTER = Duration.ofSeconds(1);

  private record Attempt(String serial, Action action, Instant at) {}

  private final WorkerContext context;
  private final Runs runs;
  private final FailoverRules rules;
  private final ResultPublisher publisher;
  private final EventIntake intake;
  private final Map<String, Attempt> attempts = new HashMap<>();

  Failover(
      WorkerContext context, FailoverRules rules, ResultPublisher publisher, EventIntake intake) {
    this.context = context;
    this.rules = rules;
    this.publisher = publisher;
    this.intake = intake;
    runs = context.runs();
  }

  void review() throws InterruptedException {
    RunTransfers transfers = runs.transfers().orElse(null);
    if (transfers == null) {
      return;
    }
    attempts.keySet().removeIf(id -> context.records().find(id).isEmpty());
    for (OpenRecords.Entry entry : context.records().oldestFirst()) {
      try {
        review(entry, transfers);
      } catch (IOException | RuntimeException e) {
        LOG.error("Cannot attend to run {}: {}", entry.id(), Text.printable(e.toString()));
      }
    }
  }

  private void review(OpenRecords.Entry entry, RunTransfers transfers)
      throws IOException, InterruptedException {
    String id = entry.id();
    RunRecord record = context.records().find(id).orElse(null);
    if (record == null) {
      return;
    }
    Optional<RunStatus> here = runs.status(id);
    Action action = rules.actionFor(id, record);
    if (here.isPresent() && action != Action.MARK_CANCELLED) {
      if (!isInLine(entry, here.get(), transfers) && isDue(id, record, Action.NONE)) {
        publisher.check(id);
      }
    } else if (action != Action.NONE && isDue(id, record, action)) {
      if (action == Action.RESUME_EVENT) {
        intake.resume(id);
      } else {
        context.sessions().with(id, session -> act(session, transfers));
      }
    }
  }

  /** Whether the record of a run on this worker's disk asks nothing of it. */
  private boolean isInLine(OpenRecords.Entry entry, RunStatus run, RunTransfers transfers)
      throws IOException {
    RunRecord record = entry.record();
    if (!record.worker().equals(context.bus().name())
        || record.has(Flag.DUE)
        || record.has(Flag.CANCELLED)) {
      return false;
    }
    boolean settled =
        run.end() == null
            ? record.stage() == Stage.ACCEPTED
            : record.stage() == Stage.DELIVERED
                && transfers
                    .describe(run.id())
                    .filter(RunTransfers.Description::follows)
                    .isPresent();
    // A new record is most likely a step of a publication that is under way.
    return settled || entry.since().plus(RETRY_AFTER).isAfter(context.clock().instant());
  }

  private boolean isDue(String id, RunRecord record, Action action) {
    Instant now = context.clock().instant();
    Attempt last = attempts.get(id);
    Duration pause = action == Action.RESUME_EVENT ? EVENT_RETRY_AFTER : RETRY_AFTER;
    if (last != null
        && last.serial().equals(record.serial())
        && last.action() == action
        && Duration.between(last.at(), now).abs().compareTo(pause) < 0) {
      return false;
    }
    attempts.put(id, new Attempt(record.serial(), action, now));
    return true;
  }

  /** Decides again, on the record that the session has read. */
  private void act(RunSession session, RunTransfers transfers)
      throws IOException, InterruptedException {
    String id = session.id();
    context.pruned().clearIfDue(session);
    if (!session.isOpen()) {
      context.records().forget(id);
      return;
    }
    RunRecord record = session.record().orElseThrow();
    Action action = rules.actionFor(id, record);
    if (action != Action.MARK_CANCELLED && runs.status(id).isPresent()) {
      return;
    }
    switch (action) {
      case NONE, RESUME_EVENT -> LOG.debug("The record of run {} has changed meanwhile", id);
      case MARK_CANCELLED -> session.save(record.with(Flag.CANCELLED, true));
      case ADOPT -> adopt(session, record, transfers);
      case SAY_OFFLINE -> sayOffline(session, record);
      case REPEAT_RETAINED -> repeatRetained(session, record);
      case END_CANCELLED ->
          RetainedResults.end(
              session, RunStatus.State.CANCELLED, List.of(), context.clock().instant());
      case END_SET_ASIDE ->
          fail(
              session,
              "Two workers went down soon after they had started this run. It is set aside.",
              "Check the case and the workers' memory, then send it under a new id.");
      case END_LOST -> failAsLost(session);
    }
  }

  /** The run is on this disk before the record says so, as a new run is. */
  private void adopt(RunSession session, RunRecord record, RunTransfers transfers)
      throws IOException, InterruptedException {
    String id = session.id();
    Optional<String> withBase =
        session.isOwn() ? Optional.empty() : workerWithBase(session, record);
    if (withBase.isPresent()) {
      takeOver(session, record, withBase.get());
      return;
    }
    byte[] copy = RunCopies.read(session, record.copy()).orElse(null);
    if (copy == null) {
      LOG.warn("The broker has lost the copy of run {}", id);
      RunCopies.replace(
          session,
          record.with(
              next -> {
                next.copy = RunRecord.Copy.NONE;
                next.set(Flag.OFFLINE, false);
              }));
      return;
    }
    if (record.stage() != Stage.EVENT) {
      context.deliveries().forget(id);
      context.deliveries().markPending(id, record.replies());
      transfers.adopt(id, copy);
    }
    if (!session.isOwn()) {
      takeOver(session, record, session.name());
    }
  }

  /** Another worker that has just taken an unfinished replan's base, and so should have both. */
  private Optional<String> workerWithBase(RunSession session, RunRecord replan)
      throws RefusedException, InterruptedException {
    String id = replan.request().base();
    RunRecord base = id == null || replan.end() != null ? null : session.peek(id).record();
    return Optional.ofNullable(base)
        .filter(
            found ->
                !found.bareClaim()
                    && !found.has(Flag.PRUNED)
                    && found.request().families().equals(replan.request().families()))
        .map(RunRecord::worker)
        .filter(
            worker ->
                !worker.equals(session.name())
                    && !context.heartbeats().isOffline(worker, Duration.ZERO));
  }

  private static void takeOver(RunSession session, RunRecord record, String worker)
      throws RefusedException, InterruptedException {
    session.save(
        record.with(
            next -> {
              next.losses = FailoverRules.losses(record);
              next.heldBy(worker);
              next.set(Flag.DUE, true);
              next.set(Flag.TAKEN_OVER, true);
            }));
    LOG.info("Run {} goes to {} from {}, which is offline", session.id(), worker, record.worker());
  }

  private void sayOffline(RunSession session, RunRecord record)
      throws RefusedException, InterruptedException {
    boolean crashed = !context.heartbeats().stoppedInOrder(record.worker());
    RetainedResults.sayOffline(session, rules.outlook(record), crashed);
  }

  private void repeatRetained(RunSession session, RunRecord record)
      throws RefusedException, InterruptedException {
    if (RetainedResults.repeat(session)) {
      return;
    }
    if (session.isOwn()) {
      failAsLost(session);
    } else {
      sayOffline(session, record);
    }
  }

  private void failAsLost(RunSession session) throws RefusedException, InterruptedException {
    fail(
        session,
        "Neither its worker nor the broker has this run any more.",
        "Send it again under a new id.");
  }

  private void fail(RunSession session, String problem, String remedy)
      throws RefusedException, InterruptedException {
    List<Fault> faults = List.of(new Fault("run", 0, "", problem, remedy));
    RetainedResults.end(session, RunStatus.State.FAILED, faults, context.clock().instant());
  }
}
