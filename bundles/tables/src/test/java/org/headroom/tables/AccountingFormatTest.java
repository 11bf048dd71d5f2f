package org.headroom.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AccountingFormatTest {
  private final Findings findings = new Findings();

  private Cell cell(String text, NumberStyle style) {
    return new Cell("f.csv", 7, "c", text, style, findings);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      $-           | 0
      $ -          | 0
      - $          | 0
      $–           | 0
      ($12.25)     | -12.25
      $(12.25)     | -12.25
      $ (1,212.25) | -1212.25
      (12.25)      | -12.25
      -$12.25      | -12.25
      $-12.25      | -12.25
      12.25-       | -12.25
      −12.25       | -12.25
      USD 12.25    | 12.25
      +$1e3        | 1000
      """)
  void readsAnAmount(String text, double expected) {
    assertThat(cell(text, NumberStyle.POINT).number(Range.ANY)).hasValue(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(-5)",
        "(5",
        "5)",
        "-5-",
        "--5",
        "$$5",
        "$",
        "()",
        "5 (est.)",
        "$5M",
        "$5%",
        "3-5"
      })
  void refusesWhatIsNoAmount(String text) {
    assertThat(cell(text, NumberStyle.POINT).number(Range.SIGNED_RATIO)).isEmpty();
    assertThat(Faults.of(findings)).singleElement().asString().contains("is not a number");
  }

  @Test
  void refusesAnotherCurrency() {
    assertThat(cell("€12", NumberStyle.POINT).number(Range.ANY)).isEmpty();
    assertThat(Faults.of(findings)).singleElement().asString().contains("is not in dollars");
  }

  @Test
  void bracketsAreNegativeWhereOnlyPositiveNumbersAreAllowed() {
    assertThat(cell("($40)", NumberStyle.POINT).number(Range.NOT_NEGATIVE)).isEmpty();
    assertThat(Faults.of(findings)).singleElement().asString().contains("is negative");
  }

  @Test
  void theFileDecidesWhatACommaMeansAndADollarSignDoesIfItCannot() {
    assertThat(cell("(12,5 $)", NumberStyle.COMMA).number(Range.ANY)).hasValue(-12.5);
    assertThat(cell("(2%)", NumberStyle.POINT).number(Range.SIGNED_RATIO)).hasValue(-0.02);
    assertThat(findings.notices()).isEmpty();

    assertThat(cell("$1,200", NumberStyle.UNKNOWN).number(Range.ANY)).hasValue(1200);
    assertThat(findings.notices()).singleElement().asString().contains("thousands");
  }

  @Test
  void anyAmountSurvivesTheAccountingFormat() {
    Random random = new Random(13);
    for (int i = 0; i < 500; i++) {
      double amount = (random.nextInt() >> random.nextInt(32)) / 100.0;
      String text = amount == 0 ? "$ -" : String.format(Locale.US, "$ %(,.2f", amount);

      assertThat(cell(text, NumberStyle.POINT).number(Range.ANY)).as(text).hasValue(amount);
    }
  }
}
