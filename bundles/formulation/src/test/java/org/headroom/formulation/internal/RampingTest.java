package org.headroom.formulation.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RampingTest {
  private static boolean allows(String scenario, double[] on, double... mw) {
    return new Point(
            "units=2 min_output_share=0.3 ramp_share_per_hour=0.2", Point.hours(mw), scenario)
        .run(on, mw)
        .feasible();
  }

  @Test
  void limitsRisesAndFalls() {
    assertThat(allows("{}", Point.on(1, 1, 1), 50, 70, 60)).isTrue();
    assertThat(allows("{}", Point.on(1, 1, 1), 50, 71, 60)).isFalse();
    assertThat(allows("{}", Point.on(1, 1, 1), 50, 60, 71)).isFalse();
    assertThat(allows("{'commitment':{'ramping':false}}", Point.on(1, 1, 1), 50, 60, 100)).isTrue();
  }

  @Test
  void aStartAddsItsMinimumOutput() {
    assertThat(allows("{}", Point.on(1, 2), 50, 100)).isTrue();
    assertThat(allows("{}", Point.on(1, 2), 50, 101)).isFalse();
  }
}
