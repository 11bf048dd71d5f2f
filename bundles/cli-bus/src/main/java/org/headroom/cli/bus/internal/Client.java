package org.headroom.cli.bus.internal;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.headroom.api.input.CaseFiles;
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
import org.headroom.protocol.Events;
import org.headroom.protocol.Presence;
import org.headroom.protocol.Status;
import org.headroom.protocol.Topics;
import org.headroom.storage.Zips;
import org.jspecify.annotations.Nullable;

/** Sends one event and follows it to its answer, across any loss of the broker. */
final class Client implements AutoCloseable {
  private static final Duration ASK_AGAIN = Duration.ofSeconds(10);
  private static final long POLL_MILLIS = 200;

  private final Topics topics;
  private final RunRequest request;
  private final Terminal terminal;
  private final Consumer<Progress> target;
  private final Endpoint broker;
  private final String replies;
  private final Link link;
  private final BlockingQueue<Message> inbox = new LinkedBlockingQueue<>();
  private final Set<String> traces = new HashSet<>();
  private final Set<String> workers = new HashSet<>();
  private volatile String lastFailure = "it does not answer";
  private volatile Instant sendAt = Instant.EPOCH;
  private boolean heard;
  private @Nullable String plan;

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
      Optional<Connection> connection = link.now();
      if (!heard
          && Instant.now().isAfter(deadline)
          && (connection.isEmpty() || workers.isEmpty())) {
        throw new IOException(
            connection.isEmpty()
                ? "No broker at "
                    + broker
                    + ": "
                    + lastFailure
                    + ". Start one with 'headroom serve', or name another with --broker."
                : "No worker is online under "
                    + topics.prefix()
                    + " at "
                    + broker
                    + ". Start one with 'headroom serve'.");
      }
      if (connection.isPresent() && !workers.isEmpty() && Instant.now().isAfter(sendAt)) {
        sendAt = heard ? Instant.MAX : Instant.now().plus(ASK_AGAIN);
        link.publish(new Message(topics.scenarios(), Events.write(request), false, replies, null));
      }
      Message message = inbox.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
      Optional<Answer> answer = message == null ? Optional.empty() : take(message);
      if (answer.isPresent()) {
        return answer.get();
      }
    }
  }

  private Optional<Answer> take(Message message) throws IOException, InterruptedException {
    List<String> levels = topics.levels(message.topic());
    if (message.payload().length == 0) {
      return Optional.empty();
    } else if (message.topic().equals(replies)) {
      return complete(Status.FORMAT.parse(message.payload()));
    } else if (levels.get(0).equals("workers")) {
      workers.remove(levels.get(1));
      if (Presence.FORMAT.parse(message.payload()).online()) {
        workers.add(levels.get(1));
      }
    } else if (levels.get(2).equals("trace")) {
      traces.add(levels.get(3));
    } else if (levels.get(2).equals("plan")) {
      plan = message.text();
    } else if (levels.get(2).equals("status")) {
      show(Status.FORMAT.parse(message.payload()));
    }
    return Optional.empty();
  }

  private void show(Status status) {
    if (status.outcome() == null) {
      if (!heard) {
        sendAt = Instant.MAX;
      }
      heard = true;
      target.accept(
          new Progress(
              Objects.requireNonNullElse(status.seconds(), 0.0),
              Objects.requireNonNullElse(status.phase(), status.state()),
              Objects.requireNonNullElse(status.detail(), ""),
              status.bestCostUsd(),
              status.lowerBoundUsd()));
    }
  }

  /**
   * The answer may overtake the last traces on some brokers, and those sent in an outage are lost.
   */
  private Optional<Answer> complete(Status status) throws IOException, InterruptedException {
    if (!status
        .verdict()
        .orElseThrow(() -> new IOException("The answer has no outcome."))
        .hasResult()) {
      return Optional.of(new Answer(status, null, 0));
    }
    while (plan == null
        || !status.blocks().stream().allMatch(block -> traces.contains(block.toString()))) {
      Message message = inbox.poll(2, TimeUnit.SECONDS);
      if (message == null) {
        sendAt = Instant.EPOCH;
        return Optional.empty();
      } else if (!message.topic().equals(replies)) {
        take(message);
      }
    }
    return Optional.of(new Answer(status, plan, traces.size()));
  }

  /** Fetches the run's entire result folder. */
  CaseFiles fetch() throws IOException, InterruptedException {
    for (int tries = 0; tries < 3; tries++) {
      link.publish(Message.of(topics.run(request.id(), "fetch"), new byte[0]));
      for (Message message;
          (message = inbox.poll(2 * ASK_AGAIN.toSeconds(), TimeUnit.SECONDS)) != null; ) {
        if (message.topic().equals(topics.run(request.id(), "archive"))) {
          return Zips.unpack(message.payload());
        }
      }
    }
    throw new IOException(
        "The worker did not send the result folder. Try again with --id " + request.id() + ".");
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
