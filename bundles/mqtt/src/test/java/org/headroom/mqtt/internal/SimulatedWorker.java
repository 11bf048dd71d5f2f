package org.headroom.mqtt.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import org.headroom.api.run.RunStatus;
import org.headroom.paho.Message;

/**
 * A real {@link Worker} with its threads on a {@link Scheduler}, over a slow and faulty network.
 */
final class SimulatedWorker implements FakeBus.Network {
  final WorkerFixture parts;

  /**
   * The events that the broker has dealt to it, and will send again unless they are acknowledged.
   */
  final List<Message> unacknowledged = new ArrayList<>();

  private final Scheduler scheduler;
  private final Random random;
  private final List<Scheduler.Task> tasks = new ArrayList<>();

  /** Until when it does not move, as in a long garbage collection. */
  private long frozenUntil;

  private long frozenSince;
  private long reachableAt;
  private boolean alive = true;

  SimulatedWorker(WorkerFixture parts, Scheduler scheduler, Random random) {
    this.parts = parts;
    this.scheduler = scheduler;
    this.random = random;
    parts.bus.network = this;
    parts.bus.cutOff();
    task(() -> parts.bus.lost && scheduler.clock.millis() >= reachableAt, 300, this::connect);
    task(() -> isConnected() && !parts.bus.inbox.isEmpty(), 100, parts::routeMessages);
    task(parts.intake::hasWork, 100, parts.intake::runNext);
    task(parts.publisher::hasWork, 50, parts.publisher::publishNext);
    task(this::isConnected, 1000, parts.pool::tick);
    task(this::isConnected, 1000, parts.worker::review);
    task(() -> !parts.runs.idle(), 2000, this::solve);
  }

  private void task(BooleanSupplier ready, long everyMillis, Scheduler.Step step) {
    tasks.add(
        scheduler.start(
            () -> scheduler.clock.millis() >= frozenUntil && ready.getAsBoolean(),
            everyMillis,
            step));
  }

  private void connect() throws IOException, InterruptedException {
    parts.bus.connecting = true;
    parts.bus.inbox.removeIf(message -> !message.topic().startsWith("t/runs/"));
    parts.connect();
    parts.bus.connecting = false;
  }

  /** Takes the oldest run one step further. No two plans are the same. */
  private void solve() throws IOException {
    FakeRuns runs = parts.runs;
    for (RunStatus run : runs.list()) {
      if (run.end() == null && runs.cancelled.contains(run.id())) {
        runs.stop(run.id(), RunStatus.State.CANCELLED);
      }
    }
    RunStatus run =
        runs.list().stream().filter(each -> each.end() == null).findFirst().orElse(null);
    if (run != null && (run.state() == RunStatus.State.QUEUED || random.nextBoolean())) {
      runs.proveBound(run.id());
    } else if (run != null) {
      String request = runs.fingerprint(runs.requests.get(run.id()));
      runs.finish(
          run.id(), "{\"request\":\"" + request + "\",\"solve\":" + random.nextLong() + "}");
    }
  }

  boolean isAlive() {
    return alive;
  }

  boolean isConnected() {
    return alive && !parts.bus.lost && !parts.bus.connecting;
  }

  /** Other workers end the subscription of one that has been silent for a while. */
  boolean isSubscribed() {
    long now = scheduler.clock.millis();
    return isConnected() && (now >= frozenUntil || now < frozenSince + 15_000);
  }

  void deal(Message event) {
    unacknowledged.add(event);
    parts.intake.receive(event, () -> unacknowledged.remove(event));
  }

  void freeze(long millis) {
    frozenSince = scheduler.clock.millis();
    frozenUntil = frozenSince + millis;
  }

  void cutOff(long millis) {
    parts.bus.cutOff();
    reachableAt = scheduler.clock.millis() + millis;
  }

  void crash() {
    alive = false;
    parts.bus.cutOff();
    tasks.forEach(Scheduler.Task::kill);
  }

  @Override
  public void travel() throws InterruptedException {
    pause(random.nextInt(20) == 0 ? 1000 : 50);
  }

  @Override
  public void pause(long millis) throws InterruptedException {
    scheduler.sleep(1 + random.nextLong(2 * millis));
    while (scheduler.clock.millis() < frozenUntil) {
      scheduler.sleep(frozenUntil - scheduler.clock.millis());
    }
  }
}
