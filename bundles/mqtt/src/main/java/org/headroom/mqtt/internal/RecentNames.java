package org.headroom.mqtt.internal;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.Map;

/** A set of names that expire after a fixed time. When it is full, the oldest is dropped. */
final class RecentNames {
  private static final int MAX_NAMES = 4096;

  private final Duration retention;
  private final InstantSource clock;
  private final Map<String, Instant> addedAt = new LinkedHashMap<>();

  RecentNames(Duration retention, InstantSource clock) {
    this.retention = retention;
    this.clock = clock;
  }

  synchronized void add(String name) {
    addedAt.remove(name);
    addedAt.put(name, clock.instant());
    if (addedAt.size() > MAX_NAMES) {
      addedAt.remove(addedAt.keySet().iterator().next());
    }
  }

  synchronized boolean contains(String name) {
    return addedAt.getOrDefault(name, Instant.EPOCH).plus(retention).isAfter(clock.instant());
  }
}
