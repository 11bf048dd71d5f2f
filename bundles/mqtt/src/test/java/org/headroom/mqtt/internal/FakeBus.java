package org.headroom.mqtt.internal;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.headroom.paho.Filter;
import org.headroom.paho.Message;
import org.headroom.paho.RefusedException;

/** One worker's connections to a {@link FakeBroker}. It is the shared session as well. */
final class FakeBus implements Bus, Session {
  /** How time passes for the thread that calls the broker. */
  interface Network {
    /** A packet travels to or from the broker. */
    default void travel() throws InterruptedException {}

    default void pause(long millis) throws InterruptedException {}
  }

  final Set<Filter> subscriptions = new LinkedHashSet<>();

  /** What the shared session has been sent, and the worker has not yet routed. */
  final Deque<Message> inbox = new ArrayDeque<>();

  Network network = new Network() {};

  /** Runs just before the broker gets a message. */
  Consumer<Message> beforePublish = message -> {};

  /** A message on such a topic never arrives, as if the worker were stopped while sending it. */
  Predicate<String> stopsAt = topic -> false;

  /** How the broker refuses a message, or null if it takes it. */
  Function<Message, RefusedException.Kind> refuses = message -> null;

  final List<String> refused = new ArrayList<>();
  int connectionsOpened;

  /** Whether the broker is out of reach. */
  boolean lost;

  /** Whether the shared session is being set up again. */
  boolean connecting;

  private final FakeBroker broker;
  private final Settings settings;
  private int outages;

  FakeBus(FakeBroker broker, Settings settings) {
    this.broker = broker;
    this.settings = settings;
  }

  /** Ends every connection. The broker keeps only the messages at QoS 1. */
  void cutOff() {
    lost = true;
    outages++;
  }

  void deliver(Message message) {
    if (subscriptions.stream()
        .anyMatch(
            filter ->
                (filter.qos() > 0 || !lost)
                    && FakeBroker.matches(filter.topic(), message.topic()))) {
      inbox.add(message);
    }
  }

  @Override
  public Settings settings() {
    return settings;
  }

  @Override
  public Session awaitSession() throws InterruptedException {
    while (lost || connecting) {
      network.pause(500);
    }
    return this;
  }

  @Override
  public void pause(long millis) throws InterruptedException {
    network.pause(millis);
  }

  @Override
  public void publish(Message message) throws RefusedException, InterruptedException {
    network.travel();
    while (lost) {
      network.pause(500);
    }
    arrive(message, () -> false);
  }

  private void arrive(Message message, BooleanSupplier closed)
      throws RefusedException, InterruptedException {
    if (stopsAt.test(message.topic())) {
      throw new InterruptedException();
    }
    beforePublish.accept(message);
    RefusedException.Kind refusal = refuses.apply(message);
    if (refusal != null) {
      refused.add(message.topic());
      throw new RefusedException(refusal, "message for " + message.topic(), "No");
    }
    if (!closed.getAsBoolean()) {
      broker.publish(message);
    }
  }

  @Override
  public void subscribe(Filter filter) {
    subscriptions.add(filter);
    if (filter.retained() && !lost) {
      inbox.addAll(broker.retained(filter.topic()));
    }
  }

  @Override
  public void unsubscribe(String topic) {
    subscriptions.removeIf(filter -> filter.topic().equals(topic));
  }

  @Override
  public boolean isLost() {
    return lost;
  }

  @Override
  public void close() {
    throw new AssertionError("The shared session must stay open");
  }

  @Override
  public ExclusiveConnection connect(String clientId) throws IOException, InterruptedException {
    network.travel();
    if (lost) {
      throw new IOException("the broker does not answer");
    }
    connectionsOpened++;
    Exclusive connection = new Exclusive(clientId);
    broker.connections.put(clientId, connection);
    return connection;
  }

  /** A client learns that its connection is gone only when it next uses it. */
  private final class Exclusive implements ExclusiveConnection {
    private final String clientId;
    private final int outagesAtStart = outages;
    private boolean knownLost;

    Exclusive(String clientId) {
      this.clientId = clientId;
    }

    private boolean isClosed() {
      return outages != outagesAtStart
          || (broker.closesEarlierConnections && broker.connections.get(clientId) != this);
    }

    private void requireOpen() throws IOException {
      knownLost |= isClosed();
      if (knownLost) {
        throw new IOException("the connection was lost");
      }
    }

    @Override
    public void publish(Message message) throws IOException, InterruptedException {
      network.travel();
      requireOpen();
      arrive(message, this::isClosed);
      network.travel();
      requireOpen();
    }

    @Override
    public Map<String, byte[]> retained(String filter) throws IOException, InterruptedException {
      network.travel();
      requireOpen();
      Map<String, byte[]> payloads = new TreeMap<>();
      broker.retained(filter).forEach(message -> payloads.put(message.topic(), message.payload()));
      network.travel();
      return payloads;
    }

    @Override
    public boolean isLost() {
      return knownLost;
    }

    @Override
    public void close() {
      knownLost = true;
      broker.connections.remove(clientId, this);
    }
  }
}
