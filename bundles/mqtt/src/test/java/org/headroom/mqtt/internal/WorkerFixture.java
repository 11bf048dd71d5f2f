package org.headroom.mqtt.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.headroom.paho.Message;
import org.headroom.protocol.Presence;

/** A {@link Worker} on fakes, run on the test's thread. */
final class WorkerFixture {
  static final ReplyAddress CLIENT = new ReplyAddress("t/replies/client", "AQI=");

  final FakeClock clock;
  final FakeBus bus;
  final FakeRuns runs;
  final Path folder;
  final Worker worker;
  final PendingDeliveries deliveries;
  final ResultPublisher publisher;
  final EventIntake intake;
  final WorkerPool pool;
  Inventory inventory = new Inventory(List.of("highs"), List.of(), List.of());
  int acknowledged;

  private final FakeBroker broker;

  WorkerFixture(FakeBroker broker, String name, Path root) throws IOException {
    this(broker, name, root, new FakeClock());
  }

  WorkerFixture(FakeBroker broker, String name, Path root, FakeClock clock) throws IOException {
    this(broker, name, root.resolve(name), new FakeRuns(root.resolve(name).resolve("runs")), clock);
  }

  private WorkerFixture(FakeBroker broker, String name, Path folder, FakeRuns runs, FakeClock clock)
      throws IOException {
    this.broker = broker;
    this.folder = folder;
    this.runs = runs;
    this.clock = clock;
    bus = broker.connect(name);
    worker = new Worker(bus, runs, folder, () -> inventory, clock);
    deliveries = worker.context.deliveries();
    publisher = worker.publisher;
    intake = worker.intake;
    pool = worker.pool;
    runs.watch(publisher);
  }

  /** The same worker after a crash: it has only its runs, its files and its session's messages. */
  WorkerFixture restart() throws IOException {
    return restartAs(bus.name());
  }

  WorkerFixture restartAs(String name) throws IOException {
    runs.listeners.clear();
    broker.clients.remove(bus);
    WorkerFixture next = new WorkerFixture(broker, name, folder, runs, clock);
    bus.inbox.stream()
        .filter(message -> message.topic().startsWith("t/runs/"))
        .forEach(next.bus.inbox::add);
    return next;
  }

  /** Subscribes, as on a new connection. */
  WorkerFixture connect() throws IOException, InterruptedException {
    bus.lost = false;
    worker.subscribeToCommands(bus);
    worker.connected(bus);
    pool.listeningOn(bus);
    return this;
  }

  PendingDeliveries deliveriesOnDisk() throws IOException {
    return new PendingDeliveries(folder.resolve("tickets"), clock);
  }

  static String request(String id) {
    return "{\"id\": \"" + id + "\", \"case\": \"mine\"}";
  }

  static String replan(String id, String base) {
    return "{\"id\": \"" + id + "\", \"base\": \"" + base + "\"}";
  }

  static Message event(String json) {
    return Message.of("t/scenarios", json.getBytes(UTF_8));
  }

  static Message event(String json, String responseTopic) {
    return new Message(
        "t/scenarios", json.getBytes(UTF_8), false, responseTopic, new byte[] {1, 2});
  }

  /** Delivers an event, and lets the worker do all that follows from it. */
  void receive(Message event) throws InterruptedException {
    intake.receive(event, () -> acknowledged++);
    drain();
  }

  void receive(Presence peer) throws IOException, InterruptedException {
    pool.receive(peer.name(), Message.of("t/workers/" + peer.name(), Presence.FORMAT.bytes(peer)));
    drain();
  }

  void routeMessages() {
    while (!bus.inbox.isEmpty()) {
      worker.route(bus.inbox.remove());
    }
  }

  void drain() throws InterruptedException {
    routeMessages();
    while (intake.hasWork()) {
      intake.runNext();
    }
    while (publisher.hasWork()) {
      publisher.publishNext();
    }
  }

  /** All that the worker's threads would do at this moment. */
  void tick() throws IOException, InterruptedException {
    pool.tick();
    routeMessages();
    worker.review();
    drain();
  }
}
