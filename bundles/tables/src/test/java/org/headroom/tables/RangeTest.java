package org.headroom.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RangeTest {
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
      # range, below it, its least, its greatest, above it
      ANY,            -2e12,    -1e12,  1e12, 2e12
      NOT_NEGATIVE,   -1e-9,    0,      1e12, 2e12
      POSITIVE,       0,        1e-300, 1e12, 2e12
      SHARE,          -1e-9,    0,      1,    1.000001
      POSITIVE_SHARE, 0,        1e-300, 1,    1.000001
      RATIO,          -1e-9,    0,      1e12, 2e12
      COUNT,          -1,       0,      1e6,  1000001
      ORDINAL,        0,        1,      1e6,  1000001
      WHOLE,          -1000001, -1e6,   1e6,  1000001
      """)
  void holdsItsBoundsAndNothingBeyond(
      Range range, double below, double least, double greatest, double above) {
    assertThat(Stream.of(below, least, greatest, above, Double.NaN).filter(range::holds))
        .containsExactly(least, greatest);
  }

  @Test
  void onlyTheIntegerRangesRefuseAFraction() {
    assertThat(Stream.of(Range.values()).filter(range -> range.holds(2) && !range.holds(2.5)))
        .containsExactly(Range.COUNT, Range.ORDINAL, Range.WHOLE);
  }

  @Test
  void onlySharesMayBePercentages() {
    assertThat(Stream.of(Range.values()).filter(Range::isShare))
        .containsExactly(Range.SHARE, Range.POSITIVE_SHARE, Range.RATIO, Range.SIGNED_RATIO);
  }
}
