package org.headroom.mqtt.internal;

import java.io.IOException;
import org.headroom.paho.Connection;
import org.headroom.paho.Filter;
import org.headroom.paho.Message;

/** What the parts of a worker need of one {@link Connection}. Each call waits for the broker. */
interface Session extends AutoCloseable {
  void publish(Message message) throws IOException, InterruptedException;

  void subscribe(Filter filter) throws IOException, InterruptedException;

  void unsubscribe(String topic) throws IOException, InterruptedException;

  boolean isLost();

  @Override
  void close();
}
