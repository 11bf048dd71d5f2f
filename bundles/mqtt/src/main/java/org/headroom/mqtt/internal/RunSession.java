package org.headroom.mqtt.internal;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.headroom.paho.Message;
import org.headroom.paho.RefusedException;
import org.headroom.paho.RetryLimit;
import org.headroom.protocol.Status;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The right to change one run's record, and to publish about the run. It is a connection whose
 * client id is the run's, and the record as it was read on that connection.
 *
 * <p>A broker keeps one connection for a client id. So whatever is published here arrives only if
 * no other worker has opened the run's session since the record was read. A lost connection is
 * opened again, and the work goes on if the record is still the same.
 */
final class RunSession implements Channel {
  /** The level under {@code pool/} for the records of runs that a worker still has to attend to. */
  static final String OPEN_TOPIC = "open";

  /** The level for all others. It has a bare claim while the record is open. */
  private static final String CLOSED_TOPIC = "owners";

  private static final int FAILURES_BEFORE_WARNING = 5;

  private static final long PAUSE_MILLIS = 100;
  private static final int MOST_PAUSES = 20;

  /** Another worker has changed the record, so what was decided from it must be decided again. */
  static final class RecordChangedException extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  /** A record, or none, and whether it is among the open ones. */
  record Stored(@Nullable RunRecord record, boolean open) {}

  private interface Call<T> {
    T on(ExclusiveConnection connection) throws IOException, InterruptedException;
  }

  private final Bus bus;
  private final String id;
  private final Consumer<Boolean> failing;
  private @Nullable ExclusiveConnection connection;
  private @Nullable Stored stored;

  /** The last progress that was published on this connection. */
  private @Nullable Status progress;

  /**
   * A session that connects when it is first used.
   *
   * @param failing is told whether the broker keeps failing to connect it or to answer it
   */
  RunSession(Bus bus, String id, Consumer<Boolean> failing) {
    this.bus = bus;
    this.id = id;
    this.failing = failing;
  }

  String id() {
    return id;
  }

  @Override
  public Settings settings() {
    return bus.settings();
  }

  /** Reads the record, unless it is known and the connection is still up. */
  void connect() throws RefusedException, InterruptedException {
    call(null, unused -> true);
  }

  Optional<RunRecord> record() {
    return Optional.ofNullable(stored).map(Stored::record);
  }

  boolean isOpen() {
    return stored != null && stored.open();
  }

  /** Whether the record is open and names this worker. */
  boolean isOwn() {
    return isOpen() && record().orElseThrow().worker().equals(name());
  }

  /** Another run's record, which may change at any moment. */
  Stored peek(String other) throws RefusedException, InterruptedException {
    return call(null, through -> read(through, other));
  }

  Map<String, byte[]> retained(String filter) throws RefusedException, InterruptedException {
    return call(null, through -> through.retained(filter));
  }

  @Override
  public void publish(Message message) throws RefusedException, InterruptedException {
    call(
        message,
        through -> {
          through.publish(message);
          return true;
        });
  }

  /** Publishes an unfinished run's status, unless this connection has just done so. */
  void progress(Status status, boolean again) throws InterruptedException {
    if (again || !status.equals(progress)) {
      status(id, status);
      progress = status;
    }
  }

  void clear(String topic) throws RefusedException, InterruptedException {
    publish(Message.retained(topic, new byte[0]));
  }

  /** Stores the record as an open one. */
  void save(RunRecord next) throws RefusedException, InterruptedException {
    if (new Stored(next, true).equals(stored)) {
      return;
    }
    boolean moved = record().filter(last -> last.worker().equals(next.worker())).isEmpty();
    stored = new Stored(write(OPEN_TOPIC, next), true);
    if (moved) {
      write(CLOSED_TOPIC, RunRecord.claim(next.worker()));
    }
  }

  /** Stores the record as one that needs no more work. */
  void saveClosed(RunRecord next) throws RefusedException, InterruptedException {
    if (!new Stored(next, false).equals(stored)) {
      RunRecord written = write(CLOSED_TOPIC, next);
      if (isOpen()) {
        clear(topics().pool(OPEN_TOPIC, id));
      }
      stored = new Stored(written, false);
    }
  }

  /** Frees the id. */
  void deleteRecord() throws RefusedException, InterruptedException {
    if (record().isPresent()) {
      clear(topics().pool(CLOSED_TOPIC, id));
      if (isOpen()) {
        clear(topics().pool(OPEN_TOPIC, id));
      }
      stored = new Stored(null, false);
    }
  }

  private RunRecord write(String kind, RunRecord record)
      throws RefusedException, InterruptedException {
    RunRecord written = record.with(next -> next.serial = UUID.randomUUID().toString());
    publish(Message.retained(topics().pool(kind, id), RunRecord.FORMAT.bytes(written)));
    return written;
  }

  private Stored read(ExclusiveConnection through, String run)
      throws IOException, InterruptedException {
    for (String kind : List.of(OPEN_TOPIC, CLOSED_TOPIC)) {
      String topic = topics().pool(kind, run);
      byte[] payload = through.retained(topic).get(topic);
      if (payload != null) {
        try {
          return new Stored(RunRecord.FORMAT.parse(payload), kind.equals(OPEN_TOPIC));
        } catch (IOException e) {
          throw new IllegalStateException("Cannot read the record on " + topic, e);
        }
      }
    }
    return new Stored(null, false);
  }

  /**
   * Makes a call until the broker answers or refuses it. Some brokers refuse a message by closing
   * the connection, so one that is in flight at several losses counts as refused.
   */
  private <T> T call(@Nullable Message sent, Call<T> call)
      throws RefusedException, InterruptedException {
    RetryLimit retries = new RetryLimit();
    for (int failures = 1; ; failures++) {
      boolean inFlight = false;
      try {
        ExclusiveConnection through = connected();
        inFlight = true;
        T answer = call.on(through);
        failing.accept(false);
        return answer;
      } catch (RefusedException e) {
        retries.refused(e);
      } catch (IOException e) {
        disconnect();
        if (sent != null && inFlight) {
          retries.lostInFlight(sent);
        }
        if (failures == FAILURES_BEFORE_WARNING) {
          failing.accept(true);
          LoggerFactory.getLogger(RunSession.class)
              .warn(
                  "Cannot keep a connection for run {}, and will try again: {}",
                  id,
                  e.getMessage());
        }
      }
      bus.pause(PAUSE_MILLIS * Math.min(failures, MOST_PAUSES));
    }
  }

  private ExclusiveConnection connected() throws IOException, InterruptedException {
    if (connection != null && !connection.isLost()) {
      return connection;
    }
    disconnect();
    bus.awaitSession();
    ExclusiveConnection opened = connect(settings().runClientId(id));
    Stored before = stored;
    boolean read = false;
    try {
      stored = read(opened, id);
      connection = opened;
      read = true;
    } finally {
      if (!read) {
        opened.close();
      }
    }
    if (before != null && !before.equals(stored)) {
      throw new RecordChangedException();
    }
    return opened;
  }

  /** A broker that turns a connection away has not refused the message, and may only be full. */
  private ExclusiveConnection connect(String clientId) throws IOException, InterruptedException {
    try {
      return bus.connect(clientId);
    } catch (RefusedException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  void disconnect() {
    progress = null;
    if (connection != null) {
      connection.close();
      connection = null;
    }
  }
}
