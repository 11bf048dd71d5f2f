package org.headroom.mqtt.internal;

import org.headroom.paho.Link;
import org.headroom.paho.Message;
import org.headroom.paho.RefusedException;

/** The bus over a link to a real broker. */
record PahoBus(Settings settings, Link link) implements Bus {
  @Override
  public Session awaitSession() throws InterruptedException {
    return new PahoSession(link.await());
  }

  @Override
  public void publish(Message message) throws RefusedException, InterruptedException {
    link.publish(message);
  }
}
