package org.headroom.formulation.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class StorageTest {
  private static Point cycle(double back, double level) {
    return new Point(
            "units=1 storage_hours=1 round_trip_efficiency=0.8 primary_reserve_share=1",
            Point.hours(100, 100),
            "{'reserves':{'primary_up':{'fixed_mw':1}}}")
        .mw("charge_mw g", 50, 0)
        .mw("output_mw g", 0, back)
        .mw("stored_mwh g", level + 40, level)
        .mw("unserved energy", 150, 100 - back)
        .mw("primary up reserve shortfall", 1, 1);
  }

  @Test
  void losesOnChargingAndWraps() {
    assertThat(cycle(40, 0).feasible()).isTrue();
    assertThat(cycle(41, 0).feasible()).isFalse();
  }

  @Test
  void holdsNoMoreThanItsHours() {
    assertThat(cycle(40, 60).feasible()).isTrue();
    assertThat(cycle(40, 61).feasible()).isFalse();
  }

  @Test
  void backsReserveWithEnergyAndPower() {
    assertThat(cycle(40, 10).mw("primary_up_mw g", 50, 10).feasible()).isTrue();
    assertThat(cycle(40, 10).mw("primary_up_mw g", 50, 11).feasible()).isFalse();
    assertThat(cycle(40, 60).mw("primary_up_mw g", 100, 60).feasible()).isTrue();
  }
}
