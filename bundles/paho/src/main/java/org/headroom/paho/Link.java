package org.headroom.paho;

import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Keeps a connection to a broker that may start late, restart or be cut off. */
public final class Link implements AutoCloseable {
  private static final long FIRST_PAUSE_MILLIS = 100;
  private static final long LONGEST_PAUSE_MILLIS = 2000;

  private static final long QUOTA_PAUSE_MILLIS = 150;

  /** Is told when the link goes up or down, on the link's thread. */
  public interface Observer {
    /** Called on each new connection, before anybody else gets it: the place to subscribe. */
    void connected(Connection connection) throws IOException, InterruptedException;

    /** Called when the link is down, once for each new reason. */
    void down(String reason);
  }

  private final Thread thread;
  private volatile boolean closed;
  private @Nullable Connection current;

  public Link(Endpoint endpoint, Identity identity, Receiver receiver, Observer observer) {
    thread =
        new Thread(() -> stayConnected(endpoint, identity, receiver, observer), "headroom-link");
    thread.setDaemon(true);
  }

  public void start() {
    thread.start();
  }

  private void stayConnected(
      Endpoint endpoint, Identity identity, Receiver receiver, Observer observer) {
    long pause = FIRST_PAUSE_MILLIS;
    String reported = "";
    try {
      while (!closed) {
        String reason = "the connection was lost";
        try (Connection connection = Connection.open(endpoint, identity, receiver)) {
          observer.connected(connection);
          setCurrent(connection);
          reported = "";
          pause = FIRST_PAUSE_MILLIS;
          if (!closed) {
            connection.awaitLoss();
            reason = connection.lossReason();
          }
        } catch (IOException | RuntimeException e) {
          reason = Objects.toString(e.getMessage(), e.toString());
        }
        if (!closed && !reason.equals(reported)) {
          reported = reason;
          observer.down(reason);
        }
        Thread.sleep(pause);
        pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void setCurrent(Connection connection) {
    current = connection;
    notifyAll();
  }

  /** The connection, if it is up. */
  public synchronized Optional<Connection> now() {
    return Optional.ofNullable(current).filter(connection -> !connection.isLost());
  }

  /** Waits for a connection. A link that is closed meanwhile counts as an interrupt. */
  public synchronized Connection await() throws InterruptedException {
    while (!closed) {
      Optional<Connection> connection = now();
      if (connection.isPresent()) {
        return connection.get();
      }
      wait();
    }
    throw new InterruptedException("The link is closed");
  }

  /**
   * Returns once a broker has the message, however long it is away, within a {@link RetryLimit}.
   */
  public void publish(Message message) throws RefusedException, InterruptedException {
    RetryLimit retries = new RetryLimit();
    while (true) {
      try {
        await().publish(message);
        return;
      } catch (RefusedException e) {
        retries.refused(e);
        Thread.sleep(retries.failures() * QUOTA_PAUSE_MILLIS);
      } catch (IOException e) {
        if (e instanceof Connection.UnansweredException) {
          retries.lostInFlight(message);
        }
        Thread.sleep(FIRST_PAUSE_MILLIS);
      }
    }
  }

  @Override
  public void close() {
    synchronized (this) {
      closed = true;
      notifyAll();
    }
    thread.interrupt();
    now().ifPresent(Connection::close);
    try {
      thread.join(LONGEST_PAUSE_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
