package org.headroom.importer.folder.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.headroom.api.input.Case;
import org.headroom.api.model.Series;
import org.headroom.api.model.Trait;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Formulas, merged cells and dates. */
class WorkbookTest {
  private static final String COST = "variable_om_usd_per_mwh";
  private static final String PENDING = "<calcPr calcId='124519' fullCalcOnLoad='1'/>";

  private static RawWorkbook fleet(String firstCost, String secondCost) {
    return new RawWorkbook()
        .row("name", "units", "unit_mw", COST)
        .row("a", "2", "100", firstCost)
        .row("b", "1", "70", secondCost);
  }

  private static Tiny asFleet(RawWorkbook book) throws IOException {
    return book.replace("generators", Hours.caseOf("demand_mw", List.of("100")));
  }

  private static Tiny asSeries(RawWorkbook book) throws IOException {
    return book.replace("timeseries", Hours.caseOf("demand_mw", List.of()));
  }

  private static List<Double> costs(Case found) {
    return found.generators().stream()
        .map(unit -> unit.get(Trait.VARIABLE_OM_USD_PER_MWH))
        .toList();
  }

  private static RawWorkbook hours(String... times) {
    RawWorkbook book = new RawWorkbook().row("time", "demand_mw");
    Arrays.stream(times).forEach(time -> book.row(time, "900"));
    return book;
  }

  @ParameterizedTest
  @CsvSource({"C2/4,0", "C2/4,''", "SUM(B2:B3),0"})
  void refusesAFormulaThatWasNeverCalculated(String formula, String saved) throws Exception {
    assertThat(
            asFleet(fleet(RawWorkbook.formula(formula, saved), "40").calculation(PENDING)).faults())
        .singleElement()
        .asString()
        .contains("generators.xlsx#Data, row 2, " + COST, "=" + formula, "never calculated");
  }

  @Test
  void refusesAZeroThatItsFormulaCannotGiveWhateverTheWorkbookSays() throws Exception {
    assertThat(asFleet(fleet(RawWorkbook.formula("10*2.5", "0"), "40")).faults())
        .singleElement()
        .asString()
        .contains("row 2", "never calculated");
  }

  @ParameterizedTest
  @ValueSource(strings = {"C2-100", "25*0", "5-5", "0"})
  void readsAZeroThatWasCalculated(String formula) throws Exception {
    Case found = asFleet(fleet(RawWorkbook.formula(formula, "0"), "40")).read();

    assertThat(costs(found)).containsExactly(0.0, 40.0);
    assertThat(found.provenance().warnings()).isEmpty();
  }

  @Test
  void warnsOfAZeroAmongFormulasThatHaveTheirValues() throws Exception {
    RawWorkbook book =
        fleet(RawWorkbook.formula("C2-100", "0"), RawWorkbook.formula("C3-30", "40"));
    Case found = asFleet(book.calculation(PENDING)).read();

    assertThat(costs(found)).containsExactly(0.0, 40.0);
    assertThat(found.provenance().warnings()).singleElement().asString().contains("formula in D2");
  }

  @Test
  void aFormulaThatGaveAnEmptyTextIsBlank() throws Exception {
    Case found = asFleet(fleet("t='str'" + RawWorkbook.formula("T(1)", ""), "40")).read();

    assertThat(found.generators().get(0).traits().has(Trait.VARIABLE_OM_USD_PER_MWH)).isFalse();
  }

  @Test
  void aTotalThatWasNeverCalculatedIsSkipped() throws Exception {
    RawWorkbook book =
        fleet("25", "40")
            .row(
                "Total",
                RawWorkbook.formula("SUM(B2:B3)", "0"),
                RawWorkbook.formula("SUM(C2:C3)", "0"));

    assertThat(costs(asFleet(book.calculation(PENDING)).read())).containsExactly(25.0, 40.0);
  }

  @Test
  void aMergedValueHoldsForEveryRowAndColumnThatItCovers() throws Exception {
    assertThat(costs(asFleet(fleet("25", "").merge("D2:D3")).read())).containsExactly(25.0, 25.0);

    RawWorkbook book =
        new RawWorkbook().row("name", "units", "unit_mw", COST).row("a", "2", "60").row("b", "1");
    assertThat(costs(asFleet(book.merge("C2:D3")).read())).containsExactly(60.0, 60.0);
  }

  @Test
  void aMergedDemandHoldsForRowsThatHaveNothingElse() throws Exception {
    RawWorkbook book =
        new RawWorkbook().row("demand_mw").row("700").row().row("900").merge("A2:A3", "A4:A5");

    assertThat(Hours.demand(asSeries(book).read())).isEqualTo(Series.of(700, 700, 900, 900));
  }

  @Test
  void mergesThatOnlyLayOutTheSheetAddNothing() throws Exception {
    RawWorkbook book =
        new RawWorkbook()
            .row("2035")
            .row("name", "units", "unit_mw", COST)
            .row()
            .row("a", "2", "100", "25")
            .row()
            .row("b", "1", "70", "40")
            .merge("A1:E1", "A2:A3", "B2:B3", "C2:C3", "D2:E3", "A4:A5", "D4:E5", "D6:E6");

    assertThat(costs(asFleet(book).read())).containsExactly(25.0, 40.0);
  }

  @Test
  void readsAHeaderOfTwoRows() throws Exception {
    RawWorkbook book =
        new RawWorkbook()
            .row("name", "Size", "", COST)
            .row("", "units", "unit_mw")
            .row("a", "2", "100", "25")
            .merge("A1:A2", "B1:C1", "D1:D2");

    assertThat(costs(asFleet(book).read())).containsExactly(25.0);
  }

  /**
   * 11 March 2035, when clocks in North America skip an hour, is day 49,379, or 47,917 from 1904.
   */
  @Test
  void readsDatesFrom1900AndFrom1904() throws Exception {
    for (int day : new int[] {49_379, 47_917}) {
      RawWorkbook book =
          hours(
              RawWorkbook.date(day),
              RawWorkbook.date(day + 1 / 24.0),
              RawWorkbook.date(day + 3 / 24.0),
              RawWorkbook.date(day + 4 / 24.0));

      assertThat(
              asSeries(day == 47_917 ? book.datesFrom1904() : book).read().provenance().notices())
          .anyMatch(text -> text.contains("\"2035-03-11 03:00\" follows \"2035-03-11 01:00\""));
    }
  }

  @Test
  void aColumnMayMixDatesTextsAndCountsOfDays() throws Exception {
    RawWorkbook book =
        hours(
            RawWorkbook.date(49_400 + 22 / 24.0),
            RawWorkbook.date(49_400 + 23 / 24.0),
            "4/1/2035 24:00",
            "49401.041667");

    assertThat(Hours.demand(asSeries(book).read()).length()).isEqualTo(4);
  }

  @Test
  void readsIsoDatesInBothFormsOfTheFormat() throws Exception {
    RawWorkbook book =
        hours(
            "t='d'><v>2035-06-01T00:00:00</v>",
            "t='d'><v>2035-06-01T00:59:59.999997</v>",
            "t='d'><v>2035-06-01T02:00:00</v>");

    assertThat(Hours.demand(asSeries(book).read())).isEqualTo(Series.of(900, 900, 900));
    assertThat(asSeries(book.strict().row("t='d'><v>2035-06-01T05:00:00</v>", "900")).faults())
        .singleElement()
        .asString()
        .contains("row 5, time", "gap of 2 hours");
  }

  @Test
  void refusesANumberThatTheSpreadsheetTurnedIntoADate() throws Exception {
    assertThat(asFleet(fleet(RawWorkbook.date(49_379), "40")).faults())
        .singleElement()
        .asString()
        .contains("row 2, " + COST, "\"2035-03-11 00:00\" is not a number");
  }
}
