package org.headroom.mqtt.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.headroom.paho.Message;
import org.headroom.protocol.Presence;

/** A worker's parts, wired as {@link Worker} does but to fakes, and run on the test's thread. */
final class WorkerFixture {
  static final ReplyAddress CLIENT = new ReplyAddress("t/replies/client", "AQI=");

  final FakeClock clock = new FakeClock();
  final FakeBus bus;
  final FakeRuns runs;
  final Outbox outbox;
  final PendingDeliveries deliveries;
  final ResultPublisher publisher;
  final EventIntake intake;
  final WorkerPool pool;
  WorkerPool.Inventory inventory = new WorkerPool.Inventory(List.of("highs"), List.of(), List.of());
  int acknowledged;

  private final FakeBroker broker;
  private final Path folder;

  WorkerFixture(FakeBroker broker, String name, Path root) throws IOException {
    this(broker, name, root.resolve(name), new FakeRuns(root.resolve(name).resolve("runs")));
  }

  private WorkerFixture(FakeBroker broker, String name, Path folder, FakeRuns runs)
      throws IOException {
    this.broker = broker;
    this.folder = folder;
    this.runs = runs;
    bus = broker.connect(name);
    outbox = new Outbox(bus, bus.owners, runs, outboxFolder(), clock);
    deliveries = deliveriesOnDisk();
    publisher = new ResultPublisher(bus, runs, bus.owners, deliveries);
    intake =
        new EventIntake(
            bus, runs, bus.owners, outbox, publisher, new SetAsideEvents(folder), clock);
    pool = new WorkerPool(bus, runs, outbox, intake, () -> inventory, clock);
    runs.watch(publisher);
  }

  /** The same worker after a crash: it has only its runs and its files. */
  WorkerFixture restart() throws IOException {
    runs.listeners.clear();
    return new WorkerFixture(broker, bus.name(), folder, runs);
  }

  Path outboxFolder() {
    return folder.resolve("outbox");
  }

  List<Path> outboxFiles() {
    try (Stream<Path> files = Files.list(outboxFolder())) {
      return files.toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  PendingDeliveries deliveriesOnDisk() throws IOException {
    return new PendingDeliveries(folder.resolve("tickets"));
  }

  static String request(String id) {
    return "{\"id\": \"" + id + "\", \"case\": \"mine\"}";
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

  void receive(ForwardedEvent event) throws InterruptedException {
    intake.receive(event);
    drain();
  }

  void receive(Presence peer) throws IOException, InterruptedException {
    pool.receive(peer.name(), Message.of("t/workers/" + peer.name(), Presence.FORMAT.bytes(peer)));
    drain();
  }

  void drain() throws InterruptedException {
    while (intake.hasWork()) {
      intake.runNext();
    }
    while (publisher.hasWork()) {
      publisher.publishNext();
    }
  }
}
