package org.headroom.mqtt.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.headroom.paho.Connection;
import org.headroom.paho.Endpoint;
import org.headroom.paho.Filter;
import org.headroom.paho.Identity;
import org.headroom.paho.Message;
import org.headroom.paho.Receiver;
import org.headroom.protocol.Topics;
import org.headroom.runtime.Threads;

/**
 * An exclusive connection to a real broker. MQTT does not say when the last retained message has
 * come, so a reader publishes a probe that matches its subscription, and waits for the echo.
 */
final class PahoExclusiveConnection implements ExclusiveConnection {
  /** How every probe begins. Release 0.1.0 sends the same ones. */
  private static final String PROBE = "{\"schema_version\":1,\"worker\":null,\"serial\":\"";

  private static final long ECHO_SECONDS = 30;
  private static final long POLL_MILLIS = 50;

  /** How long a retained message may lag behind a probe on another topic. */
  private static final long LAG_MILLIS = 500;

  private final BlockingQueue<Message> received = new LinkedBlockingQueue<>();
  private final Topics topics;
  private final Connection connection;

  PahoExclusiveConnection(Endpoint broker, Topics topics, String clientId)
      throws IOException, InterruptedException {
    this.topics = topics;
    Receiver receiver =
        (message, acknowledge) -> {
          received.add(message);
          acknowledge.run();
        };
    connection = Connection.open(broker, new Identity(clientId, false, null), receiver);
  }

  @Override
  public void publish(Message message) throws IOException, InterruptedException {
    connection.publish(message);
  }

  @Override
  public Map<String, byte[]> retained(String filter) throws IOException, InterruptedException {
    String serial = UUID.randomUUID().toString();
    // Clients read the topics outside the pool's, so no probe may go there.
    boolean inPool = topics.levels(filter).get(0).equals(Topics.POOL);
    String probeTopic = inPool ? filter.replace("#", "probe") : topics.pool("probes", "echo");
    List<String> subscriptions = inPool ? List.of(filter) : List.of(filter, probeTopic);
    received.clear();
    for (String subscription : subscriptions) {
      connection.subscribe(Filter.state(subscription));
    }
    Message probe = Message.of(probeTopic, (PROBE + serial + "\"}").getBytes(UTF_8));
    connection.publish(probe);
    List<Message> messages = untilEcho(probe);
    while (!inPool && messages.stream().noneMatch(message -> message.topic().equals(filter))) {
      Message late = received.poll(LAG_MILLIS, TimeUnit.MILLISECONDS);
      if (late == null) {
        break;
      }
      messages.add(late);
    }
    for (String subscription : subscriptions) {
      connection.unsubscribe(subscription);
    }
    Map<String, byte[]> payloads = new TreeMap<>();
    messages.stream()
        .filter(message -> matches(filter, message.topic()) && !isProbe(message.payload()))
        .forEach(message -> payloads.put(message.topic(), message.payload()));
    payloads.values().removeIf(payload -> payload.length == 0);
    return payloads;
  }

  private List<Message> untilEcho(Message probe) throws IOException, InterruptedException {
    List<Message> before = new ArrayList<>();
    long heardAt = System.nanoTime();
    while (!isLost() && System.nanoTime() - heardAt < TimeUnit.SECONDS.toNanos(ECHO_SECONDS)) {
      Message message = received.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
      if (message != null && Arrays.equals(message.payload(), probe.payload())) {
        return before;
      } else if (message != null) {
        before.add(message);
        heardAt = System.nanoTime();
      }
    }
    throw new IOException("no echo came on " + probe.topic());
  }

  private static boolean matches(String filter, String topic) {
    return filter.endsWith("#")
        ? topic.startsWith(filter.substring(0, filter.length() - 1))
        : topic.equals(filter);
  }

  static boolean isProbe(byte[] payload) {
    return new String(payload, 0, Math.min(payload.length, PROBE.length()), UTF_8).equals(PROBE);
  }

  @Override
  public boolean isLost() {
    return connection.isLost();
  }

  /** Paho takes some tenths of a second to close, which nobody need wait for. */
  @Override
  public void close() {
    Threads.start("disconnect", connection::close);
  }
}
