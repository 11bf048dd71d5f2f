package org.headroom.mqtt.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.headroom.paho.Filter;
import org.headroom.paho.Message;
import org.headroom.paho.RefusedException;

/** One worker's connection to a {@link FakeBroker}. */
final class FakeBus implements Bus, Session {
  final RunOwners owners = new RunOwners(this);
  final Set<String> subscriptions = new HashSet<>();

  /** Runs just before the broker gets a message. */
  Consumer<Message> beforePublish = message -> {};

  /** A message on such a topic never arrives, as if the worker were stopped while sending it. */
  Predicate<String> stopsAt = topic -> false;

  /** How the broker refuses a message, or null if it takes it. */
  Function<Message, RefusedException.Kind> refuses = message -> null;

  final List<String> refused = new ArrayList<>();
  int failingSubscriptions;
  boolean lost;

  private final FakeBroker broker;
  private final Settings settings;

  FakeBus(FakeBroker broker, Settings settings) {
    this.broker = broker;
    this.settings = settings;
  }

  void deliver(Message message) {
    if (subscriptions.contains(message.topic())) {
      try {
        owners.receive(topics().levels(message.topic()).get(2), message);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  @Override
  public Settings settings() {
    return settings;
  }

  @Override
  public Session awaitSession() {
    return this;
  }

  @Override
  public void publish(Message message) throws RefusedException, InterruptedException {
    if (stopsAt.test(message.topic())) {
      throw new InterruptedException();
    }
    beforePublish.accept(message);
    RefusedException.Kind refusal = refuses.apply(message);
    if (refusal != null) {
      refused.add(message.topic());
      throw new RefusedException(refusal, "message for " + message.topic(), "No");
    }
    broker.publish(message);
  }

  @Override
  public void subscribe(Filter filter) throws IOException {
    if (failingSubscriptions > 0) {
      failingSubscriptions--;
      throw new IOException("the connection was lost");
    }
    subscriptions.add(filter.topic());
    if (filter.retained() && broker.retained.containsKey(filter.topic())) {
      deliver(broker.retained.get(filter.topic()));
    }
  }

  @Override
  public void unsubscribe(String topic) {
    subscriptions.remove(topic);
  }

  @Override
  public boolean isLost() {
    return lost;
  }

  @Override
  public void close() {
    throw new AssertionError("The shared session must stay open");
  }
}
