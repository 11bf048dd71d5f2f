package org.headroom.testing;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.opentest4j.TestAbortedException;

class NoSkipsInCiTest {
  @Test
  void onlyASkipInCiBecomesAFailure() {
    Throwable skip = new TestAbortedException("This test needs mosquitto.");
    Throwable other = new IllegalStateException();

    assertThat(new NoSkipsInCi(true).outcome(skip))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("mosquitto");
    assertThat(new NoSkipsInCi(true).outcome(other)).isSameAs(other);
    assertThat(new NoSkipsInCi(false).outcome(skip)).isSameAs(skip);
  }
}
