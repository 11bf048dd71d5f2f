package org.headroom.importer.folder.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.headroom.api.input.BadInputException;
import org.headroom.api.model.Trait;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Blank cells that would make something free, clean or absent. */
class BlankCellsTest {
  private static List<String> warnings(Tiny tiny) throws BadInputException {
    return tiny.read().provenance().warnings();
  }

  private static Tiny fleet(String columns, String rows) {
    return new Tiny()
        .put(
            "generators.csv",
            "name,unit_mw,units," + columns + "\n" + rows.replace(';', '\n') + "\n")
        .put("timeseries.csv", "demand_mw\n100\n")
        .set("policy.rps=0");
  }

  @Test
  void warnsOfABlankCo2FactorOnlyIfTheFuelIsBurned() throws Exception {
    assertThat(warnings(new Tiny().edit("fuels.csv", "0.096", "")))
        .singleElement()
        .asString()
        .contains("fuels.csv, row 2, co2_t_per_mmbtu", "emits nothing");
    assertThat(warnings(new Tiny().edit("fuels.csv", "0.096", "0"))).isEmpty();
    assertThat(warnings(new Tiny().put("fuels.csv", Tiny.FUELS + "oil,15,\n"))).isEmpty();
  }

  /** The cell is "?": once blank, and once with the number that a blank stands for. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      variable_om_usd_per_mwh | a,100,1,30;b,70,1,? | 0 | free energy
      fuel,heat_rate_mmbtu_per_mwh,variable_om_usd_per_mwh | a,100,1,coal,9,4;b,70,1,coal,9,? | 0 | counts as 0
      fuel,no_load_fuel_mmbtu_per_hour,heat_rate_mmbtu_per_mwh | a,100,1,coal,50,9;b,70,1,coal,50,? | 0 | takes no fuel
      variable_om_usd_per_mwh,max_new_units,capital_usd_per_kw | a,100,1,30,0,;b,70,0,30,2,? | 0 | no capital cost
      variable_om_usd_per_mwh,max_new_units,capital_usd_per_kw,fixed_om_usd_per_kw_year | a,100,0,30,2,900,20;b,70,0,30,2,800,? | 0 | counts as 0
      storage_hours,round_trip_efficiency | a,100,1,4,0.8;b,70,1,4,? | 1 | counts as 1
      """)
  void warnsOfABlankUntilItsValueIsWritten(
      String columns, String rows, String value, String problem) throws Exception {
    String column = columns.substring(columns.lastIndexOf(',') + 1);

    assertThat(warnings(fleet(columns, rows.replace("?", ""))))
        .singleElement()
        .asString()
        .contains("row 3, " + column, problem);
    assertThat(warnings(fleet(columns, rows.replace("?", value)))).isEmpty();
  }

  @Test
  void warnsOfAWindFarmThatLostItsProfile() throws Exception {
    Tiny tiny = new Tiny().put("generators.csv", Tiny.GENERATORS + "gust,wind,,,3,0,,true\n");

    assertThat(warnings(tiny))
        .singleElement()
        .asString()
        .contains("row 4", "free energy in every hour");
    assertThat(warnings(tiny.set("generators.gust.variable_om_usd_per_mwh=1")))
        .singleElement()
        .asString()
        .contains("row 4, profile");
  }

  @Test
  void warnsThatWindWithNoCapacityCreditCountsAsFirm() throws Exception {
    assertThat(warnings(new Tiny().set("system.planning_margin=0.1")))
        .singleElement()
        .asString()
        .contains("row 3, capacity_credit");
  }

  @Test
  void warnsOfADashThatLetsTheTechnologysValueThrough() throws Exception {
    Tiny tiny =
        new Tiny()
            .edit("generators.csv", "renewable", "min_output_share")
            .edit("generators.csv", "false", "-")
            .edit("generators.csv", "true", "")
            .set("policy.rps=0");

    assertThat(tiny.read().generators().get(0).get(Trait.MIN_OUTPUT_SHARE)).isEqualTo(0.2);
    assertThat(warnings(tiny))
        .singleElement()
        .asString()
        .contains("row 2, min_output_share", "dash");
  }

  @Test
  void manyRowsWithTheSameBlankShareOneWarning() throws Exception {
    String rows =
        IntStream.range(0, 20).mapToObj(i -> "p" + i + ",10,1,").collect(Collectors.joining(";"));

    assertThat(warnings(fleet("variable_om_usd_per_mwh", rows)))
        .singleElement()
        .asString()
        .contains("\"p1\" (row 3)", "14 more");
  }

  @Test
  void aFleetOfNothingIsAnErrorThatSaysHowToMakeEachRowOneUnit() {
    Tiny tiny =
        fleet("", "")
            .put("generators.csv", "name,unit_mw,variable_om_usd_per_mwh\na,100,30\nb,70,40\n");

    assertThat(tiny.faults())
        .first()
        .asString()
        .contains("row 1, units", "\"columns\": {\"generators\": {\"units\": 1}}");
  }

  @Test
  void aScenarioMayTakeTheLastUnitAway() throws Exception {
    Tiny tiny = fleet("variable_om_usd_per_mwh", "a,100,1,30").set("generators.a.units=0");

    assertThat(warnings(tiny)).singleElement().asString().contains("has no units");
  }
}
