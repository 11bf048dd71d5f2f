package org.headroom.mqtt.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.headroom.paho.Message;

/**
 * Three workers and their clients, for five simulated minutes of crashes, partitions, pauses,
 * broker restarts and repeated deliveries, and then as long again without any. All follows from one
 * seed.
 */
final class Simulation implements AutoCloseable {
  private static final int IDS = 14;
  private static final int FAULTS = 12;
  private static final int SPAN_MILLIS = 300_000;

  /** An event that was sent, with a response topic of its own. */
  record Sent(String id, String json, String reply) {}

  final FakeBroker broker = new FakeBroker();
  final List<Sent> sent = new ArrayList<>();
  final Set<String> cancelled = new HashSet<>();

  private final Scheduler scheduler = new Scheduler();
  private final Random random;
  private final Path folder;
  private final List<SimulatedWorker> workers = new ArrayList<>();
  private int names;

  Simulation(long seed, Path folder) {
    this.folder = folder;
    random = new Random(new Random(seed).nextLong());
  }

  void run() {
    for (int i = 0; i < 3; i++) {
      workers.add(newWorker());
    }
    for (int run = 0; run < IDS; run++) {
      scheduleEvents(run);
    }
    for (int fault = 0; fault < FAULTS; fault++) {
      scheduler.after(random.nextInt(SPAN_MILLIS), this::armFault);
    }
    scheduler.runFor(Duration.ofMillis(SPAN_MILLIS));
    workers.forEach(worker -> worker.parts.bus.beforePublish = message -> {});
    scheduler.runFor(Duration.ofMillis(SPAN_MILLIS));
  }

  private SimulatedWorker newWorker() {
    try {
      return new SimulatedWorker(
          new WorkerFixture(broker, "w" + names++, folder, scheduler.clock), scheduler, random);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A request or a replan of the one before, with perhaps a repeat, a rival and a cancel. */
  private void scheduleEvents(int run) {
    String id = "r" + run;
    String json =
        run % 4 == 3 ? WorkerFixture.replan(id, "r" + (run - 1)) : WorkerFixture.request(id);
    int at = run / 2 * 2 * SPAN_MILLIS / IDS + run % 2 * random.nextInt(20_000);
    scheduler.after(at, () -> send(id, json));
    for (int repeat = random.nextInt(3); repeat > 0; repeat--) {
      scheduler.after(
          at + (random.nextBoolean() ? 0 : random.nextInt(90_000)), () -> send(id, json));
    }
    if (random.nextInt(5) == 0) {
      scheduler.after(at, () -> send(id, "{\"id\": \"" + id + "\", \"case\": \"rival\"}"));
    }
    if (random.nextInt(6) == 0) {
      cancelled.add(id);
      scheduler.after(
          at + random.nextInt(10_000),
          () -> broker.publish(Message.of("t/runs/" + id + "/cancel", new byte[0])));
    }
  }

  private void send(String id, String json) {
    String reply = "replies/" + sent.size();
    sent.add(new Sent(id, json, reply));
    deal(WorkerFixture.event(json, reply));
    if (random.nextInt(8) == 0) { // QoS 1 allows this.
      scheduler.after(random.nextInt(5000), () -> deal(WorkerFixture.event(json, reply)));
    }
  }

  private void deal(Message event) {
    SimulatedWorker worker = workers.get(random.nextInt(workers.size()));
    if (worker.isSubscribed()) {
      worker.deal(event);
      // This stands for the emptying of an offline worker's session.
      scheduler.after(
          20_000,
          () -> {
            if (worker.unacknowledged.contains(event)) {
              deal(event);
            }
          });
    } else {
      scheduler.after(200, () -> deal(event));
    }
  }

  /** The fault comes in the middle of a worker's work: after a few more of its messages. */
  private void armFault() {
    SimulatedWorker worker = workers.get(random.nextInt(workers.size()));
    AtomicInteger left = new AtomicInteger(1 + random.nextInt(20));
    worker.parts.bus.beforePublish =
        message -> {
          boolean routine = message.topic().matches("t/(workers|pool/heartbeats)/.*");
          if (!routine && left.decrementAndGet() == 0) {
            scheduler.after(random.nextInt(100), () -> disturb(worker));
          }
        };
  }

  private void disturb(SimulatedWorker worker) {
    if (!worker.isAlive()) {
      return;
    }
    long millis = random.nextInt(random.nextBoolean() ? 20_000 : 120_000);
    switch (random.nextInt(9)) {
      case 0, 1 -> crash(worker, millis, true);
      case 2 -> crash(worker, millis, false);
      case 3, 4 -> {
        worker.cutOff(millis);
        lastWill(worker, random.nextInt(45_000));
      }
      case 5 -> workers.forEach(each -> restartBrokerFor(each, millis / 10));
      default -> worker.freeze(millis);
    }
  }

  private void restartBrokerFor(SimulatedWorker worker, long millis) {
    if (worker.isConnected()) {
      worker.cutOff(millis + random.nextInt(2000));
    }
  }

  private void crash(SimulatedWorker worker, long downMillis, boolean returns) {
    worker.crash();
    lastWill(worker, 0);
    scheduler.after(
        downMillis,
        () -> {
          try {
            workers.set(
                workers.indexOf(worker),
                returns
                    ? new SimulatedWorker(worker.parts.restart(), scheduler, random)
                    : newWorker());
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  private void lastWill(SimulatedWorker worker, long millis) {
    scheduler.after(
        millis,
        () -> {
          if (!worker.isConnected()) {
            broker.publish(worker.parts.bus.settings().offlineMessage());
          }
        });
  }

  @Override
  public void close() {
    scheduler.close();
  }
}
