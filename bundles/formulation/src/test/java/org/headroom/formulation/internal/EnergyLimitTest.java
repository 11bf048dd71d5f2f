package org.headroom.formulation.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class EnergyLimitTest {
  @Test
  void energyMovesFreelyWithinTheBlock() {
    Point point =
        new Point(
            "units=1 energy_profile=rain",
            "demand_mw,rain\n100,0.1\n100,0.5\n",
            "{'operations':'merit_order'}");
    assertThat(point.mw("output_mw g", 60, 0).mw("unserved energy", 40, 100).feasible()).isTrue();
    assertThat(point.mw("output_mw g", 60, 1).mw("unserved energy", 40, 99).feasible()).isFalse();
  }
}
