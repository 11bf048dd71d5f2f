package org.headroom.formulation.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.headroom.api.plan.CostComponent;
import org.junit.jupiter.api.Test;

class CarbonPoliciesTest {

  /** The plant in a emits 0.5 t/MWh. It sends 105 MW, and b sheds 5 of its 100. */
  private static Point under(String policy) {
    return Point.withTables(
            "zone=a units=9 fuel=gas heat_rate_mmbtu_per_mwh=10",
            Point.hours(100),
            "{'operations':'merit_order'}",
            "zones.csv",
            "zone,demand\na,\nb,demand_mw\n",
            "lines.csv",
            "name,from,to,capacity_mw,loss_share\nl,a,b,500,0.1\n",
            "policies.csv",
            "name,kind,value,zones,generators,gross,shortfall_usd\np," + policy + "\n")
        .mw("output_mw g", 105)
        .mw("forward l", 100)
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
