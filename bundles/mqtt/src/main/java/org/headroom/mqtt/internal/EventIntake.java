package org.headroom.mqtt.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;
import org.headroom.api.plan.Progress;
import org.headroom.api.run.RunRequest;
import org.headroom.api.run.RunStatus;
import org.headroom.api.run.Runs;
import org.headroom.api.run.UnavailableException;
import org.headroom.paho.Message;
import org.headroom.paho.Receiver;
import org.headroom.protocol.Events;
import org.headroom.protocol.Status;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Handles incoming events one at a time. An event is acknowledged only when it can no longer be
 * lost: it is on disk as a run, or it is in the {@link Outbox} for the worker that owns its id or
 * its base, or the broker has its rejection.
 */
final class EventIntake implements Runnable, Receiver {
  private static final Logger LOG = LoggerFactory.getLogger(EventIntake.class);
  private static final int MAX_HOPS = 16;
  private static final int BASE_TRIES = 12;
  private static final long PAUSE_MILLIS = 250;
  private static final int BACKLOG = 64;

  private interface Task {
    void run() throws IOException, InterruptedException;
  }

  /** An event, with a fault if its packet could not be read in full. */
  @SuppressWarnings("ArrayRecordComponent") // A payload may be large, and is not copied.
  private record Event(
      byte[] payload, List<ReplyAddress> replies, int hops, @Nullable String fault) {}

  private final Bus bus;
  private final Runs runs;
  private final RunOwners owners;
  private final Outbox outbox;
  private final ResultPublisher publisher;
  private final SetAsideEvents setAside;
  private final BlockingQueue<Task> tasks = new LinkedBlockingQueue<>();
  private final Semaphore backlogSlots = new Semaphore(BACKLOG);

  /** Forwarded events that have been handled. One comes again if its receipt was lost. */
  private final RecentNames handledSerials;

  /** A cancel may overtake its event, which comes by another connection. */
  private final RecentNames earlyCancels;

  private volatile boolean alone = true;
  private volatile boolean stopped;

  EventIntake(
      Bus bus,
      Runs runs,
      RunOwners owners,
      Outbox outbox,
      ResultPublisher publisher,
      SetAsideEvents setAside,
      InstantSource clock) {
    this.bus = bus;
    this.runs = runs;
    this.owners = owners;
    this.outbox = outbox;
    this.publisher = publisher;
    this.setAside = setAside;
    handledSerials = new RecentNames(Duration.ofHours(1), clock);
    earlyCancels = new RecentNames(Duration.ofSeconds(30), clock);
  }

  @Override
  public void receive(Message message, Runnable acknowledge) {
    queue(new Event(message.payload(), ReplyAddress.of(message), 0, null), acknowledge);
  }

  @Override
  public void unreadable(Message excerpt, String fault, Runnable acknowledge) {
    queue(new Event(excerpt.payload(), ReplyAddress.of(excerpt), 0, fault), acknowledge);
  }

  /**
   * Queues an event from the broker, and blocks while the backlog is full. The broker limits the
   * unacknowledged messages at QoS 1, but does not slow a flood at QoS 0.
   */
  private void queue(Event event, Runnable acknowledge) {
    try {
      while (!backlogSlots.tryAcquire(PAUSE_MILLIS, TimeUnit.MILLISECONDS)) {
        if (stopped) {
          return;
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return;
    }
    tasks.add(
        () -> {
          try {
            handle(event);
            acknowledge.run();
          } finally {
            backlogSlots.release();
          }
        });
  }

  /** Queues an event from another worker, which gets a receipt once it has been handled. */
  void receive(ForwardedEvent forwarded) {
    tasks.add(
        () -> {
          if (!handledSerials.contains(forwarded.serial())) {
            handle(new Event(forwarded.event(), forwarded.replies(), forwarded.hops(), null));
            handledSerials.add(forwarded.serial());
          }
          bus.send(
              Message.of(
                  bus.topics().pool(Outbox.RECEIPTS_TOPIC, forwarded.from()),
                  forwarded.serial().getBytes(UTF_8)));
        });
  }

  void cancel(String id) {
    if (RunRequest.isId(id) && !runs.cancel(id)) {
      earlyCancels.add(id);
      runs.cancel(id); // It may have been accepted in between.
    }
  }

  /** Hands a queued run to an idle worker, unless an earlier event for it is unconfirmed. */
  void shareWith(String worker) {
    tasks.add(
        () -> {
          Optional<RunRequest> spare =
              outbox.hasUnconfirmedFor(worker) ? Optional.empty() : runs.spare();
          if (spare.isPresent()) {
            String id = spare.get().id();
            ForwardedEvent forwarded =
                outbox.store(
                    worker,
                    id,
                    true,
                    1,
                    Events.write(spare.get()),
                    publisher.deliveries().of(id).replies());
            if (publisher.withdraw(id)) {
              LOG.info("Run {} goes to {}, which is idle", id, worker);
              outbox.send(forwarded);
            } else {
              outbox.discard(forwarded);
            }
          }
        });
  }

  void setAlone(boolean noPeerOnline) {
    alone = noPeerOnline;
  }

  @Override
  public void run() {
    try {
      while (true) {
        runNext();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      stopped = true;
    }
  }

  /** Whether an event that arrived now would get its turn. */
  boolean isServing() {
    return !stopped && !owners.isFailing();
  }

  boolean hasWork() {
    return !tasks.isEmpty();
  }

  /** Waits for the next task, and runs it. */
  void runNext() throws InterruptedException {
    Task task = tasks.take();
    try {
      task.run();
    } catch (IOException | RuntimeException | Error e) {
      LOG.error("Cannot finish with an event", e);
    }
  }

  private void handle(Event event) throws InterruptedException {
    String id = Events.id(event.payload()).orElse(null);
    boolean newId = false;
    try {
      String owner = id == null ? "" : ownerOf(id);
      newId = id != null && owner.equals(bus.name()) && runs.status(id).isEmpty();
      RunRequest request = read(event);
      checkReplies(event);
      if (owner.equals(bus.name())) {
        admit(request, event, newId);
      } else {
        forward(request.id(), event, owner, false);
      }
      setAside.handled(event.payload());
    } catch (BadInputException e) {
      if (id == null) {
        setAside.keep(event.payload());
      }
      reject(id, newId, e.faults(), event);
    } catch (ClosedByInterruptException e) {
      throw new InterruptedException("The worker is stopping");
    } catch (IOException | RuntimeException | Error e) {
      LOG.error("Cannot accept an event", e);
      reject(id, newId, List.of(setAside.explain(event.payload(), e)), event);
    }
  }

  private RunRequest read(Event event) throws BadInputException {
    if (event.fault() != null) {
      throw new BadInputException(setAside.setAside(event.payload(), event.fault(), ""));
    }
    // The first worker has checked a forwarded event's size, which Base64 may have raised since.
    int limitMb = event.hops() > 0 ? Integer.MAX_VALUE : bus.settings().payloadLimitMb();
    SetAsideEvents.Attempt attempt = setAside.attempt(event.payload());
    try (attempt) {
      return Events.read(event.payload(), limitMb);
    }
  }

  private String ownerOf(String id) throws InterruptedException {
    Optional<String> known = knownOwner(id);
    return known.isPresent() ? known.get() : owners.claim(id);
  }

  private Optional<String> knownOwner(String id) {
    return runs.status(id).map(run -> bus.name()).or(() -> outbox.destinationOf(id));
  }

  private void checkReplies(Event event) throws BadInputException {
    if (!event.replies().stream().allMatch(reply -> bus.topics().mayAnswerOn(reply.topic()))) {
      throw new BadInputException(
          new Fault(
              "event",
              0,
              "response topic",
              "It is one of the service's or the broker's own topics, or is no topic to publish on.",
              "Use one such as " + bus.topics().prefix() + "/replies/my-client."));
    }
  }

  private void admit(RunRequest request, Event event, boolean newId)
      throws BadInputException, IOException, InterruptedException {
    String id = request.id();
    if (newId && request.source() instanceof RunRequest.Base base) {
      String owner = ownerOfBase(base.run());
      if (!owner.equals(bus.name())) {
        Progress waiting = new Progress(0, "waiting for the base's worker", "", null, null);
        bus.status(
            id,
            Status.of(
                new RunStatus(id, RunStatus.State.QUEUED, waiting, null, base.run(), null), owner));
        forward(id, event, owner, true);
        return;
      }
    }
    if (newId) { // Stored first, so that neither a quick run nor a crash loses the reply addresses.
      publisher.deliveries().markPending(id, event.replies());
    }
    switch (submit(request, event)) {
      case ACCEPTED -> {
        if (earlyCancels.contains(id)) {
          runs.cancel(id);
        }
      }
      case REPEATED -> {
        publisher.deliveries().markPending(id, event.replies());
        publisher.repeat(id);
      }
      case CONFLICT ->
          throw new BadInputException(
              new Fault("event", 0, "id", "Run " + id + " was another request.", "Use a new id."));
    }
  }

  private Runs.Admission submit(RunRequest request, Event event)
      throws BadInputException, IOException, InterruptedException {
    for (boolean first = true; ; first = false) {
      SetAsideEvents.Attempt attempt = setAside.attempt(event.payload());
      try (attempt) {
        return runs.submit(request);
      } catch (UnavailableException e) {
        if (first) {
          LOG.warn("Event {} is held up: {}", request.id(), e.getMessage());
        }
        Thread.sleep(PAUSE_MILLIS);
      }
    }
  }

  /**
   * The owner of a base run, or this worker if it has none. It asks several times, since another
   * worker may not yet have claimed a base that was sent just before its replan.
   */
  private String ownerOfBase(String base) throws InterruptedException {
    Optional<String> owner = knownOwner(base);
    for (int tries = 0; owner.isEmpty() && tries < (alone ? 1 : BASE_TRIES); tries++) {
      Thread.sleep(tries == 0 ? 0 : PAUSE_MILLIS);
      owner = owners.find(base);
    }
    return owner.orElse(bus.name());
  }

  private void forward(String id, Event event, String worker, boolean moves)
      throws BadInputException, IOException, InterruptedException {
    if (event.hops() >= MAX_HOPS || !RunRequest.isId(worker)) {
      throw new BadInputException(
          new Fault(
              "event",
              0,
              "id",
              "The workers disagree about which of them has this run.",
              "Use a new id."));
    }
    outbox.send(
        outbox.store(worker, id, moves, event.hops() + 1, event.payload(), event.replies()));
  }

  /**
   * Publishes a rejection as the id's status. If there is no id, or the id belongs to another run,
   * it goes to {@code rejected} instead.
   */
  private void reject(@Nullable String id, boolean newId, List<Fault> faults, Event event)
      throws InterruptedException {
    if (Thread.interrupted()) { // The failure came from the shutdown, so the event is not at fault.
      throw new InterruptedException();
    }
    LOG.info("Refused {}: {}", id == null ? "an event" : id, faults.get(0).describe());
    Status status = Status.rejected(id, faults, bus.name());
    if (id != null && newId) {
      publisher.deliveries().forget(id);
      bus.status(id, status);
      owners.release(id);
    } else {
      bus.rejected(status);
    }
    bus.answer(event.replies(), status);
  }
}
