package org.headroom.tables;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CellTest {
  private final Findings findings = new Findings();

  private Cell cell(String text) {
    return cell(text, NumberStyle.POINT);
  }

  private Cell cell(String text, NumberStyle style) {
    return new Cell("f.csv", 7, "c", text, style, findings);
  }

  private void assertFault(String text) {
    assertThat(Faults.of(findings)).containsExactly("f.csv, row 7, c: " + text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "NA", "n/a", "-", "\u2013", "\u2014", "NULL"})
  void aBlankTakesTheDefaultButIsAFaultWhereANumberIsRequired(String text) {
    assertThat(cell(text).numberOr(Range.ANY, 5)).isEqualTo(5);
    assertThat(findings.hasFaults()).isFalse();

    assertThat(cell(text).number(Range.ANY)).isEmpty();
    assertFault(
        "A value is missing. Give a number."
            + (text.length() == 1 ? " If the dash stands for 0, write 0." : ""));
  }

  @ParameterizedTest
  @CsvSource({"TRUE,true", "yes,true", "Y,true", "1.0,true", "False,false", "no,false", "0,false"})
  void readsFlags(String text, boolean expected) {
    assertThat(cell(text).flag()).contains(expected);
  }

  @Test
  void anythingElseIsNoFlag() {
    assertThat(cell("maybe").flag()).isEmpty();
    assertFault("\"maybe\" is neither true nor false. Write true or false.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      0         | NOT_NEGATIVE | 0
      7%        | SHARE        | 0.07
      150 %     | RATIO        | 1.5
      $1,200.50 | POSITIVE     | 1200.5
      12 $      | POSITIVE     | 12
      \u22123   | WHOLE        | -3
      2.0       | COUNT        | 2
      """)
  void readsNumbersWithTheirSigns(String text, Range range, double expected) {
    assertThat(cell(text).number(range)).hasValue(expected);
    assertThat(findings.hasFaults()).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      NaN   | ANY          | "NaN" is not a number. Give a number.
      5%    | POSITIVE     | "5%" is a percentage, but this is not a share. Give a number above 0.
      30    | SHARE        | 30 is more than 1, but this is a share. For 30 per cent, write 0.3 or 30%.
      130%  | SHARE        | 130% is out of range. Give a share from 0 to 1.
      -1    | NOT_NEGATIVE | -1 is negative. Give a number of 0 or more.
      2.5   | COUNT        | 2.5 is out of range. Give an integer from 0 to 1,000,000.
      -2.5  | WHOLE        | -2.5 is out of range. Give an integer within 1,000,000 of 0.
      1e13  | ANY          | "1e13" is too large. The limit is 1e12.
      1e999 | ANY          | "1e999" is too large. The limit is 1e12.
      """)
  void saysWhatIsWrongWithANumber(String text, Range range, String fault) {
    assertThat(cell(text).numberOr(range, 5)).isEqualTo(5);
    assertFault(fault);
  }

  @Test
  void namesBothReadingsOfAnAmbiguousNumber() {
    assertThat(cell("123,456", NumberStyle.UNKNOWN).number(Range.ANY)).isEmpty();
    assertThat(Faults.of(findings))
        .singleElement()
        .asString()
        .contains("may be 123456 or 123.456.");
  }

  @Test
  void anAmbiguousNumberIsAFaultEvenIfOneReadingOverflows() {
    assertThat(cell("1,234e306", NumberStyle.UNKNOWN).number(Range.ANY)).isEmpty();
    assertThat(Faults.of(findings)).singleElement().asString().contains("is ambiguous");
  }

  @Test
  void refusesTheOtherDecimalMark() {
    assertThat(cell("1.5", NumberStyle.COMMA).number(Range.ANY)).isEmpty();
    assertThat(Faults.of(findings))
        .singleElement()
        .asString()
        .contains("does not fit the decimal comma");
  }

  @Test
  void aWarningHasThePlaceAndIsNoFault() {
    cell("x").warn("Odd.", "Check it.");

    assertThat(findings.warnings()).containsExactly("f.csv, row 7, c: Odd. Check it.");
    assertThat(findings.hasFaults()).isFalse();
  }
}
