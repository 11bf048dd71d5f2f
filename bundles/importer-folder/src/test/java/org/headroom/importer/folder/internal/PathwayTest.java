package org.headroom.importer.folder.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.headroom.api.input.Case;
import org.headroom.api.input.Limits;
import org.headroom.api.model.Pathway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Periods, each read as a case of its own. */
class PathwayTest {
  @Test
  void aPeriodGoesOnTopOfTheCaseAndNotOfThePeriodBefore() throws Exception {
    Case read =
        TinyGrid.pathway("{\"system\": {\"demand_scale\": 2, \"wacc\": 0.01}}")
            .set("system.wacc=0.06")
            .set("periods.1.scenario.policies.co2.value=7")
            .read();
    Pathway<Case> pathway = read.pathway();
    assertThat(pathway.discountRate()).isEqualTo(0.06);
    assertThat(pathway.periods()).extracting(Pathway.Period::year).containsExactly(2030, 2040);
    assertThat(pathway.contents())
        .extracting(period -> period.grid().policies().get(1).value())
        .containsExactly(7.0, 1.5);
    assertThat(pathway.contents())
        .extracting(period -> period.years().get(0).blocks().get(0).demandMw().at(0))
        .containsExactly(440.0, 880.0);
    assertThat(pathway.contents())
        .allMatch(
            period -> period.pathway() == null && period.provenance().equals(read.provenance()));
    assertThat(read.years()).isEmpty();
    assertThat(read.grid()).isEqualTo(pathway.contents().get(0).grid());
    assertThat(read.provenance().warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    periods.2.year=2038  | periods.2.year: The period of 2038 overlaps that of 2030, which lasts to the end of 2039. Begin this period in 2040, or set years to 8
    periods.2.year=2041  | periods.2.year: The periods leave a hole
    periods.2.year=2020  | List the periods in rising order
    periods.1.years=null | periods.1.years: A value is missing
    periods.2.years=2045 | not the year in which it ends
    periods.2.yaer=1     | Did you mean "year"?
    periods.2.scenario.foresight=myopic                 | a key of the entire pathway
    periods.2.scenario.system.discount_rate=0           | a key of the entire pathway
    periods.2.scenario.operations=merit_order           | operations: Period 2040: A period cannot change this
    periods.1.scenario.solve.gap=0.1                    | solve.gap: Period 2030: A period cannot change this
    periods.2.scenario.clustering=none                  | A period cannot change this
    periods.2.scenario.sytem.wacc=0                     | Period 2040: There is no such key. Did you mean "system"?
    periods.2.scenario.generators.steam.units=2         | generators.steam.units: Period 2040: "steam" has another units in 2040 than in 2030
    periods.1.scenario.generators.steam.unit_mw=150     | generators.steam.unit_mw: Period 2030: "steam" has another unit_mw
    periods.2.scenario.generators.steam.zone=port       | has another zone
    periods.2.scenario.generators.steam.availability=null | has another availability
    periods.2.scenario.lines.ridge.reactance=2          | lines.ridge.reactance: Period 2040: "ridge" has another reactance
    periods.2.scenario.lines.cable.capacity_mw=90       | has another capacity_mw
    periods.1.scenario.system.retire_share=0.5          | Period 2040: The share falls from the 0.5 of 2030
    policies.co2.value=x                                | policies.co2.value: "x" is not a number
    """)
  void aFaultNamesItsKeyAndItsPeriod(String setting, String fault) {
    assertThat(TinyGrid.pathway("{}").set(setting).faults())
        .singleElement()
        .asString()
        .contains(fault);
  }

  @Test
  void everyPeriodHasTheSameRows() {
    Tiny other = TinyGrid.pathway("{\"files\": {\"zones\": \"more.csv\"}}");
    assertThat(other.put("more.csv", other.text("zones.csv") + "sea,\n").faults())
        .singleElement()
        .asString()
        .contains("files.zones: Period 2040", "has \"sea\", which that of 2030 lacks");
  }

  @Test
  void aZoneLosesItsSupplyWhenItsPlantRetires() {
    Tiny cut =
        TinyGrid.pathway("{}")
            .set("lines.ridge={\"capacity_mw\": 0, \"max_new_mw\": 0}")
            .set("generators.steam.retire_year=2040");
    assertThat(cut.faults())
        .hasSize(2)
        .allSatisfy(fault -> assertThat(fault).contains("Period 2040: Nothing can supply"));
    assertThat(cut.set("generators.steam.retire_year=2041").faults()).isEmpty();
  }

  @Test
  void aWarningNamesItsPeriodUnlessEveryPeriodHasIt() throws Exception {
    Tiny doubtful =
        TinyGrid.pathway("{\"lines\": {\"ridge\": {\"max_new_mw\": 100}}}")
            .set("policies.co2.gross=true");
    assertThat(doubtful.read().provenance().warnings())
        .satisfiesExactly(
            common -> assertThat(common).startsWith("--set").contains("gross"),
            own -> assertThat(own).startsWith("Period 2040: ").contains("lower than in 2030"));
  }

  @Test
  void aCostIsUsedIfAnyPeriodMayBuild() throws Exception {
    Tiny late =
        TinyGrid.pathway("{}")
            .set("periods.1.scenario.generators.breeze.max_new_units=0")
            .set("periods.1.scenario.lines.ridge.max_new_mw=0")
            .set("periods.1.scenario.generators.battery.max_new_units=0");
    assertThat(late.read().provenance().warnings()).isEmpty();
  }

  @Test
  void theSnapshotHoldsEachPeriodsOwnSeries() throws Exception {
    Tiny own =
        TinyGrid.pathway(
                "{\"years\": [{\"timeseries\": \"wet/timeseries.csv\"}, {\"timeseries\": \"timeseries.csv\"}]}")
            .set("periods.1.scenario.files.timeseries=dry/timeseries.csv")
            .put("dry/timeseries.csv", TinyGrid.SERIES.replace("400", "410"))
            .put("wet/timeseries.csv", TinyGrid.SERIES.replace("400", "420"));
    Case read = own.read();
    Case again = TinyGrid.reread(read);
    TinyGrid.assertSameContent(again, read);
    assertThat(again.provenance().digest()).isEqualTo(read.provenance().digest());
    assertThat(
            again.pathway().contents().stream()
                .flatMap(period -> period.years().stream())
                .map(year -> year.blocks().get(0).demandMw(0).at(0)))
        .containsExactly(410.0, 420.0, 400.0);
  }

  @Test
  void theLimitOnHoursCountsEveryPeriod() {
    Tiny limited = TinyGrid.pathway("{}");
    limited.limits = new Limits(1 << 20, 100, 5, 16);
    assertThat(limited.faults())
        .singleElement()
        .asString()
        .contains("Period 2040", "limit of 5 hours");
  }
}
