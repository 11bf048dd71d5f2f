package org.headroom.cli.bus.internal;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.headroom.paho.Connection;
import org.headroom.paho.Filter;
import org.headroom.paho.Identity;
import org.headroom.paho.Link;
import org.headroom.paho.Message;
import org.headroom.paho.Receiver;
import org.headroom.protocol.Presence;
import org.headroom.protocol.Topics;
import org.jspecify.annotations.Nullable;

/** Asks a broker which workers are online. */
final class WorkerDirectory implements Link.Observer {
  /** Retained messages come together, so this much silence means that all have come. */
  private static final long QUIET_MILLIS = 500;

  private final Topics topics;

  private WorkerDirectory(Topics topics) {
    this.topics = topics;
  }

  /** Empty if no broker or no worker answers within the timeout. */
  static List<Presence> online(BusSettings.Target target, Duration timeout)
      throws InterruptedException {
    BlockingQueue<Message> inbox = new LinkedBlockingQueue<>();
    Receiver receiver =
        (message, acknowledge) -> {
          inbox.add(message);
          acknowledge.run();
        };
    Identity identity = new Identity("directory-" + UUID.randomUUID(), false, null);
    Map<String, Presence> online = new TreeMap<>();
    try (Link link =
        new Link(target.broker(), identity, receiver, new WorkerDirectory(target.topics()))) {
      link.start();
      Instant deadline = Instant.now().plus(timeout);
      do {
        Message message = inbox.poll(QUIET_MILLIS, TimeUnit.MILLISECONDS);
        if (message != null) {
          online.compute(message.topic(), (topic, before) -> ifOnline(message));
        } else if (!online.isEmpty()) {
          break;
        }
      } while (Instant.now().isBefore(deadline));
    }
    return List.copyOf(online.values());
  }

  private static @Nullable Presence ifOnline(Message message) {
    try {
      Presence presence = Presence.FORMAT.parse(message.payload());
      return presence.online() ? presence : null;
    } catch (IOException clearedOrForeign) {
      return null;
    }
  }

  @Override
  public void connected(Connection connection) throws IOException, InterruptedException {
    connection.subscribe(Filter.state(topics.worker("+")));
  }

  @Override
  public void down(String reason) {
    // The link tries again by itself. The plans' own connections report a broker that is absent.
  }
}
