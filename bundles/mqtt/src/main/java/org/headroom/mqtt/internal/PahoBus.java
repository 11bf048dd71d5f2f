package org.headroom.mqtt.internal;

import java.io.IOException;
import java.util.concurrent.ThreadLocalRandom;
import org.headroom.paho.Endpoint;
import org.headroom.paho.Link;
import org.headroom.paho.Message;
import org.headroom.paho.RefusedException;

/** The bus over a link to a real broker. */
record PahoBus(Settings settings, Endpoint broker, Link link) implements Bus {
  @Override
  public Session awaitSession() throws InterruptedException {
    return new PahoSession(link.await());
  }

  @Override
  public void publish(Message message) throws RefusedException, InterruptedException {
    link.publish(message);
  }

  @Override
  public ExclusiveConnection connect(String clientId) throws IOException, InterruptedException {
    return new PahoExclusiveConnection(broker, topics(), clientId);
  }

  @Override
  public void pause(long millis) throws InterruptedException {
    Thread.sleep(millis / 2 + ThreadLocalRandom.current().nextLong(millis + 1));
  }
}
