package org.headroom.tables;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AmountsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0          | 0 MW      | 0 $         | 0 t
          0.00025    | 250 W     | 0.00025 $   | 0.25 kg
          -0.0015    | -1.5 kW   | -0.0015 $   | -1.5 kg
          12.3456    | 12.35 MW  | 12.35 $     | 12.35 t
          10528      | 10,528 MW | 10,528 $    | 10.53 kt
          2500000    | 2,500 GW  | 2.5 M$      | 2.5 Mt
          4e11       | 400,000 TW| 400 bn$     | 400,000 Mt
          """)
  void choosesTheUnit(double amount, String power, String money, String co2) {
    assertThat(Amounts.power(amount)).isEqualTo(power);
    assertThat(Amounts.energy(amount)).isEqualTo(power + "h");
    assertThat(Amounts.money(amount)).isEqualTo(money);
    assertThat(Amounts.co2(amount)).isEqualTo(co2);
  }

  @Test
  void keepsFourDigitsAndEveryDigitBeforeThePoint() {
    assertThat(Amounts.number(999.94)).isEqualTo("999.9");
    assertThat(Amounts.number(999.96)).isEqualTo("1,000");
    assertThat(Amounts.number(123_456.7)).isEqualTo("123,457");
    assertThat(Amounts.number(Double.POSITIVE_INFINITY)).isEqualTo("Infinity");
  }
}
