package org.headroom.formulation.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.headroom.api.plan.CostComponent;
import org.junit.jupiter.api.Test;

class DemandStepsTest {

  private static Point givingUp(double response, double unserved) {
    return new Point(
            "units=1 storage_hours=1 round_trip_efficiency=0.5",
            Point.hours(100),
            "{'operations':'merit_order','system':{'demand_response':[{'share':0.1,'usd_per_mwh':300}]}}")
        .mw("response_1", response)
        .mw("unserved energy", unserved);
  }

  @Test
  void aStepIsAShareOfDemandAtItsPrice() {
    assertThat(givingUp(10, 90).feasible()).isTrue();
    assertThat(givingUp(10, 90).usd(CostComponent.DEMAND_RESPONSE)).isCloseTo(3000, within(1e-9));
    assertThat(givingUp(11, 89).feasible()).isFalse();
  }

  @Test
  void sheddingCannotChargeAStore() {
    assertThat(givingUp(10, 95).mw("charge_mw g", 10).mw("output_mw g", 5).feasible()).isFalse();
  }
}
