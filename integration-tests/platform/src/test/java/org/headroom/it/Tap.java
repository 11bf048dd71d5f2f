package org.headroom.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.function.Predicate;
import org.headroom.paho.Connection;
import org.headroom.paho.Endpoint;
import org.headroom.paho.Filter;
import org.headroom.paho.Identity;
import org.headroom.paho.Link;
import org.headroom.paho.Message;
import org.headroom.paho.Receiver;
import org.headroom.protocol.Topics;

/**
 * A client that hears all that the service publishes, and holds each message against its schema.
 */
final class Tap implements AutoCloseable {
  static final ObjectMapper JSON = new ObjectMapper();

  private final Topics topics;
  private final Link link;
  private final List<Message> heard = Collections.synchronizedList(new ArrayList<>());

  Tap(String uri) throws InterruptedException {
    this(Endpoint.plain(uri, "", ""), Topics.DEFAULT_PREFIX);
  }

  Tap(Endpoint broker, String prefix) throws InterruptedException {
    topics = new Topics(prefix);
    Receiver receiver =
        (message, acknowledge) -> {
          heard.add(message);
          acknowledge.run();
        };
    Link.Observer observer =
        new Link.Observer() {
          @Override
          public void connected(Connection connection) throws IOException, InterruptedException {
            for (String branch : List.of("runs/#", "workers/+", "rejected", "replies/+")) {
              connection.subscribe(Filter.state(prefix + "/" + branch));
            }
          }

          @Override
          public void down(String reason) {}
        };
    link =
        new Link(broker, new Identity("tap-" + UUID.randomUUID(), true, null), receiver, observer);
    link.start();
    Build.eventually("a broker at " + broker).until(() -> link.now().isPresent());
  }

  /** Sends an event, written with single quotes for double ones. */
  void send(String event) throws Exception {
    publish("scenarios", event.replace('\'', '"'));
  }

  void ask(String event, String responseTopic) throws Exception {
    ask(event, responseTopic, new byte[] {4, 2});
  }

  void ask(String event, String responseTopic, byte[] correlation) throws Exception {
    link.publish(
        new Message(
            topics.scenarios(),
            event.replace('\'', '"').getBytes(UTF_8),
            false,
            responseTopic,
            correlation));
  }

  void publish(String topic, String payload) throws Exception {
    link.publish(Message.of(topics.prefix() + "/" + topic, payload.getBytes(UTF_8)));
  }

  List<Message> messages(String topicStart) {
    return List.copyOf(heard).stream()
        .filter(message -> message.topic().startsWith(topics.prefix() + "/" + topicStart))
        .toList();
  }

  /** Every payload so far on a topic. */
  List<JsonNode> all(String topic) {
    return messages(topic).stream()
        .filter(
            message ->
                message.topic().equals(topics.prefix() + "/" + topic)
                    && message.payload().length > 0)
        .map(message -> parse(message.text()))
        .toList();
  }

  /** Waits until the newest payload on a topic meets a condition. */
  JsonNode latest(String topic, Predicate<JsonNode> condition) {
    return Build.eventually(topic)
        .until(
            () -> all(topic).stream().reduce((older, newer) -> newer),
            last -> last.filter(condition).isPresent())
        .orElseThrow();
  }

  JsonNode state(String id, String state) {
    JsonNode status =
        latest(
            "runs/" + id + "/status",
            each -> each.get("state").asText().equals(state) || !each.get("outcome").isNull());
    assertThat(status.get("state").asText()).as(status.toString()).isEqualTo(state);
    return status;
  }

  /** Waits for a run to be done, and returns its plan. */
  JsonNode plan(String id) {
    state(id, "done");
    return latest("runs/" + id + "/plan", plan -> true);
  }

  double cost(String id) {
    return plan(id).get("total_cost_usd").asDouble();
  }

  /** Waits for a run's rejection, and returns its reasons. */
  String rejection(String id) {
    return state(id, "rejected").get("errors").toString();
  }

  void solvers(String worker, String... names) {
    latest(
        "workers/" + worker,
        presence ->
            presence.get("online").asBoolean()
                && presence.get("solvers").equals(JSON.valueToTree(names)));
  }

  static JsonNode parse(String json) {
    try {
      return JSON.readTree(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    link.close();
    List<String> faults = new ArrayList<>();
    for (Message message : messages("")) {
      List<String> levels = topics.levels(message.topic());
      String schema =
          switch (levels.get(0)) {
            case "workers" -> "worker";
            case "rejected" -> "status";
            case "replies" -> "answer";
            default -> levels.get(2).equals("parts") ? "part" : levels.get(2);
          };
      if (message.payload().length > 0
          && !List.of("cancel", "resend", "fetch", "archive").contains(schema)) {
        faults.addAll(Schemas.faults(schema, message.text()));
      }
    }
    assertThat(faults).isEmpty();
  }
}
