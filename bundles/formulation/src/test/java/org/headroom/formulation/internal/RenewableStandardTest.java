package org.headroom.formulation.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.headroom.api.plan.CostComponent;
import org.junit.jupiter.api.Test;

class RenewableStandardTest {
  private static final String POLICY =
      "{'operations':'merit_order','policy':{'rps':0.25,'rps_shortfall_usd_per_mwh':30}}";

  @Test
  void itsBaseIsGenerationNotDemand() {
    Point point =
        new Point("units=1", Point.hours(100), POLICY)
            .mw("output_mw g", 80)
            .mw("unserved energy", 20);
    assertThat(point.used()).isCloseTo(20, within(1e-9));
    assertThat(point.usd(CostComponent.RPS_SHORTFALL)).isCloseTo(600, within(1e-6));
  }

  @Test
  void renewableOutputCounts() {
    assertThat(
            new Point("units=1 renewable=true", Point.hours(100), POLICY)
                .mw("output_mw g", 100)
                .used())
        .isCloseTo(-75, within(1e-9));
  }

  @Test
  void burningEnergyInStorageEarnsNothing() {
    Point point =
        new Point("units=1 storage_hours=4 round_trip_efficiency=0.5", Point.hours(100), POLICY);
    double idle = point.used();
    assertThat(point.mw("charge_mw g", 40).mw("output_mw g", 20).used())
        .isCloseTo(idle + 20, within(1e-9));
  }

  @Test
  void lineLossesComeOffBothSums() {
    Point point =
        Point.withTables(
            "zone=a units=9 renewable=true",
            Point.hours(95),
            "{'operations':'merit_order','policy':{'rps':0.4}}",
            "zones.csv",
            "zone,demand\na,\nb,demand_mw\n",
            "lines.csv",
            "name,from,to,capacity_mw,loss_share\nl,a,b,500,0.1\n");
    assertThat(point.mw("output_mw g", 105).mw("forward l", 100).used())
        .isCloseTo(0.4 * 95 - 95, within(1e-9));
  }
}
