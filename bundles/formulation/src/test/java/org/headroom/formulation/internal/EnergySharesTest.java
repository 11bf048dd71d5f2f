package org.headroom.formulation.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class EnergySharesTest {

  private static double missed(String policy) {
    return Point.exporting("units=9", Point.hours(95), policy).used();
  }

  @Test
  void takesOffTheLossesAtItsZonesUnlessItIsGross() {
    assertThat(missed("energy_share,0.8,,g,,")).isCloseTo(76 - (105 - 10), within(1e-9));
    assertThat(missed("energy_share,0.8,b,g,,")).isCloseTo(76 - (105 - 5), within(1e-9));
    assertThat(missed("energy_share,0.8,,g,true,")).isCloseTo(76 - 105, within(1e-9));
  }
}
