package org.headroom.formulation.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ReservesTest {
  private static boolean allows(double spinning, double standing) {
    return new Point(
            "units=2 secondary_reserve_share=0.5 quick_start_share=0.5",
            Point.hours(50),
            "{'reserves':{'secondary_up':{'demand_share':0.4},'tertiary':{'fixed_mw':15}}}")
        .run(Point.on(1), 50)
        .mw("secondary_up_mw g", spinning)
        .mw("quick_start_mw g", standing)
        .feasible();
  }

  @Test
  void offlineUnitsCoverOnlyTheirShare() {
    assertThat(allows(10, 25)).isTrue();
    assertThat(allows(35, 0)).isTrue();
    assertThat(allows(9, 26)).isFalse();
    assertThat(allows(10, 24)).isFalse();
    assertThat(allows(10, 51)).isFalse();
  }

  @Test
  void theNeedIsTheLargerOfTheFloorAndTheFormula() {
    Point point =
        new Point(
                "units=1 profile=wind",
                "demand_mw,wind\n10,1\n80,1\n",
                "{'reserves':{'primary_up':{'floor_mw':20,'capacity_share':0.1,'output_share':0.25}}}")
            .mw("output_mw g", 10, 80)
            .mw("required primary_up", 0, 10);
    assertThat(point.mw("primary up reserve shortfall", 20, 30).feasible()).isTrue();
    assertThat(point.mw("primary up reserve shortfall", 19, 30).feasible()).isFalse();
    assertThat(
            point
                .mw("primary up reserve shortfall", 20, 29)
                .mw("required primary_up", 0, 9)
                .feasible())
        .isFalse();
  }
}
