package org.headroom.formulation.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.headroom.api.plan.CostComponent;
import org.junit.jupiter.api.Test;

class StorageLevelTest {

  private static Point reservoir(double level, double output, double spilled) {
    return new Point(
            "units=1 storage_hours=9 charge_share=0 inflow=river self_discharge_share_per_hour=0.1",
            "block,weight,demand_mw,river\n1,1,100,0.5\n",
            "{}")
        .mw("stored_mwh g", level)
        .mw("output_mw g", output)
        .mw("spilled_mw g", spilled)
        .mw("unserved energy", 100 - output);
  }

  @Test
  void inflowIsDeliveredSpilledOrLeaks() {
    assertThat(reservoir(100, 30, 10).feasible()).isTrue();
    assertThat(reservoir(100, 31, 10).feasible()).isFalse();
    assertThat(reservoir(0, 50, 0).feasible()).isTrue();
  }

  private static Point charging(double mw) {
    return new Point(
            "units=1 storage_hours=9 charge_share=0.5 charge_om_usd_per_mwh=2",
            Point.hours(100, 100),
            "{}")
        .mw("charge_mw g", mw, 0)
        .mw("stored_mwh g", mw, 0)
        .mw("output_mw g", 0, mw)
        .mw("unserved energy", 100 + mw, 100 - mw);
  }

  @Test
  void chargingHasItsOwnPowerAndCost() {
    assertThat(charging(50).feasible()).isTrue();
    assertThat(charging(50).usd(CostComponent.VARIABLE_OM)).isCloseTo(100, within(1e-9));
    assertThat(charging(51).feasible()).isFalse();
  }
}
