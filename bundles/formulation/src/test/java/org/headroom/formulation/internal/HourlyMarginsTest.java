package org.headroom.formulation.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class HourlyMarginsTest {

  private static double missedMw(String policy) {
    return Point.exporting(
            "units=2 capacity_credit=0.8 availability=heat",
            "block,weight,demand_mw,heat\n1,1,95,0.7\n",
            policy)
        .schedule()
        .policyShortfall("p", 0);
  }

  @Test
  void countsAvailableCreditedCapacityAndNetImports() {
    assertThat(missedMw("hourly_margin,0.2,b,,,9")).isCloseTo(114 - 95, within(1e-9));
    assertThat(missedMw("hourly_margin,0.2,,,,9"))
        .isCloseTo(114 - (0.8 * 0.7 * 200 - 10), within(1e-9));
  }
}
