package org.headroom.formulation.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class OutputRangeTest {
  private static Point at(double mw) {
    return new Point(
            "units=2 min_output_share=0.4 primary_reserve_share=0.1",
            Point.hours(mw),
            "{'reserves':{'primary_up':{'fixed_mw':1},'primary_down':{'fixed_mw':1}}}")
        .run(Point.on(1), mw)
        .mw("primary up reserve shortfall", 1)
        .mw("primary down reserve shortfall", 1);
  }

  @Test
  void keepsUpwardReserveUnderTheTop() {
    assertThat(at(95).mw("primary_up_mw g", 5).feasible()).isTrue();
    assertThat(at(95).mw("primary_up_mw g", 6).feasible()).isFalse();
  }

  @Test
  void keepsDownwardReserveAboveTheMinimum() {
    assertThat(at(45).mw("primary_down_mw g", 5).feasible()).isTrue();
    assertThat(at(45).mw("primary_down_mw g", 6).feasible()).isFalse();
  }

  @Test
  void limitsEachProductByTheUnitsOn() {
    assertThat(at(70).mw("primary_up_mw g", 10).feasible()).isTrue();
    assertThat(at(70).mw("primary_up_mw g", 11).feasible()).isFalse();
  }
}
