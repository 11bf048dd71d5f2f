package org.headroom.formulation.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.headroom.api.plan.CostComponent;
import org.junit.jupiter.api.Test;

class StorageDurationTest {

  private static Point built(double extraMwh, double level) {
    return new Point(
            "max_new_units=9 divisible=true storage_hours=1 max_storage_hours=4 capital_usd_per_kwh=20 fixed_om_usd_per_kwh_year=3 life_years=10",
            Point.hours(100),
            "{'system':{'wacc':0}}")
        .fleet("new g", 1.5)
        .fleetMw("extra energy g", extraMwh)
        .mw("stored_mwh g", level)
        .mw("unserved energy", 100);
  }

  @Test
  void newUnitsMayHaveUpToTheLongestDuration() {
    assertThat(built(450, 600).feasible()).isTrue();
    assertThat(built(450, 601).feasible()).isFalse();
    assertThat(built(451, 0).feasible()).isFalse();
  }

  @Test
  void allItsEnergyCapacityIsPaidFor() {
    assertThat(built(250, 0).usd(CostComponent.CAPITAL)).isCloseTo(400 * 2000, within(1e-6));
    assertThat(built(250, 0).usd(CostComponent.FIXED_OM)).isCloseTo(400 * 3000, within(1e-6));
  }
}
