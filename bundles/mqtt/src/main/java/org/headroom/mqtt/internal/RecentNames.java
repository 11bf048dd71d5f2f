package org.headroom.mqtt.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;

/** Names that were noted a short while ago, of which it keeps a bounded number. */
final class RecentNames {
  private static final int MOST = 4096;

  private final Duration memory;
  private final Map<String, Instant> noted = new LinkedHashMap<>();

  RecentNames(Duration memory) {
    this.memory = memory;
  }

  synchronized void note(String name) {
    noted.remove(name);
    noted.put(name, Instant.now());
    if (noted.size() > MOST) {
      noted.remove(noted.keySet().iterator().next());
    }
  }

  synchronized boolean has(String name) {
    return noted.getOrDefault(name, Instant.EPOCH).plus(memory).isAfter(Instant.now());
  }
}
