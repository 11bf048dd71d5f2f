package org.headroom.mqtt.internal;

import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.util.List;
import java.util.Optional;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;
import org.headroom.api.run.RunRequest;
import org.headroom.api.run.RunTransfers;
import org.headroom.api.run.Runs;
import org.headroom.api.run.UnavailableException;
import org.headroom.mqtt.internal.RunRecord.Flag;
import org.headroom.mqtt.internal.RunRecord.Stage;
import org.headroom.paho.RefusedException;
import org.headroom.protocol.Events;
import org.headroom.protocol.Status;
import org.headroom.protocol.Topics;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decides what an event is: a new run, a repeat, or something to reject. When that is over, the
 * broker has it in its run's record, or has its rejection.
 */
final class EventAdmission {
  private static final Logger LOG = LoggerFactory.getLogger(EventAdmission.class);
  private static final long IMPORTER_PAUSE_MILLIS = 250;

  /** A step that may find the event at fault. */
  private interface Step {
    void run() throws BadInputException, IOException, UnavailableException, InterruptedException;
  }

  /**
   * Carries an {@link UnavailableException} out of the run's session, which must not wait for it.
   */
  private static final class HeldUpException extends IOException {
    private static final long serialVersionUID = 1L;

    HeldUpException(UnavailableException cause) {
      super(cause.getMessage(), cause);
    }
  }

  private final WorkerContext context;
  private final Runs runs;
  private final ResultPublisher publisher;
  private final SetAsideEvents setAside;
  private final Replans replans;

  EventAdmission(WorkerContext context, ResultPublisher publisher, SetAsideEvents setAside) {
    this.context = context;
    this.publisher = publisher;
    this.setAside = setAside;
    runs = context.runs();
    replans = new Replans(context);
  }

  void admit(Event event) throws InterruptedException {
    String id = Events.id(event.payload()).orElse(null);
    List<Fault> faults = List.of();
    try {
      if (id == null) {
        setAside.keep(event.payload());
      }
      inSession(
          id == null ? read(event).id() : id,
          session -> rejectingFaults(session, event, false, () -> admit(session, event)));
    } catch (BadInputException e) {
      faults = e.faults();
    } catch (IOException | RuntimeException | Error e) {
      faults = explain(event, e);
    }
    if (!faults.isEmpty()) {
      reject(context.bus(), id, false, faults, event);
    }
  }

  /**
   * Goes on with a replan that has waited for its base.
   *
   * @param busy whether this worker has events that it has not yet recorded
   */
  void resume(String id, boolean busy) throws IOException, InterruptedException {
    inSession(
        id,
        session -> {
          RunRecord record = session.record().orElse(null);
          if (record == null
              || !session.isOwn()
              || record.stage() != Stage.EVENT
              || runs.status(id).isPresent()) {
            return;
          }
          Optional<byte[]> payload = RunCopies.read(session, record.copy());
          if (payload.isEmpty()) {
            session.save(record.with(next -> next.copy = RunRecord.Copy.NONE));
          } else {
            Event event = new Event(payload.get(), record.replies(), 1, null);
            rejectingFaults(session, event, true, () -> accept(session, read(event), event, busy));
          }
        });
  }

  private void inSession(String id, RunSessions.Work work)
      throws IOException, InterruptedException {
    for (boolean first = true; ; first = false) {
      try {
        context.sessions().with(id, work);
        return;
      } catch (HeldUpException e) {
        if (first) {
          LOG.warn("Event {} is held up: {}", id, e.getMessage());
        }
        context.bus().pause(IMPORTER_PAUSE_MILLIS);
      }
    }
  }

  private void admit(RunSession session, Event event)
      throws BadInputException, IOException, UnavailableException, InterruptedException {
    context.pruned().clearIfDue(session);
    RunRequest request = read(event);
    checkReplies(event);
    if (session.isOwn() && session.record().orElseThrow().has(Flag.DUE)) {
      publisher.check(session.id()); // Holding the run takes that mark away.
    }
    if (context.ownership().hold(session).isPresent()) {
      repeatHere(session, request, event);
    } else if (isFree(session)) {
      session.deleteRecord();
      accept(session, request, event, false);
    } else {
      repeatElsewhere(session, request, event);
    }
  }

  private boolean isFree(RunSession session) {
    RunRecord record = session.record().orElse(null);
    return runs.status(session.id()).isEmpty()
        && (record == null
            || record.has(Flag.PRUNED)
            || (record.bareClaim() && context.ownership().isOwnName(record.worker())));
  }

  private void accept(RunSession session, RunRequest request, Event event, boolean busy)
      throws BadInputException, IOException, UnavailableException, InterruptedException {
    String id = request.id();
    RunSessions.Reservation base = replans.reserveBase(request);
    try (base) {
      Replans.Route route = replans.route(session, request, event, busy);
      if (!route.here()) {
        return;
      }
      // Stored first, so that neither a quick run nor a crash loses the reply addresses.
      context.deliveries().forget(id);
      context.deliveries().markPending(id, event.replies());
      submit(request, event, route.base());
    }
    if (context.cancels().contains(id)) {
      runs.cancel(id);
    }
    try {
      context.ownership().hold(session);
    } catch (RefusedException e) {
      if (runs.transfers().isPresent()) {
        context.ownership().discard(id);
      }
      throw e;
    }
  }

  private void submit(RunRequest request, Event event, RunTransfers.@Nullable RemoteBase base)
      throws BadInputException, IOException, UnavailableException {
    SetAsideEvents.Attempt attempt = setAside.attempt(event.payload());
    try (attempt) {
      Runs.Admission admission =
          base == null
              ? runs.submit(request)
              : runs.transfers().orElseThrow().replan(request, base);
      if (admission == Runs.Admission.CONFLICT) {
        throw conflict(request);
      }
    }
  }

  private void repeatHere(RunSession session, RunRequest request, Event event)
      throws BadInputException, IOException, UnavailableException, InterruptedException {

    submit(request, event, null);
    context.deliveries().markPending(request.id(), event.replies());
    publisher.repeat(request.id());
    try {
      if (!session.record().orElseThrow().bareClaim()) {
        markDue(session, event);
      }
    } catch (RefusedException e) {
      LOG.warn("Only this worker can answer the repeat of {}. {}", request.id(), e.getMessage());
    }
  }

  private void repeatElsewhere(RunSession session, RunRequest request, Event event)
      throws BadInputException, RefusedException, InterruptedException {
    RunRecord record = session.record().orElseThrow();
    RunTransfers transfers = runs.transfers().orElse(null);
    if (record.bareClaim() || transfers == null) {
      Forwarding.send(session, event, record.worker());
    } else if (transfers.fingerprint(request).equals(record.request().fingerprint())) {
      markDue(session, event);
    } else {
      throw conflict(request);
    }
  }

  private static void markDue(RunSession session, Event event)
      throws RefusedException, InterruptedException {
    session.save(
        session
            .record()
            .orElseThrow()
            .with(
                next -> {
                  next.replies.addAll(event.replies());
                  next.set(Flag.DUE, true);
                  next.set(Flag.OFFLINE, false);
                }));
  }

  private static BadInputException conflict(RunRequest request) {
    return new BadInputException(
        new Fault(
            "event", 0, "id", "Run " + request.id() + " was another request.", "Use a new id."));
  }

  private RunRequest read(Event event) throws BadInputException {
    if (event.fault() != null) {
      throw new BadInputException(setAside.setAside(event.payload(), event.fault(), ""));
    }
    // The first worker has checked a forwarded event's size, which Base64 may have raised since.
    int limitMb = event.hops() > 0 ? Integer.MAX_VALUE : context.bus().settings().payloadLimitMb();
    SetAsideEvents.Attempt attempt = setAside.attempt(event.payload());
    try (attempt) {
      return Events.read(event.payload(), limitMb);
    }
  }

  private void checkReplies(Event event) throws BadInputException {
    Topics topics = context.bus().topics();
    if (!event.replies().stream().allMatch(reply -> topics.mayAnswerOn(reply.topic()))) {
      throw new BadInputException(
          new Fault(
              "event",
              0,
              "response topic",
              "It is one of the service's or the broker's own topics, or is no topic to publish on.",
              "Use one such as " + topics.prefix() + "/replies/my-client."));
    }
  }

  /**
   * Takes a step, and rejects the event if that fails.
   *
   * @param recorded whether the session's record is this event's own
   */
  private void rejectingFaults(RunSession session, Event event, boolean recorded, Step step)
      throws IOException, InterruptedException {
    List<Fault> faults;
    try {
      step.run();
      setAside.handled(event.payload());
      return;
    } catch (RunSession.RecordChangedException e) {
      throw e;
    } catch (UnavailableException e) {
      throw new HeldUpException(e);
    } catch (BadInputException e) {
      faults = e.faults();
    } catch (IOException | RuntimeException | Error e) {
      faults = explain(event, e);
    }
    boolean free = isFree(session) || (recorded && runs.status(session.id()).isEmpty());
    reject(session, session.id(), free, faults, event);
    if (free) {
      context.deliveries().forget(session.id());
    }
    if (free && recorded) {
      session.deleteRecord();
      RunCopies.clearAll(session);
    }
  }

  private List<Fault> explain(Event event, Throwable failure) throws InterruptedException {
    if (Thread.interrupted() || failure instanceof ClosedByInterruptException) {
      throw new InterruptedException("The worker is stopping, and the event is not at fault");
    }
    LOG.error("Cannot accept an event", failure);
    return List.of(setAside.explain(event.payload(), failure));
  }

  /**
   * Publishes a rejection as the status of an id that is free, and otherwise on {@code rejected}.
   */
  private static void reject(
      Channel channel, @Nullable String id, boolean free, List<Fault> faults, Event event)
      throws InterruptedException {
    if (Thread.interrupted()) { // The failure came from the shutdown, so the event is not at fault.
      throw new InterruptedException();
    }
    LOG.info("Refused {}: {}", id == null ? "an event" : id, faults.get(0).describe());
    Status status = Status.rejected(id, faults, channel.name());
    if (id != null && free) {
      channel.status(id, status);
    } else {
      channel.rejected(status);
    }
    channel.answer(event.replies(), status);
  }
}
