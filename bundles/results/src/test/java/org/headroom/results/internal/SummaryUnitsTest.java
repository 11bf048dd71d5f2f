package org.headroom.results.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.headroom.api.results.Result;
import org.junit.jupiter.api.Test;

/** The summary and its warnings, for the same plan at several sizes. */
class SummaryUnitsTest {
  private final ResultStore store = new ResultStore();

  private String summary(Result result) {
    return store.summary(store.planJson(result)).replaceAll(" +", " ");
  }

  @Test
  void aMicrogridIsInKilowatts() throws Exception {
    assertThat(summary(SizedPlan.of(0.003)))
        .contains(
            "Optimal plan: 2,628.00 $ a year.",
            "CO2 6.570 t, renewables 33.3%, curtailed 6.57 MWh, unserved 4.38 MWh.",
            "by 4.38 MWh a year. The worst is block 1, hour 1, with 1.000 kW: demand of 4.000 kW",
            "Fleet units kW MWh curtailed MWh starts CO2 t",
            "engine 1 3.000 13.14 0.00 4,380 6.570");
  }

  @Test
  void aRegionalGridIsInMegawatts() throws Exception {
    assertThat(summary(SizedPlan.of(30_000)))
        .contains(
            "Optimal plan: 26,280.00 M$ a year.",
            "by 43,800.0 GWh a year. The worst is block 1, hour 1, with 10,000 MW",
            "Fleet units MW GWh curtailed GWh starts CO2 Mt",
            "engine 1 30,000 131,400.0 0.0 4,380 65.70");
  }

  @Test
  void aTerawattIsInGigawatts() throws Exception {
    assertThat(summary(SizedPlan.of(750_000)))
        .contains(
            "Optimal plan: 657.00 bn$ a year.",
            "by 1,095.0 TWh a year. The worst is block 1, hour 1, with 250 GW",
            "Fleet units GW TWh curtailed TWh starts CO2 Mt",
            "engine 1 750 3,285.0 0.0 4,380 1,642.50");
  }

  @Test
  void negativeTotalsKeepTheirSign() throws Exception {
    assertThat(summary(SizedPlan.withCredits(0.003)))
        .contains("Optimal plan: -5,256.00 $ a year.", "CO2 -32.85 t", "fuel -6,570.00");
  }

  @Test
  void aShortageInABlockOfNoWeightHasItsOwnWarning() throws Exception {
    assertThat(summary(SizedPlan.withStressBlock(300)))
        .contains(
            "Load is shed in 1 hour of block 1, by 438.0 GWh a year.",
            "Load is shed in 1 hour of block 2, where the weight is 0. The worst is block 2, hour 1, with 100 MW.",
            "set system.unserved_usd_per_mwh to null");
  }
}
