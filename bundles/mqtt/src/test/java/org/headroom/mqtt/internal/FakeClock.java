package org.headroom.mqtt.internal;

import java.time.Instant;
import java.time.InstantSource;

/** A clock that moves only when it is told to. */
final class FakeClock implements InstantSource {
  private Instant now = Instant.parse("2030-01-01T00:00:00Z");

  @Override
  public Instant instant() {
    return now;
  }

  void advanceSeconds(long seconds) {
    now = now.plusSeconds(seconds);
  }

  void advanceMillis(long millis) {
    now = now.plusMillis(millis);
  }
}
