package org.headroom.formulation.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MustRunTest {

  private static final String HOURS = "block,weight,demand_mw,heat\n1,1,200,1\n1,1,200,0.3\n";

  private static Point giving(String cells, String operations, double first, double second) {
    return new Point("units=2 must_run=true " + cells, HOURS, "{'operations':'" + operations + "'}")
        .mw("output_mw g", first, second)
        .mw("unserved energy", 200 - first, 200 - second);
  }

  @ParameterizedTest
  @ValueSource(strings = {"unit_commitment", "merit_order"})
  void givesAtLeastItsMinimumOrAllThatIsAvailable(String operations) {
    String cells = "min_output_share=0.5 availability=heat";
    assertThat(giving(cells, operations, 100, 60).feasible()).isTrue();
    assertThat(giving(cells, operations, 99, 60).feasible()).isFalse();
    assertThat(giving(cells, operations, 100, 59).feasible()).isFalse();
    assertThat(giving(cells, operations, 100, 61).feasible()).isFalse();
  }

  @Test
  void isDeratedInMeritOrder() {
    assertThat(
            giving("min_output_share=0.5 maintenance_weeks=13", "merit_order", 75, 150).feasible())
        .isTrue();
    assertThat(
            giving("min_output_share=0.5 maintenance_weeks=13", "merit_order", 74, 150).feasible())
        .isFalse();
  }

  @Test
  void aProfileIsNeverCurtailed() {
    Point point = new Point("units=2 must_run=true profile=heat", HOURS, "{}");
    assertThat(point.mw("unserved energy", 0, 140).feasible()).isTrue();
    assertThat(point.mw("unserved energy", 1, 140).feasible()).isFalse();
  }
}
