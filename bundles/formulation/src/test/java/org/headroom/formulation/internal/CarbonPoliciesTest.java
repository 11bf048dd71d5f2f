package org.headroom.formulation.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.headroom.api.plan.CostComponent;
import org.junit.jupiter.api.Test;

class CarbonPoliciesTest {

  /** The plant in a emits 0.5 t/MWh. It sends 105 MW, and b sheds 5 of its 100. */
  private static Point under(String policy) {
    return Point.exporting("units=9 fuel=gas heat_rate_mmbtu_per_mwh=10", Point.hours(100), policy)
        .mw("unserved energy in the zone \"b\"", 5);
  }

  @Test
  void aCapCountsItsZonesPlantUnlessItNamesMembers() {
    assertThat(under("co2_cap_mt,1,a,,,").used()).isCloseTo(52.5, within(1e-9));
    assertThat(under("co2_cap_mt,1,b,,,").used()).isZero();
    assertThat(under("co2_cap_mt,1,b,g,,").used()).isCloseTo(52.5, within(1e-9));
  }

  @Test
  void aRateIsOnTheDemandServed() {
    assertThat(under("co2_rate_t_per_mwh,0.2,,,,").used()).isCloseTo(52.5 - 0.2 * 95, within(1e-9));
  }

  @Test
  void anExcessIsChargedAtItsPrice() {
    assertThat(under("co2_cap_mt,0.00005,,,,40").usd(CostComponent.POLICY_SHORTFALL))
        .isCloseTo(100, within(1e-6));
  }
}
