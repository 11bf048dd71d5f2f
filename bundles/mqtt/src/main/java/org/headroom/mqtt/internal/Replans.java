package org.headroom.mqtt.internal;

import java.time.Duration;
import java.util.List;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;
import org.headroom.api.plan.Progress;
import org.headroom.api.run.RunRequest;
import org.headroom.api.run.RunStatus;
import org.headroom.api.run.RunTransfers;
import org.headroom.mqtt.internal.RunRecord.Flag;
import org.headroom.mqtt.internal.RunRecord.Stage;
import org.headroom.paho.RefusedException;
import org.headroom.protocol.Status;
import org.jspecify.annotations.Nullable;

/**
 * Finds the worker for a new replan. That is its base's, which has the checkpoint and any inline
 * tables. If that worker is gone, the base's record and its retained plan stand in for it.
 */
final class Replans {
  /**
   * How long an unknown base is waited for, at the least and at the most, among several workers.
   */
  private static final Duration SHORTEST_WAIT = Duration.ofSeconds(3);

  private static final Duration LONGEST_WAIT = Duration.ofMinutes(10);
  private static final int LONGEST_CHAIN = 64;

  /**
   * Whether a request is to be submitted on this worker now. Any other has been passed on, or
   * waits.
   *
   * @param base what stands in for a base that is not here
   */
  record Route(boolean here, RunTransfers.@Nullable RemoteBase base) {
    static final Route HERE = new Route(true, null);
    static final Route PASSED_ON = new Route(false, null);
  }

  private final WorkerContext context;

  Replans(WorkerContext context) {
    this.context = context;
  }

  /** Keeps a replan's base on this worker, if it is here, until the replan is in the queue. */
  RunSessions.Reservation reserveBase(RunRequest request) throws InterruptedException {
    return request.source() instanceof RunRequest.Base base && !base.run().equals(request.id())
        ? context.sessions().reserve(base.run())
        : () -> {};
  }

  /**
   * Routes a request whose id is free, or whose record is that of a replan that waits here.
   *
   * @param busy whether this worker has events that it has not yet recorded
   */
  Route route(RunSession session, RunRequest request, Event event, boolean busy)
      throws BadInputException, RefusedException, InterruptedException {
    if (!(request.source() instanceof RunRequest.Base source) || !RunRequest.isId(source.run())) {
      return Route.HERE;
    }
    String id = source.run();
    boolean mayYetCome = mayYetCome(session, busy); // Asked first, since it may come meanwhile.
    RunSession.Stored stored = session.peek(id);
    RunRecord base = stored.record();
    boolean here = context.runs().status(id).isPresent();
    RunTransfers transfers = context.runs().transfers().orElse(null);
    if (base == null || base.has(Flag.PRUNED)) {
      return !here && transfers != null && mayYetCome
          ? defer(session, request, event, session.name())
          : Route.HERE;
    }
    boolean own = context.ownership().isOwnName(base.worker());
    if (here && (own || base.bareClaim())) {
      return Route.HERE;
    } else if (base.bareClaim() || transfers == null) {
      return own ? Route.HERE : forward(session, event, base.worker(), id);
    } else if (!stored.open()
        && (own || context.heartbeats().isGone(base.worker(), Duration.ZERO))) {
      return new Route(true, standIn(session, id, base));
    }
    requireNoCycle(session, id);
    // Its base's worker, or the worker that takes over that base, is given the replan in turn.
    boolean stays =
        own || (stored.open() && context.heartbeats().isGone(base.worker(), Duration.ZERO));
    return defer(session, request, event, stays ? session.name() : base.worker());
  }

  /** Whether some worker may have the base's event, and not yet have recorded it. */
  private boolean mayYetCome(RunSession session, boolean busy) {
    Heartbeats heartbeats = context.heartbeats();
    List<String> peers = heartbeats.recentPeers();
    long now = context.clock().millis();
    Duration waited =
        Duration.ofMillis(
                now - session.record().map(own -> own.request().epochMillis()).orElse(now))
            .abs();
    return !peers.isEmpty()
        && waited.compareTo(LONGEST_WAIT) < 0
        && (waited.compareTo(SHORTEST_WAIT) < 0
            || busy
            || peers.stream().anyMatch(heartbeats::mayHoldEvents));
  }

  private static RunTransfers.RemoteBase standIn(RunSession session, String id, RunRecord base)
      throws BadInputException, RefusedException, InterruptedException {
    String origin = base.request().origin();
    if (origin == null) {
      throw refusal(
          "The case of run %s was kept by %s, which is gone or has lost it."
              .formatted(id, base.worker()),
          "Send the case and its entire scenario, with no base.");
    }
    return new RunTransfers.RemoteBase(origin, RetainedResults.plan(session, id).orElse(null));
  }

  private static void requireNoCycle(RunSession session, String base)
      throws BadInputException, RefusedException, InterruptedException {
    String id = base;
    for (int step = 0; id != null && step < LONGEST_CHAIN; step++) {
      if (id.equals(session.id())) {
        throw refusal("It leads back to this run.", "Name a run that was accepted.");
      }
      RunRecord record = session.peek(id).record();
      id = record != null && record.stage() == Stage.EVENT ? record.request().base() : null;
    }
  }

  private static Route forward(RunSession session, Event event, String worker, String base)
      throws BadInputException, RefusedException, InterruptedException {
    sayWaiting(session, worker, base);
    Forwarding.send(session, event, worker);
    if (session.isOpen()) {
      session.saveClosed(RunRecord.claim(worker));
      RunCopies.clearAll(session);
    }
    return Route.PASSED_ON;
  }

  /** Keeps the event in its record, which names the worker that is to go on with it. */
  private Route defer(RunSession session, RunRequest request, Event event, String worker)
      throws RefusedException, InterruptedException {
    String base = ((RunRequest.Base) request.source()).run();
    RunRecord record = session.record().orElse(null);
    if (record == null) {
      RunRecord.Copy copy = context.copies().write(session, "", event.payload());
      String fingerprint = context.runs().transfers().orElseThrow().fingerprint(request);
      record =
          context
              .ownership()
              .newRecord(worker, fingerprint, base)
              .with(
                  next -> {
                    next.stage = Stage.EVENT;
                    next.copy = copy;
                    next.replies.addAll(event.replies());
                    next.set(Flag.DUE, true);
                  });
      session.save(record);
    }
    if (record.has(Flag.DUE) || !record.worker().equals(worker)) {
      sayWaiting(session, worker, base);
      session.save(session.record().orElseThrow().with(next -> next.heldBy(worker)));
    }
    return Route.PASSED_ON;
  }

  private static void sayWaiting(RunSession session, String worker, String base)
      throws InterruptedException {
    Progress waiting = new Progress(0, "waiting for its base " + base, "", null, null);
    session.status(
        session.id(),
        Status.of(
            new RunStatus(session.id(), RunStatus.State.QUEUED, waiting, null, base, null),
            worker));
  }

  private static BadInputException refusal(String problem, String remedy) {
    return new BadInputException(new Fault("event", 0, "base", problem, remedy));
  }
}
