package org.headroom.mqtt.internal;

import java.io.IOException;
import java.util.Map;
import org.headroom.paho.Message;

/**
 * A connection that works only until another one is opened with its client id. Each call waits for
 * the broker, and the connection is never opened again by itself.
 */
interface ExclusiveConnection extends AutoCloseable {
  void publish(Message message) throws IOException, InterruptedException;

  /** The payloads that the broker has retained, by topic. The filter may end in {@code #}. */
  Map<String, byte[]> retained(String filter) throws IOException, InterruptedException;

  boolean isLost();

  @Override
  void close();
}
