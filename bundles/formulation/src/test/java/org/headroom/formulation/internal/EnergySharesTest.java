package org.headroom.formulation.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class EnergySharesTest {

  private static double missed(String policy) {
    return Point.withTables(
            "zone=a units=9",
            Point.hours(95),
            "{'operations':'merit_order'}",
            "zones.csv",
            "zone,demand\na,\nb,demand_mw\n",
            "lines.csv",
            "name,from,to,capacity_mw,loss_share\nl,a,b,500,0.1\n",
            "policies.csv",
            "name,kind,value,zones,generators,gross,shortfall_usd\np," + policy + "\n")
        .mw("output_mw g", 105)
        .mw("forward l", 100)
        .used();
  }

  @Test
  void takesOffTheLossesAtItsZonesUnlessItIsGross() {
    assertThat(missed("energy_share,0.8,,g,,")).isCloseTo(76 - (105 - 10), within(1e-9));
    assertThat(missed("energy_share,0.8,b,g,,")).isCloseTo(76 - (105 - 5), within(1e-9));
    assertThat(missed("energy_share,0.8,,g,true,")).isCloseTo(76 - 105, within(1e-9));
  }
}
