package org.headroom.formulation.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.headroom.api.plan.CostComponent;
import org.junit.jupiter.api.Test;

class VintagesTest {

  /**
   * A unit lasts two periods. It costs 1 M$ a year if it is built in 2030 or 2050, and 2 M$ if in
   * 2040.
   */
  private static Point alive(double first, double second, double third) {
    return new Point(
            "max_new_units=9 capital_usd_per_kw=200 life_years=20",
            Point.hours(100),
            "{'system':{'wacc':0},'periods':[{'year':2030,'years':10},{'year':2040,'years':10,'scenario':{'generators':{'g':{'capital_usd_per_kw':400}}}},{'year':2050,'years':10}]}")
        .fleet("new g in 2030", first)
        .fleet("new g in 2040", second)
        .fleet("new g in 2050", third);
  }

  @Test
  void whatIsBuiltStaysUntilItsLifeEnds() {
    assertThat(alive(2, 5, 3).fleetFeasible()).isTrue();
    assertThat(alive(2, 5, 2).fleetFeasible()).isFalse();
    assertThat(alive(2, 1, 3).fleetFeasible()).isFalse();
  }

  @Test
  void eachVintagePaysTheAnnuityOfItsOwnPeriod() {
    assertThat(alive(2, 5, 4).schedule().periods())
        .extracting(period -> Math.round(period.costsUsd().get(CostComponent.CAPITAL) / 1e6))
        .containsExactly(2L, 2 + 3 * 2L, 3 * 2 + 1L);
  }
}
