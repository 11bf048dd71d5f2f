package org.headroom.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SystemUnitsTest {
  /** A year of 4,000 hours at the peak, 100 $ and half a tonne for each MWh. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0.0004 | 400.0 W   | 1.600 MWh     | 160.00 $     | 800.00 kg
          0.0025 | 2.500 kW  | 10.00 MWh     | 1,000.00 $   | 5.000 t
          0.6    | 600.0 kW  | 2.400 GWh     | 240.00 k$    | 1,200.00 t
          12     | 12.00 MW  | 48.00 GWh     | 4.800 M$     | 24.00 kt
          50     | 50 MW     | 200.0 GWh     | 20.00 M$     | 0.10 Mt
          70000  | 70,000 MW | 280,000.0 GWh | 28,000.00 M$ | 140.00 Mt
          1e6    | 1,000 GW  | 4,000.0 TWh   | 400.00 bn$   | 2,000.00 Mt
          2e7    | 20.00 TW  | 80,000.0 TWh  | 8,000.00 bn$ | 40,000.00 Mt
          """)
  void suitTheSystem(double peak, String power, String energy, String money, String co2) {
    SystemUnits units = new SystemUnits(peak, 4e5 * peak, 2000 * peak);
    assertThat(units.power(0).text(peak)).isEqualTo(power);
    assertThat(units.energy(1).text(4000 * peak)).isEqualTo(energy);
    assertThat(units.money(2).text(4e5 * peak)).isEqualTo(money);
    assertThat(units.co2(2).text(2000 * peak)).isEqualTo(co2);
  }

  @Test
  void aSmallAmountShowsButRoundOffDoesNot() {
    PrintedUnit power = SystemUnits.ofPeak(70_000).power(0);
    assertThat(power.figure(0.005)).isEqualTo("0.005");
    assertThat(power.figure(-0.256)).isEqualTo("-0.26");
    assertThat(power.figure(2.5)).isEqualTo("2.5");
    assertThat(power.figure(3)).isEqualTo("3");
    assertThat(power.figure(-1e-8)).isEqualTo("0");
  }

  @Test
  void aTotalOfNothingOrBelowItStillHasAUnitThatSuits() {
    assertThat(new SystemUnits(0.002, 0, 0).co2(2).text(0)).isEqualTo("0.000 t");
    assertThat(new SystemUnits(2, -3e6, 0).money(2).text(-3e6)).isEqualTo("-3.000 M$");
    assertThat(new SystemUnits(1e6, 0.5, 0).money(2).symbol()).isEqualTo("bn$");
  }

  @Test
  void anAmountOfAnySizeReadsBackToFourDigits() {
    Random random = new Random(5);
    for (int i = 0; i < 500; i++) {
      double amount = (i % 2 == 0 ? 1 : -1) * Math.pow(10, -7 + 20 * random.nextDouble());
      for (Dimension dimension : Dimension.values()) {
        PrintedUnit unit = dimension.unitFor(amount);
        assertThat(Double.parseDouble(unit.figure(amount).replace(",", "")) * unit.size())
            .isCloseTo(amount, withinPercentage(0.05));
      }
    }
  }
}
