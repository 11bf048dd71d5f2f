package org.headroom.mqtt.internal;

import java.util.Objects;
import org.headroom.api.input.Text;
import org.headroom.paho.Link;
import org.headroom.paho.Message;
import org.headroom.paho.RefusedException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The bus over a link to a real broker. */
record PahoBus(Settings settings, Link link) implements Bus {
  private static final Logger LOG = LoggerFactory.getLogger(Bus.class);

  @Override
  public Session awaitSession() throws InterruptedException {
    return new PahoSession(link.await());
  }

  @Override
  public void send(Message message) throws InterruptedException {
    try {
      link.publish(message);
    } catch (RefusedException e) {
      LOG.error("{}", Text.printable(Objects.toString(e.getMessage())));
    }
  }
}
