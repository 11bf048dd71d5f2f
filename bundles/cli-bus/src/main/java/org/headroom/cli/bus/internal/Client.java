package org.headroom.cli.bus.internal;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.Text;
import org.headroom.api.plan.Progress;
import org.headroom.api.run.RunRequest;
import org.headroom.cli.Terminal;
import org.headroom.paho.Connection;
import org.headroom.paho.Endpoint;
import org.headroom.paho.Filter;
import org.headroom.paho.Identity;
import org.headroom.paho.Link;
import org.headroom.paho.Message;
import org.headroom.paho.Receiver;
import org.headroom.paho.RefusedException;
import org.headroom.protocol.Events;
import org.headroom.protocol.Status;
import org.headroom.protocol.Topics;
import org.headroom.storage.Zips;

/** Sends one event and follows it to its answer, across any loss of the broker. */
final class Client implements AutoCloseable {
  private static final Duration ASK_AGAIN = Duration.ofSeconds(10);
  private static final Duration FIRST_REMINDER = Duration.ofSeconds(15);
  private static final Duration FETCH_SILENCE = Duration.ofSeconds(20);

  /** The answer may overtake the last traces on some brokers. They get this long to follow. */
  private static final Duration LATE_MESSAGES = Duration.ofSeconds(2);

  /** How often a result or an archive is asked for before the client gives up on it. */
  private static final int ATTEMPTS = 3;

  private static final long POLL_MILLIS = 200;

  private final Topics topics;
  private final RunRequest request;
  private final Terminal terminal;
  private final Consumer<Progress> target;
  private final Endpoint broker;
  private final String replies;
  private final Link link;
  private final BlockingQueue<Message> inbox = new LinkedBlockingQueue<>();
  private final Arrivals arrivals;
  private volatile String lastFailure = "it does not answer";
  private volatile Instant sendAt = Instant.EPOCH;
  private final AtomicInteger incompleteResults = new AtomicInteger();
  private boolean heard;

  /** Whether the run's end has been reported since the event was last sent. */
  private boolean ended;

  private Instant quietSince = Instant.now();
  private Duration remindAfter = FIRST_REMINDER;

  Client(
      Endpoint broker,
      Topics topics,
      RunRequest request,
      Terminal terminal,
      Consumer<Progress> target) {
    this.broker = broker;
    this.topics = topics;
    this.request = request;
    this.terminal = terminal;
    this.target = target;
    String name = "submit-" + UUID.randomUUID();
    replies = topics.prefix() + "/replies/" + name;
    arrivals = new Arrivals(topics, request.id(), replies);
    Receiver receiver =
        (message, acknowledge) -> {
          inbox.add(message);
          acknowledge.run();
        };
    link = new Link(broker, new Identity(name, false, null), receiver, new Observer());
  }

  /**
   * Follows the run. Sending the event again is harmless, and makes up for whatever was missed.
   *
   * @param timeout how long to wait for a broker and a worker, at first
   */
  Answer follow(Duration timeout) throws IOException, InterruptedException {
    link.start();
    Instant deadline = Instant.now().plus(timeout);
    while (true) {
      boolean connected = link.now().isPresent();
      boolean served = connected && !arrivals.onlineWorkers().isEmpty();
      if (!heard && !served && Instant.now().isAfter(deadline)) {
        throw new IOException(connected ? noWorker() : noBroker());
      }
      if (served && Instant.now().isAfter(sendAt)) {
        send();
      }
      receive().ifPresent(this::show);
      Optional<Answer> answer = arrivals.complete();
      if (answer.isPresent()) {
        return answer.get();
      }
      if (ended && connected && isQuietFor(LATE_MESSAGES)) {
        if (incompleteResults.incrementAndGet() >= ATTEMPTS) {
          return arrivals.incomplete();
        }
        ended = false;
        sendAt = Instant.EPOCH;
      }
      if (isQuietFor(remindAfter)) {
        remindAfter = remindAfter.multipliedBy(2);
        terminal.note("Still waiting for run " + request.id() + ": " + situation(connected) + ".");
      }
    }
  }

  private String noBroker() {
    return "No broker at %s: %s. Start one with 'headroom serve', or name another with --broker."
        .formatted(broker, lastFailure);
  }

  private String noWorker() {
    return "No worker is online under %s at %s. Start one with 'headroom serve'."
        .formatted(topics.prefix(), broker);
  }

  private String situation(boolean connected) {
    Status status = arrivals.status().orElse(null);
    if (!connected) {
      return "the broker is away";
    } else if (status == null) {
      return "no worker has answered yet";
    }
    return Text.printable(
        "it is %s on %s%s"
            .formatted(
                status.state(),
                status.worker(),
                arrivals.onlineWorkers().contains(status.worker()) ? "" : ", which is offline"));
  }

  private void send() throws IOException, InterruptedException {
    sendAt = heard ? Instant.MAX : Instant.now().plus(ASK_AGAIN);
    byte[] event = Events.write(request);
    try {
      link.publish(new Message(topics.scenarios(), event, false, replies, null));
    } catch (RefusedException e) {
      throw new IOException(
          e.getMessage()
              + (e.mayBeSize()
                  ? " The request has "
                      + event.length
                      + " bytes. Raise the broker's limit, or put the case and its settings in the"
                      + " workers' cases folder and name it."
                  : " Check its access rules and quotas for this user."),
          e);
    }
  }

  /** Takes the next message if one comes soon, and returns it if it is a status. */
  private Optional<Status> receive() throws InterruptedException {
    Message message = inbox.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
    if (message == null) {
      return Optional.empty();
    }
    try {
      Optional<Status> status = arrivals.take(message);
      if (!message.topic().startsWith(topics.worker(""))) {
        quietSince = Instant.now();
        remindAfter = FIRST_REMINDER;
      }
      return status;
    } catch (IOException e) {
      terminal.note(
          "warning: ignored a message that cannot be read, on " + Text.printable(message.topic()));
      return Optional.empty();
    }
  }

  private boolean isQuietFor(Duration time) {
    return inbox.isEmpty() && quietSince.plus(time).isBefore(Instant.now());
  }

  private void show(Status status) {
    if (status.outcome() != null) {
      ended = true;
      return;
    }
    if (!heard) {
      sendAt = Instant.MAX;
    }
    heard = true;
    status.errors().forEach(error -> terminal.note("warning: " + Text.printable(error.message())));
    target.accept(
        new Progress(
            Objects.requireNonNullElse(status.seconds(), 0.0),
            Objects.requireNonNullElse(status.phase(), status.state()),
            Objects.requireNonNullElse(status.detail(), ""),
            status.bestCostUsd(),
            status.lowerBoundUsd()));
  }

  /** Fetches the run's entire result folder. */
  CaseFiles fetch() throws IOException, InterruptedException {
    String again = " Try again with --id " + request.id() + ".";
    for (int attempt = 1; attempt <= ATTEMPTS; attempt++) {
      if (attempt > 1) {
        terminal.note("The result folder has not come. Asking for it again.");
      }
      link.publish(Message.of(topics.run(request.id(), "fetch"), new byte[0]));
      quietSince = Instant.now();
      while (!isQuietFor(FETCH_SILENCE)) {
        Optional<Status> refusal =
            receive()
                .filter(
                    status -> status.undelivered().contains(topics.run(request.id(), "archive")));
        if (arrivals.archive().isPresent()) {
          return Zips.unpack(arrivals.archive().get());
        } else if (refusal.isPresent()) {
          throw new IOException(
              refusal.get().errors().stream()
                  .map(Status.Problem::message)
                  .collect(Collectors.joining(" ", "The result folder cannot be sent. ", again)));
        }
      }
    }
    throw new IOException("The worker did not send the result folder." + again);
  }

  @Override
  public void close() {
    link.close();
  }

  private final class Observer implements Link.Observer {
    private boolean wasUp;

    @Override
    public void connected(Connection connection) throws IOException, InterruptedException {
      connection.subscribe(Filter.events(replies));
      for (String leaf : List.of("status", "plan", "trace/+", "archive")) {
        connection.subscribe(Filter.events(topics.run(request.id(), leaf)));
      }
      try {
        connection.subscribe(Filter.events(topics.run(request.id(), "parts/#")));
      } catch (RefusedException e) { // Only a result that is over the broker's limit needs them.
        terminal.note("warning: " + e.getMessage());
      }
      incompleteResults.set(0); // What was sent during an outage is lost.
      connection.subscribe(Filter.state(topics.worker("+")));
      sendAt = Instant.EPOCH;
      wasUp = true;
    }

    @Override
    public void down(String reason) {
      lastFailure = reason;
      if (wasUp) {
        terminal.note("warning: lost the broker, and will try again: " + reason);
      }
    }
  }
}
