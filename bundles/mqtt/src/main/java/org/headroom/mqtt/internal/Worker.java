package org.headroom.mqtt.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.headroom.api.input.Text;
import org.headroom.api.run.Runs;
import org.headroom.paho.Connection;
import org.headroom.paho.Endpoint;
import org.headroom.paho.Filter;
import org.headroom.paho.Link;
import org.headroom.paho.Message;
import org.headroom.protocol.Part;
import org.headroom.protocol.PartAssembler;
import org.headroom.protocol.Topics;
import org.headroom.runtime.Threads;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * This process on the bus. It has two connections: one for its share of the scenarios, which are
 * acknowledged only once they are on disk, and one for everything else, which must not wait behind
 * them.
 */
final class Worker implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
  private static final Duration RECOVERY_QUIET_PERIOD = Duration.ofSeconds(2);

  /** Where the pending deliveries are kept. Data folders of every release use this name. */
  private static final String DELIVERIES_FOLDER = "tickets";

  private final Settings settings;
  private final Endpoint broker;
  private final Runs runs;
  private final Link control;
  private final Link events;
  private final RunOwners owners;
  private final ResultPublisher publisher;
  private final Outbox outbox;
  private final EventIntake intake;
  private final WorkerPool pool;
  private final DeadWorkerRecovery recovery;
  private final PartAssembler forwardedParts = new PartAssembler();
  private final List<Thread> threads = new ArrayList<>();

  Worker(
      Settings settings,
      Endpoint broker,
      Runs runs,
      Path folder,
      Supplier<WorkerPool.Inventory> inventory)
      throws IOException {
    this.settings = settings;
    this.broker = broker;
    this.runs = runs;
    control = new Link(broker, settings.control(), this::route, new ControlObserver());
    Bus bus = new PahoBus(settings, control);
    InstantSource clock = InstantSource.system();
    owners = new RunOwners(bus);
    outbox = new Outbox(bus, owners, runs, folder.resolve("outbox"), clock);
    publisher =
        new ResultPublisher(
            bus, runs, owners, new PendingDeliveries(folder.resolve(DELIVERIES_FOLDER)));
    intake =
        new EventIntake(bus, runs, owners, outbox, publisher, new SetAsideEvents(folder), clock);
    pool = new WorkerPool(bus, runs, outbox, intake, inventory, clock);
    recovery =
        new DeadWorkerRecovery(
            settings,
            (identity, receiver) -> new PahoSession(Connection.open(broker, identity, receiver)),
            pool,
            intake,
            clock,
            RECOVERY_QUIET_PERIOD);
    events = new Link(broker, settings.intakeOf(settings.name()), intake, new EventsObserver());
  }

  void start() {
    threads.add(Threads.start("intake", intake));
    threads.add(Threads.start("pool", pool));
    threads.add(Threads.start("recovery", recovery));
    threads.add(Threads.start("publisher", publisher));
    control.start();
    events.start();
  }

  private void route(Message message, Runnable acknowledge) {
    List<String> levels = settings.topics().levels(message.topic());
    String name = levels.size() > 1 ? levels.get(1) : "";
    String last = levels.get(levels.size() - 1);
    try {
      switch (levels.get(0)) {
        case "cases" -> runs.caseChanged(name);
        case "workers" -> pool.receive(name, message);
        case "runs" -> command(name, last);
        case "pool" -> fromPeer(name, last, message);
        default -> LOG.debug("Ignored a message on a topic of an earlier configuration");
      }
    } catch (IOException e) {
      LOG.warn(
          "Ignored a message on {}: {}",
          Text.printable(message.topic()),
          Text.printable(e.toString()));
    }
    acknowledge.run();
  }

  private void command(String id, String command) {
    switch (command) {
      case "cancel" -> intake.cancel(id);
      case "resend" -> publisher.repeat(id);
      case "fetch" -> publisher.sendArchive(id);
      default -> LOG.debug("Ignored an unknown command");
    }
  }

  private void fromPeer(String kind, String name, Message message) throws IOException {
    switch (kind) {
      case RunOwners.TOPIC -> owners.receive(name, message);
      case Outbox.EVENTS_TOPIC -> intake.receive(ForwardedEvent.FORMAT.parse(message.payload()));
      case Outbox.PARTS_TOPIC -> {
        Optional<byte[]> event = forwardedParts.add(Part.FORMAT.parse(message.payload()));
        if (event.isPresent()) {
          intake.receive(ForwardedEvent.FORMAT.parse(event.get()));
        }
      }
      case Outbox.RECEIPTS_TOPIC -> outbox.confirmed(message.text());
      default -> LOG.debug("Ignored an unknown message of a peer");
    }
  }

  @Override
  public void close() {
    events.close();
    threads.forEach(Threads::stop);
    try {
      Optional<Connection> connection = control.now();
      if (connection.isPresent()) {
        connection.get().publish(settings.offlineMessage());
      }
    } catch (IOException e) {
      LOG.debug("The broker publishes the will instead", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    control.close();
  }

  private final class ControlObserver implements Link.Observer {
    @Override
    public void connected(Connection connection) throws IOException, InterruptedException {
      Topics topics = settings.topics();
      for (String topic :
          List.of(
              topics.run("+", "cancel"),
              topics.run("+", "resend"),
              topics.run("+", "fetch"),
              topics.caseChanged("+"),
              topics.pool(Outbox.EVENTS_TOPIC, settings.name()),
              topics.pool(Outbox.PARTS_TOPIC, settings.name()),
              topics.pool(Outbox.RECEIPTS_TOPIC, settings.name()))) {
        connection.subscribe(Filter.events(topic));
      }
      pool.reconnected();
      connection.subscribe(new Filter(topics.worker("+"), 0, true));
      publisher.reconnected(connection.resumed());
    }

    @Override
    public void down(String reason) {
      LOG.warn("No broker at {}: {}. Runs go on, and it will be tried again.", broker, reason);
    }
  }

  private final class EventsObserver implements Link.Observer {
    @Override
    public void connected(Connection connection) throws IOException, InterruptedException {
      connection.subscribe(new Filter(settings.topics().sharedScenarios(), 1, true));
      control.await();
      pool.listeningOn(new PahoSession(connection));
      LOG.info(
          "Worker {} is ready for {} at {}",
          settings.name(),
          settings.topics().scenarios(),
          broker);
    }

    @Override
    public void down(String reason) {
      if (control.now().isPresent()) {
        LOG.warn("Not receiving scenarios, and will try again: {}", reason);
      }
    }
  }
}
