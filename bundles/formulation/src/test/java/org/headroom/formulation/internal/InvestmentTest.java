package org.headroom.formulation.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.headroom.api.plan.CostComponent;
import org.junit.jupiter.api.Test;

class InvestmentTest {
  private static final String CELLS =
      "units=5 max_new_units=3 capital_usd_per_kw=1000 life_years=20 fixed_om_usd_per_kw_year=10";

  @Test
  void chargesCapitalOnNewUnitsAndFixedCostOnAll() {
    Point point =
        new Point(CELLS, Point.hours(100), "{'system':{'wacc':0.1,'retire_share':0.5}}")
            .fleet("new g", 2);
    assertThat(point.usd(CostComponent.CAPITAL)).isCloseTo(2e8 * 0.11745962477, within(1.0));
    assertThat(point.usd(CostComponent.FIXED_OM)).isCloseTo(4e6, within(1e-3));
  }

  @Test
  void spreadsCapitalEvenlyAtNoInterest() {
    assertThat(
            new Point(CELLS, Point.hours(100), "{'system':{'wacc':0},'build':{'g':1}}")
                .usd(CostComponent.CAPITAL))
        .isCloseTo(5e6, within(1e-3));
  }

  @Test
  void limitsNewUnits() {
    assertThat(new Point(CELLS, Point.hours(100), "{}").fleet("new g", 3).fleetFeasible()).isTrue();
    assertThat(new Point(CELLS, Point.hours(100), "{}").fleet("new g", 4).fleetFeasible())
        .isFalse();
  }

  @Test
  void retiredUnitsCostNothing() {
    Point point =
        new Point("units=5 can_retire=true fixed_om_usd_per_kw_year=10", Point.hours(100), "{}");
    assertThat(point.fleet("retired g", 2).usd(CostComponent.FIXED_OM))
        .isCloseTo(3e6, within(1e-3));
    assertThat(point.fleet("retired g", 6).fleetFeasible()).isFalse();
  }
}
