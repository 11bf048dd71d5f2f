package org.headroom.mqtt.internal;

import java.io.IOException;
import org.headroom.paho.Connection;
import org.headroom.paho.Filter;
import org.headroom.paho.Message;

/** A session with a real broker. */
record PahoSession(Connection connection) implements Session {
  @Override
  public void publish(Message message) throws IOException, InterruptedException {
    connection.publish(message);
  }

  @Override
  public void subscribe(Filter filter) throws IOException, InterruptedException {
    connection.subscribe(filter);
  }

  @Override
  public void unsubscribe(String topic) throws IOException, InterruptedException {
    connection.unsubscribe(topic);
  }

  @Override
  public boolean isLost() {
    return connection.isLost();
  }

  @Override
  public void close() {
    connection.close();
  }
}
