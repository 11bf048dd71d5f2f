package org.headroom.mqtt.internal;

import java.io.IOException;

/** All that a worker needs of its broker. Every wait is here, so that a test can schedule them. */
interface Bus extends Channel {
  /** Waits until the broker can be reached. The session is shared, so callers do not close it. */
  Session awaitSession() throws InterruptedException;

  /** Opens a connection, at which the broker closes any other that has this client id. */
  ExclusiveConnection connect(String clientId) throws IOException, InterruptedException;

  /** Waits for about this long. Workers that have collided do not all wake together. */
  void pause(long millis) throws InterruptedException;
}
