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
import org.headroom.runtime.Threads;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A {@link Worker} with its threads, on a real broker. Besides the sessions of runs it keeps three
 * connections: one for its share of the scenarios, which are acknowledged only once they are
 * recorded, one for commands, which must not wait behind them, and the shared one of its {@link
 * Bus}.
 */
final class RunningWorker implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
  private static final Duration RECOVERY_QUIET_PERIOD = Duration.ofSeconds(2);
  private static final long TICK_MILLIS = 100;
  private static final long FAILURE_PAUSE_MILLIS = 2000;

  private interface Step {
    void run() throws IOException, InterruptedException;
  }

  private final Settings settings;
  private final Endpoint broker;
  private final Link shared;
  private final Link commands;
  private final Link events;
  private final Worker worker;
  private final DeadWorkerRecovery recovery;
  private final Runs.Watch watch;
  private final List<Thread> threads = new ArrayList<>();

  RunningWorker(
      Settings settings, Endpoint broker, Runs runs, Path folder, Supplier<Inventory> inventory)
      throws IOException {
    this.settings = settings;
    this.broker = broker;
    InstantSource clock = InstantSource.system();
    shared = new Link(broker, settings.pool(), this::route, new SharedObserver());
    worker = new Worker(new PahoBus(settings, broker, shared), runs, folder, inventory, clock);
    recovery =
        new DeadWorkerRecovery(
            settings,
            (identity, receiver) -> new PahoSession(Connection.open(broker, identity, receiver)),
            worker.pool,
            worker.intake,
            clock,
            RECOVERY_QUIET_PERIOD);
    events =
        new Link(broker, settings.intakeOf(settings.name()), worker.intake, new EventsObserver());
    commands = new Link(broker, settings.commands(), this::route, new CommandsObserver());
    watch = runs.watch(worker.publisher);
  }

  void start() {
    repeat("intake", 0, worker.intake::runNext);
    repeat("publisher", 0, worker.publisher::publishNext);
    repeat("pool", TICK_MILLIS, this::tick);
    repeat("failover", TICK_MILLIS, worker::review);
    repeat("recovery", 5 * TICK_MILLIS, this::recover);
    shared.start();
    commands.start();
    events.start();
  }

  private void recover() throws InterruptedException {
    shared.await();
    recovery.recoverDuePeers();
  }

  private void tick() throws InterruptedException {
    shared.await();
    worker.pool.tick();
  }

  /** Starts a thread that takes a step again and again, whatever fails, until it is interrupted. */
  private void repeat(String name, long pauseMillis, Step step) {
    Runnable loop =
        () -> {
          try {
            while (true) {
              Thread.sleep(succeeds(name, step) ? pauseMillis : FAILURE_PAUSE_MILLIS);
            }
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          }
        };
    threads.add(Threads.start(name, loop));
  }

  private static boolean succeeds(String name, Step step) throws InterruptedException {
    try {
      step.run();
      return true;
    } catch (IOException | RuntimeException | Error e) {
      LOG.warn("The {} failed, and goes on: {}", name, Text.printable(e.toString()));
      return false;
    }
  }

  private void route(Message message, Runnable acknowledge) {
    worker.route(message);
    acknowledge.run();
  }

  @Override
  public void close() {
    events.close();
    commands.close();
    threads.forEach(Threads::stop);
    watch.close();
    worker.context.sessions().close();
    try {
      Optional<Connection> connection = shared.now();
      if (connection.isPresent()) {
        connection.get().publish(settings.offlineMessage());
        connection.get().publish(worker.pool.heartbeat(true));
      }
    } catch (IOException e) {
      LOG.debug("The broker publishes the will instead", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    shared.close();
  }

  private final class SharedObserver implements Link.Observer {
    @Override
    public void connected(Connection connection) throws IOException, InterruptedException {
      worker.connected(new PahoSession(connection));
    }

    @Override
    public void down(String reason) {
      LOG.warn("No broker at {}: {}. Runs go on, and it will be tried again.", broker, reason);
    }
  }

  private final class CommandsObserver implements Link.Observer {
    @Override
    public void connected(Connection connection) throws IOException, InterruptedException {
      worker.subscribeToCommands(new PahoSession(connection));
    }

    @Override
    public void down(String reason) {
      warnIfBrokerIsThere("commands", reason);
    }
  }

  private void warnIfBrokerIsThere(String what, String reason) {
    if (shared.now().isPresent()) {
      LOG.warn("Not receiving {}, and will try again: {}", what, reason);
    }
  }

  private final class EventsObserver implements Link.Observer {
    @Override
    public void connected(Connection connection) throws IOException, InterruptedException {
      connection.subscribe(new Filter(settings.topics().sharedScenarios(), 1, true));
      shared.await();
      commands.await();
      worker.pool.listeningOn(new PahoSession(connection));
      LOG.info(
          "Worker {} is ready for {} at {}",
          settings.name(),
          settings.topics().scenarios(),
          broker);
    }

    @Override
    public void down(String reason) {
      warnIfBrokerIsThere("scenarios", reason);
    }
  }
}
