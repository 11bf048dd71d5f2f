package org.headroom.formulation.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SeasonalLevelsTest {

  private static Point levels(double[] starts, double... ends) {
    return new Point(
            "units=1 storage_hours=4 seasonal=true",
            "block,weight,demand_mw\n1,10,100\n2,30,100\n",
            "{}")
        .fleetMw("start level g", starts)
        .fleetMw("end level g", ends);
  }

  @Test
  void aBlocksChangeCountsAsOftenAsItsWeightAndTheYearIsACycle() {
    assertThat(levels(new double[] {50, 350}, 80, 340).fleetFeasible()).isTrue();
    assertThat(levels(new double[] {50, 350}, 80, 341).fleetFeasible()).isFalse();
    assertThat(levels(new double[] {101, 401}, 131, 391).fleetFeasible()).isFalse();
  }

  @Test
  void aBlockRunsFromItsStartToItsEnd() {
    Point point = levels(new double[] {50, 350}, 80, 340).mw("stored_mwh g", 80);
    assertThat(point.mw("charge_mw g", 30).mw("unserved energy", 130).feasible()).isTrue();
    assertThat(point.mw("charge_mw g", 0).mw("unserved energy", 100).feasible()).isFalse();
  }
}
