package org.headroom.mqtt.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RecentNamesTest {
  private final FakeClock clock = new FakeClock();
  private final RecentNames names = new RecentNames(Duration.ofSeconds(30), clock);

  @Test
  void aNameExpiresUnlessItIsAddedAgain() {
    names.add("once");
    names.add("twice");
    clock.advanceSeconds(29);
    assertThat(names.contains("once")).isTrue();
    assertThat(names.contains("never")).isFalse();

    names.add("twice");
    clock.advanceSeconds(2);
    assertThat(names.contains("once")).isFalse();
    assertThat(names.contains("twice")).isTrue();
  }

  @Test
  void dropsTheLeastRecentlyAddedNameWhenFull() {
    IntStream.range(0, 4096).forEach(i -> names.add("n" + i));
    names.add("n0");
    names.add("one-more");

    assertThat(Stream.of("n0", "n1", "n2", "one-more").filter(names::contains))
        .containsExactly("n0", "n2", "one-more");
  }
}
