package org.headroom.mqtt.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.headroom.paho.Message;

/** Three workers on one fake broker and one clock. Those that are cut off do nothing. */
final class PoolFixture {
  final FakeBroker broker = new FakeBroker();
  final FakeClock clock = new FakeClock();
  private final Map<String, WorkerFixture> workers = new TreeMap<>();

  PoolFixture(Path folder) throws IOException, InterruptedException {
    for (String name : List.of("a", "b", "c")) {
      workers.put(name, new WorkerFixture(broker, name, folder, clock).connect());
    }
    pass(2);
  }

  WorkerFixture worker(String name) {
    return workers.get(name);
  }

  void pass(int seconds) throws IOException, InterruptedException {
    for (int second = 0; second < seconds; second++) {
      clock.advanceSeconds(1);
      for (WorkerFixture worker : workers.values()) {
        if (!worker.bus.lost) {
          worker.tick();
        }
      }
    }
  }

  /** Sends an event to a worker, and has it start the run. */
  void start(String name, String id, String event) throws InterruptedException {
    worker(name).receive(WorkerFixture.event(event, WorkerFixture.CLIENT.topic()));
    worker(name).runs.proveBound(id);
    worker(name).drain();
  }

  void finish(String name, String id) throws IOException, InterruptedException {
    worker(name).runs.finish(id, "{\"by\":\"" + name + "\"}");
    worker(name).drain();
  }

  /** Ends a worker's connections, and sends its last will. */
  void kill(String name) {
    worker(name).bus.cutOff();
    broker.publish(worker(name).bus.settings().offlineMessage());
  }

  void replace(String name, WorkerFixture next) throws IOException, InterruptedException {
    workers.put(name, next.connect());
  }

  void restart(String name) throws IOException, InterruptedException {
    replace(name, worker(name).restart());
  }

  void cancel(String id) {
    broker.publish(Message.of("t/runs/" + id + "/cancel", new byte[0]));
  }

  /** The different plans that were published for an id. */
  List<String> plans(String id) {
    return broker.on("t/runs/" + id + "/plan").stream()
        .map(Message::text)
        .filter(text -> !text.isEmpty())
        .distinct()
        .toList();
  }

  /** The workers that have a run on disk. */
  List<String> holders(String id) {
    return workers.keySet().stream()
        .filter(name -> worker(name).runs.status(id).isPresent())
        .toList();
  }

  /** The open records and the copies that the broker has. */
  List<String> leftovers() {
    return broker.retained.keySet().stream()
        .filter(topic -> topic.startsWith("t/pool/open/") || topic.startsWith("t/pool/copies/"))
        .toList();
  }
}
