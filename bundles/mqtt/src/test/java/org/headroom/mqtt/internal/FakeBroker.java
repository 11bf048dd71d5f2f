package org.headroom.mqtt.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.headroom.paho.Message;
import org.headroom.protocol.Status;
import org.headroom.protocol.Topics;

/** Records what is published, keeps retained messages, and keeps one connection for a client id. */
final class FakeBroker {
  static final Topics TOPICS = new Topics("t");

  final Map<String, Message> retained = new TreeMap<>();
  final List<Message> published = new ArrayList<>();
  final List<FakeBus> clients = new ArrayList<>();
  final Map<String, ExclusiveConnection> connections = new HashMap<>();

  /** False for a broker that breaks MQTT's rule, and lets the earlier connection live on. */
  boolean closesEarlierConnections = true;

  FakeBus connect(String worker) {
    FakeBus bus = new FakeBus(this, new Settings(null, TOPICS, worker, 1, Duration.ofSeconds(60)));
    clients.add(bus);
    return bus;
  }

  void publish(Message message) {
    if (!message.topic().startsWith("t/pool/heartbeats/")) {
      published.add(message);
    }
    if (message.retained() && message.payload().length == 0) {
      retained.remove(message.topic());
    } else if (message.retained()) {
      retained.put(message.topic(), message);
    }
    Message live = Message.of(message.topic(), message.payload());
    clients.forEach(client -> client.deliver(live));
  }

  static boolean matches(String filter, String topic) {
    String[] wanted = filter.split("/");
    String[] levels = topic.split("/");
    for (int i = 0; i < wanted.length; i++) {
      if (wanted[i].equals("#")) {
        return true;
      } else if (i == levels.length || !(wanted[i].equals("+") || wanted[i].equals(levels[i]))) {
        return false;
      }
    }
    return wanted.length == levels.length;
  }

  List<Message> retained(String filter) {
    return retained.values().stream().filter(message -> matches(filter, message.topic())).toList();
  }

  /** Forgets the record of what was published. Retained messages stay. */
  void clearLog() {
    published.clear();
  }

  List<Message> on(String topic) {
    return published.stream().filter(message -> message.topic().equals(topic)).toList();
  }

  /** The topics published on, in order, without those among workers and of their presence. */
  List<String> topics() {
    return published.stream()
        .map(Message::topic)
        .filter(topic -> !topic.startsWith("t/pool/") && !topic.startsWith("t/workers/"))
        .toList();
  }

  List<Status> statuses(String topic) throws IOException {
    List<Status> statuses = new ArrayList<>();
    for (Message message : on(topic)) {
      if (message.payload().length > 0) {
        statuses.add(Status.FORMAT.parse(message.payload()));
      }
    }
    return statuses;
  }

  List<String> states(String id) throws IOException {
    return statuses("t/runs/" + id + "/status").stream().map(Status::state).toList();
  }

  /** A run's retained status. */
  Status status(String id) throws IOException {
    return Status.FORMAT.parse(retained.get("t/runs/" + id + "/status").payload());
  }

  List<ForwardedEvent> forwardedTo(String worker) throws IOException {
    List<ForwardedEvent> events = new ArrayList<>();
    for (Message message : on("t/pool/parcels/" + worker)) {
      events.add(ForwardedEvent.FORMAT.parse(message.payload()));
    }
    return events;
  }

  /** The worker in the record of an id, or null. */
  String owner(String id) throws IOException {
    Message record =
        retained.getOrDefault("t/pool/open/" + id, retained.get("t/pool/owners/" + id));
    return record == null ? null : RunRecord.FORMAT.parse(record.payload()).worker();
  }

  /** Publishes a claim as release 0.1.0 does. */
  void claim(String id, String worker) {
    String json = "{\"schema_version\":1,\"worker\":\"" + worker + "\",\"serial\":\"s\"}";
    publish(Message.retained("t/pool/owners/" + id, json.getBytes(UTF_8)));
  }
}
