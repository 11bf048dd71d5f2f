package org.headroom.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumberStyleTest {
  private static OptionalDouble optional(Double value) {
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      # text    | with a point | with a comma | in an unknown style | the style it proves
      12        | 12      | 12      | 12      | UNKNOWN
      1.5       | 1.5     |         | 1.5     | POINT
      1,5       |         | 1.5     | 1.5     | COMMA
      .5        | 0.5     |         | 0.5     | POINT
      1,234     | 1234    | 1.234   |         | UNKNOWN
      1.234     | 1.234   | 1234    |         | UNKNOWN
      0.234     | 0.234   |         | 0.234   | POINT
      0,234     |         | 0.234   | 0.234   | COMMA
      1,234.5   | 1234.5  |         | 1234.5  | POINT
      1.234,5   |         | 1234.5  | 1234.5  | COMMA
      1,234,567 | 1234567 |         | 1234567 | POINT
      1 234,5   |         | 1234.5  | 1234.5  | COMMA
      1'234     | 1234    | 1234    | 1234    | UNKNOWN
      -2,5E-1   |         | -0.25   | -0.25   | COMMA
      +3        | 3       | 3       | 3       | UNKNOWN
      -0        | 0       | 0       | 0       | UNKNOWN
      """)
  void readsEachSpelling(
      String text, Double point, Double comma, Double unknown, NumberStyle proven) {
    assertThat(NumberStyle.POINT.parse(text, 0)).isEqualTo(optional(point));
    assertThat(NumberStyle.COMMA.parse(text, 0)).isEqualTo(optional(comma));
    assertThat(NumberStyle.UNKNOWN.parse(text, 0)).isEqualTo(optional(unknown));
    assertThat(NumberStyle.provenBy(text)).isEqualTo(proven);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        ".",
        "-",
        "e5",
        "1e",
        "1.2.3",
        "1,23,456",
        "1,234 567.0",
        "NaN",
        "Infinity",
        "0x10",
        "1d"
      })
  void refusesWhatIsNoNumberInAnyStyle(String text) {
    for (NumberStyle style : NumberStyle.values()) {
      assertThat(style.parse(text, 0)).as(style.name()).isEmpty();
    }
  }

  @Test
  void aShiftAddsNoRoundingError() {
    assertThat(NumberStyle.POINT.parse("1.1", -2)).hasValue(0.011);
  }

  @Test
  void readsWhatTheJdkFormatsForEachLocale() {
    Random random = new Random(1);
    for (int i = 0; i < 1000; i++) {
      double value = Math.round(random.nextGaussian() * Math.pow(10, random.nextInt(12))) / 100.0;
      String english = String.format(Locale.US, "%,.2f", value);
      String german = String.format(Locale.GERMANY, "%,.2f", value);

      assertThat(NumberStyle.POINT.parse(english, 0)).as(english).hasValue(value);
      assertThat(NumberStyle.COMMA.parse(german, 0)).as(german).hasValue(value);
      assertThat(NumberStyle.provenBy(english)).as(english).isEqualTo(NumberStyle.POINT);
      assertThat(NumberStyle.provenBy(german)).as(german).isEqualTo(NumberStyle.COMMA);
    }
  }
}
