package org.headroom.mqtt.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.headroom.paho.Message;
import org.headroom.protocol.Status;
import org.headroom.protocol.Topics;

/** Records what is published, keeps retained messages, and passes claims on at once. */
final class FakeBroker {
  static final Topics TOPICS = new Topics("t");

  final Map<String, Message> retained = new HashMap<>();
  private final List<Message> published = new ArrayList<>();
  private final List<FakeBus> clients = new ArrayList<>();

  FakeBus connect(String worker) {
    FakeBus bus = new FakeBus(this, new Settings(null, TOPICS, worker, 1));
    clients.add(bus);
    return bus;
  }

  void publish(Message message) {
    published.add(message);
    if (message.retained() && message.payload().length == 0) {
      retained.remove(message.topic());
    } else if (message.retained()) {
      retained.put(message.topic(), message);
    }
    clients.forEach(client -> client.deliver(message));
  }

  /** Forgets the record of what was published. Retained messages stay. */
  void clearLog() {
    published.clear();
  }

  List<Message> on(String topic) {
    return published.stream().filter(message -> message.topic().equals(topic)).toList();
  }

  /** The topics published on, in order, without the ownership claims. */
  List<String> topics() {
    return published.stream()
        .map(Message::topic)
        .filter(topic -> !topic.startsWith("t/pool/owners/"))
        .toList();
  }

  List<Status> statuses(String topic) throws IOException {
    List<Status> statuses = new ArrayList<>();
    for (Message message : on(topic)) {
      statuses.add(Status.FORMAT.parse(message.payload()));
    }
    return statuses;
  }

  List<String> states(String id) throws IOException {
    return statuses("t/runs/" + id + "/status").stream().map(Status::state).toList();
  }

  List<ForwardedEvent> forwardedTo(String worker) throws IOException {
    List<ForwardedEvent> events = new ArrayList<>();
    for (Message message : on("t/pool/parcels/" + worker)) {
      events.add(ForwardedEvent.FORMAT.parse(message.payload()));
    }
    return events;
  }

  /** The worker in the retained claim to an id, or null. */
  String owner(String id) throws IOException {
    Message claim = retained.get("t/pool/owners/" + id);
    return claim == null ? null : RunOwners.Claim.FORMAT.parse(claim.payload()).worker();
  }

  /** Publishes another worker's claim. */
  void claim(String id, String worker) {
    String json = "{\"schema_version\":1,\"worker\":\"" + worker + "\",\"serial\":\"s\"}";
    publish(Message.retained("t/pool/owners/" + id, json.getBytes(UTF_8)));
  }
}
