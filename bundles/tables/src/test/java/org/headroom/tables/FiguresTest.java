package org.headroom.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiguresTest {
  @ParameterizedTest
  @CsvSource({
    "3.0, 3",
    "-0.0, 0",
    "0.1, 0.1",
    "-2.50, -2.5",
    "1e-10, 0.0000000001",
    "1e20, 100000000000000000000",
    "0.30000000000000004, 0.30000000000000004"
  })
  void exactFiguresHaveNoExponentAndNoSpareDigits(double value, String expected) {
    assertThat(Figures.exact(value)).isEqualTo(expected);
  }

  @Test
  void exactFiguresReadBackAsTheSameNumber() {
    Random random = new Random(4);
    for (int i = 0; i < 5000; i++) {
      double any = random.nextGaussian() * Math.pow(10, random.nextInt(40) - 20);
      double fewDecimals = random.nextInt() / Math.pow(10, random.nextInt(10));

      assertThat(Double.parseDouble(Figures.exact(any))).isEqualTo(any);
      assertThat(Double.parseDouble(Figures.exact(fewDecimals))).isEqualTo(fewDecimals);
    }
  }

  @Test
  void roundsToSignificantDigits() {
    assertThat(Figures.significant(0.1 + 0.2, 10)).isEqualTo(0.3);
    assertThat(Figures.brief(1234567.8)).isEqualTo("1234570");
    assertThat(Figures.brief(Double.POSITIVE_INFINITY)).isEqualTo("Infinity");
  }

  @Test
  void fixedFiguresIgnoreTheLocaleAndShowNoNegativeZero() {
    Locale before = Locale.getDefault(Locale.Category.FORMAT);
    Locale.setDefault(Locale.Category.FORMAT, Locale.GERMANY);
    try {
      assertThat(Figures.fixed(-1234567.891, 2)).isEqualTo("-1,234,567.89");
      assertThat(Figures.fixed(-0.004, 2)).isEqualTo("0.00");
    } finally {
      Locale.setDefault(Locale.Category.FORMAT, before);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"0|0 rows", "1|1 row", "1200|1,200 rows"})
  void countsInTheSingularOrPlural(long number, String expected) {
    assertThat(Figures.count(number, "row")).isEqualTo(expected);
  }
}
