package org.headroom.formulation.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.headroom.api.plan.CostComponent;
import org.junit.jupiter.api.Test;

class LineExpansionTest {

  private static Point carrying(double mw, double added) {
    return Point.withTables(
            "zone=a units=9",
            Point.hours(mw),
            "{'operations':'merit_order','system':{'wacc':0}}",
            "zones.csv",
            "zone,demand\na,\nb,demand_mw\n",
            "lines.csv",
            "name,from,to,capacity_mw,reverse_capacity_mw,max_new_mw,capital_usd_per_kw,life_years\nl,b,a,100,20,50,400,40\n")
        .fleetMw("new line l", added)
        .mw("output_mw g", mw)
        .mw("backward l", mw);
  }

  @Test
  void newCapacityServesBothWaysUpToItsLimit() {
    assertThat(carrying(70, 50).feasible()).isTrue();
    assertThat(carrying(70, 49).feasible()).isFalse();
    assertThat(carrying(70, 51).feasible()).isFalse();
  }

  @Test
  void paysItsAnnuity() {
    assertThat(carrying(70, 50).usd(CostComponent.TRANSMISSION))
        .isCloseTo(50 * 400_000 / 40.0, within(1e-6));
  }
}
