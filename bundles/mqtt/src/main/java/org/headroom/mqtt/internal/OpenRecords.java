package org.headroom.mqtt.internal;

import java.io.IOException;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.headroom.api.run.RunRequest;
import org.headroom.paho.Filter;
import org.headroom.protocol.Topics;

/**
 * The open records of all workers, as this one last heard them. They may be out of date, so they
 * only tell which run's session is worth opening.
 */
final class OpenRecords {
  /** A run's record, and since when it has been so. */
  record Entry(String id, RunRecord record, Instant since) {}

  private final Map<String, Entry> entries = new ConcurrentHashMap<>();
  private final InstantSource clock;

  OpenRecords(InstantSource clock) {
    this.clock = clock;
  }

  /** Subscribing again makes up for any record that the broker has dropped on the way. */
  static Filter filter(Topics topics) {
    return new Filter(topics.pool(RunSession.OPEN_TOPIC, "+"), 0, true);
  }

  void receive(String id, byte[] payload) throws IOException {
    if (payload.length == 0) {
      forget(id);
    } else if (RunRequest.isId(id) && !PahoExclusiveConnection.isProbe(payload)) {
      entries.merge(
          id,
          new Entry(id, RunRecord.FORMAT.parse(payload), clock.instant()),
          (old, now) -> old.record().equals(now.record()) ? old : now);
    }
  }

  void forget(String id) {
    entries.remove(id);
  }

  void clear() {
    entries.clear();
  }

  Optional<RunRecord> find(String id) {
    return Optional.ofNullable(entries.get(id)).map(Entry::record);
  }

  /** In the order of their acceptance, which puts a base before its replans. */
  List<Entry> oldestFirst() {
    return entries.values().stream()
        .sorted(
            Comparator.comparingLong((Entry entry) -> entry.record().request().epochMillis())
                .thenComparing(Entry::id))
        .toList();
  }
}
