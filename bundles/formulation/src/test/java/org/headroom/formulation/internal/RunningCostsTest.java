package org.headroom.formulation.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.headroom.api.plan.CostComponent;
import org.junit.jupiter.api.Test;

class RunningCostsTest {
  private static Point point(String settings) {
    return new Point(
        "units=1 fuel=gas heat_rate_mmbtu_per_mwh=8 no_load_fuel_mmbtu_per_hour=50 start_fuel_mmbtu=200 start_cost_usd=700 variable_om_usd_per_mwh=3 capture_share=0.5",
        "block,weight,demand_mw\n1,10,0\n1,10,80\n",
        "{'policy':{'carbon_price_usd_per_t':20,'carbon_cap_mt':1}" + settings + "}");
  }

  @Test
  void weighsFuelCarbonAndStarts() {
    Point point = point("").run(Point.on(0, 1), 0, 80);
    assertThat(point.usd(CostComponent.FUEL)).isCloseTo(10 * 890 * 4, within(1e-6));
    assertThat(point.usd(CostComponent.CARBON)).isCloseTo(10 * 890 * 0.025 * 20, within(1e-6));
    assertThat(point.usd(CostComponent.STARTS)).isCloseTo(7000, within(1e-6));
    assertThat(point.usd(CostComponent.VARIABLE_OM)).isCloseTo(2400, within(1e-6));
    assertThat(point.used()).isCloseTo(222.5, within(1e-6));
  }

  @Test
  void startsCanBeFree() {
    Point point = point(",'commitment':{'start_costs':false}").run(Point.on(0, 1), 0, 80);
    assertThat(point.usd(CostComponent.FUEL) + point.usd(CostComponent.STARTS))
        .isCloseTo(10 * 690 * 4, within(1e-6));
  }

  @Test
  void meritOrderSpreadsNoLoadFuel() {
    assertThat(
            point(",'operations':'merit_order'").mw("output_mw g", 0, 80).usd(CostComponent.FUEL))
        .isCloseTo(10 * 80 * 8.5 * 4, within(1e-6));
  }

  @Test
  void aPriceSeriesStandsInPlaceOfThePrice() {
    Point point =
        Point.withTables(
            "units=1 fuel=gas heat_rate_mmbtu_per_mwh=10",
            "block,weight,demand_mw,gas_price\n1,1,100,6\n1,1,50,-2\n",
            "{'operations':'merit_order'}",
            "fuels.csv",
            "fuel,price_series\ngas,gas_price\n");
    assertThat(point.mw("output_mw g", 100, 50).usd(CostComponent.FUEL))
        .isCloseTo(6000 - 1000, within(1e-9));
  }
}
