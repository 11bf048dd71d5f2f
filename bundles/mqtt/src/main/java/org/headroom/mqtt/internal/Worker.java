package org.headroom.mqtt.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.function.Supplier;
import org.headroom.api.input.Text;
import org.headroom.api.run.RunRequest;
import org.headroom.api.run.Runs;
import org.headroom.paho.Filter;
import org.headroom.paho.Message;
import org.headroom.paho.RefusedException;
import org.headroom.protocol.Topics;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The parts of one worker, and the routing of messages to them. It has no thread and no connection
 * of its own: see {@link RunningWorker}.
 */
final class Worker {
  private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
  private static final Duration RESUBSCRIBE_AFTER = Duration.ofSeconds(30);

  final WorkerContext context;
  final ResultPublisher publisher;
  final EventIntake intake;
  final WorkerPool pool;
  private final LoadSharing sharing;
  private final Failover failover;
  private final Topics topics;
  private volatile Instant subscribedAt = Instant.MIN;

  Worker(Bus bus, Runs runs, Path folder, Supplier<Inventory> inventory, InstantSource clock)
      throws IOException {
    topics = bus.topics();
    context = WorkerContext.of(bus, runs, folder, inventory, clock);
    publisher = new ResultPublisher(context);
    intake = new EventIntake(context, publisher, folder);
    sharing = new LoadSharing(context);
    pool = new WorkerPool(context, intake, sharing);
    failover =
        new Failover(context, new FailoverRules(context, pool::failoverPeers), publisher, intake);
  }

  /** Subscribes the session in which the broker keeps commands while this worker is away. */
  void subscribeToCommands(Session session) throws IOException, InterruptedException {
    for (String topic :
        List.of(
            topics.run("+", "cancel"),
            topics.run("+", "resend"),
            topics.run("+", "fetch"),
            topics.caseChanged("+"),
            topics.pool(Forwarding.TOPIC, context.bus().name()))) {
      session.subscribe(Filter.events(topic));
    }
    try {
      session.unsubscribe(topics.worker("+")); // Release 0.1.0 had it in this session.
    } catch (RefusedException e) {
      LOG.debug("Each presence comes twice", e);
    }
  }

  /** Prepares a new shared connection, before any part gets it. */
  void connected(Session session) throws IOException, InterruptedException {
    context.sessions().close();
    context.heartbeats().reconnected();
    context.records().clear();
    pool.reconnected();
    session.subscribe(new Filter(topics.pool(Heartbeats.TOPIC, "+"), 0, false));
    session.subscribe(new Filter(topics.worker("+"), 0, true));
    subscribeToRecords(session);
    try {
      session.publish(pool.heartbeat(false));
    } catch (RefusedException e) {
      LOG.debug("The next heartbeat reports the refusal", e);
    }
    publisher.reconnected();
  }

  private void subscribeToRecords(Session session) throws IOException, InterruptedException {
    subscribedAt = context.clock().instant();
    session.subscribe(OpenRecords.filter(topics));
  }

  /** Does what the records and the other workers ask of this one. */
  void review() throws IOException, InterruptedException {
    Session session = context.bus().awaitSession();
    context.sessions().closeIdle();
    sharing.share();
    failover.review();
    if (subscribedAt.plus(RESUBSCRIBE_AFTER).isBefore(context.clock().instant())
        && !session.isLost()) {
      subscribeToRecords(session);
    }
  }

  void route(Message message) {
    List<String> levels = topics.levels(message.topic());
    String name = levels.size() > 1 ? levels.get(1) : "";
    String last = levels.get(levels.size() - 1);
    try {
      switch (levels.get(0)) {
        case "cases" -> context.runs().caseChanged(name);
        case "workers" -> pool.receive(name, message);
        case "runs" -> command(name, last);
        case Topics.POOL -> fromPeer(name, last, message.payload());
        default -> LOG.debug("Ignored a message on a topic of an earlier configuration");
      }
    } catch (IOException e) {
      LOG.warn(
          "Ignored a message on {}: {}",
          Text.printable(message.topic()),
          Text.printable(e.toString()));
    }
  }

  private void command(String id, String command) {
    switch (command) {
      case "cancel" -> cancel(id);
      case "resend" -> publisher.repeat(id);
      case "fetch" -> publisher.sendArchive(id);
      default -> LOG.debug("Ignored an unknown command");
    }
  }

  private void cancel(String id) {
    if (RunRequest.isId(id)
        && (!context.runs().cancel(id) || context.records().find(id).isPresent())) {
      context.cancels().add(id);
      context.runs().cancel(id); // It may have been accepted in between.
    }
  }

  private void fromPeer(String kind, String name, byte[] payload) throws IOException {
    switch (kind) {
      case RunSession.OPEN_TOPIC -> context.records().receive(name, payload);
      case Heartbeats.TOPIC -> context.heartbeats().receive(name, payload);
      case Forwarding.TOPIC -> intake.receive(ForwardedEvent.FORMAT.parse(payload));
      default -> LOG.debug("Ignored an unknown message of a peer");
    }
  }
}
