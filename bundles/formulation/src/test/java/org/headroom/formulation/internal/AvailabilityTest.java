package org.headroom.formulation.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class AvailabilityTest {
  @Test
  void followsTheProfile() {
    Point point = new Point("units=2 profile=wind", "demand_mw,wind\n100,0.3\n100,0.9\n", "{}");
    assertThat(point.mw("output_mw g", 60, 100).mw("unserved energy", 40, 0).feasible()).isTrue();
    assertThat(point.mw("output_mw g", 61, 100).mw("unserved energy", 39, 0).feasible()).isFalse();
  }

  @Test
  void deratesForMaintenanceInMeritOrder() {
    Point point =
        new Point("units=1 maintenance_weeks=13", Point.hours(100), "{'operations':'merit_order'}");
    assertThat(point.mw("output_mw g", 75).mw("unserved energy", 25).feasible()).isTrue();
    assertThat(point.mw("output_mw g", 76).mw("unserved energy", 24).feasible()).isFalse();
  }
}
