package org.headroom.formulation.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PlanningMarginTest {
  private static final String CELLS =
      "units=1 max_new_units=9 capital_usd_per_kw=500 capacity_credit=0.5";

  @Test
  void countsFirmCapacityAgainstThePeak() {
    Point point = new Point(CELLS, Point.hours(100, 200), "{'system':{'planning_margin':0.25}}");
    assertThat(point.fleet("new g", 4).fleetFeasible()).isTrue();
    assertThat(point.fleet("new g", 3).fleetFeasible()).isFalse();
  }

  @Test
  void exemptsAFixedBuild() {
    assertThat(
            new Point(CELLS, Point.hours(200), "{'system':{'planning_margin':0.25},'build':{}}")
                .fleetFeasible())
        .isTrue();
  }
}
