package org.headroom.importer.folder.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.headroom.api.input.Case;
import org.headroom.api.model.Trait;
import org.headroom.tables.CaseColumn.In;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnitHeadersTest {
  /** One generator with one more column. */
  private static Tiny with(String header, String cell) {
    return new Tiny()
        .put(
            "generators.csv",
            "name,technology,fuel,units,\"%s\"\nelm,steam,coal,4,%s\n".formatted(header, cell))
        .put("timeseries.csv", "demand_mw\n900\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Unit (MW)                  | 855.5  | UNIT_MW                  | 855.5  | false
          unit_mw [MWe, net]         | 855.5  | UNIT_MW                  | 855.5  | false
          Unit Size (kW)             | 855500 | UNIT_MW                  | 855.5  | true
          unit_gw                    | 0.8    | UNIT_MW                  | 800    | true
          Heat Rate (MMBtu/MWh)      | 7.6    | HEAT_RATE_MMBTU_PER_MWH  | 7.6    | false
          Heat rate, Btu per kWh     | 7600   | HEAT_RATE_MMBTU_PER_MWH  | 7.6    | true
          Heat Rate (GJ/MWh)         | 10.551 | HEAT_RATE_MMBTU_PER_MWH  | 10     | true
          Capital Cost (2022 $/MW)   | 900000 | CAPITAL_USD_PER_KW       | 900    | true
          Fixed O&M ($/kW-yr)        | 40     | FIXED_OM_USD_PER_KW_YEAR | 40     | false
          Fixed O&M ($/kW)           | 40     | FIXED_OM_USD_PER_KW_YEAR | 40     | false
          Fixed O&M ($/kW-month)     | 3      | FIXED_OM_USD_PER_KW_YEAR | 36     | true
          Variable O&M (USD/kWh)     | 0.004  | VARIABLE_OM_USD_PER_MWH  | 4      | true
          Minimum Output (%)         | 35     | MIN_OUTPUT_SHARE         | 0.35   | true
          Minimum Output (%)         | 35%    | MIN_OUTPUT_SHARE         | 0.35   | true
          Min output share (0-1)     | 0.35   | MIN_OUTPUT_SHARE         | 0.35   | false
          Ramp Rate (%/min)          | 1.5    | RAMP_SHARE_PER_HOUR      | 0.9    | true
          Min Up Time (min)          | 120    | MIN_UP_HOURS             | 2      | true
          Min Down (h)               | 8      | MIN_DOWN_HOURS           | 8      | false
          Start Cost ($/start)       | 5000   | START_COST_USD           | 5000   | false
          Maintenance (days/year)    | 21     | MAINTENANCE_WEEKS        | 3      | true
          Forced Outage Rate (%)     | 8      | FORCED_OUTAGE_RATE       | 0.08   | true
          """)
  void readsOrConvertsAUnit(
      String header, String cell, Trait trait, double value, boolean converted) throws Exception {
    Case found = with(header, cell).read();

    assertThat(found.generators().get(0).get(trait)).isCloseTo(value, withinPercentage(0.01));
    assertThat(found.provenance().notices().stream().anyMatch(each -> each.contains("multiplied")))
        .isEqualTo(converted);
    assertThat(found.provenance().warnings()).noneMatch(each -> each.contains("ignored"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Unit (MVA)            | 900 | unit_mw
          Unit (MWh)            | 900 | unit_mw
          Heat Rate (MBtu/MWh)  | 9   | heat_rate_mmbtu_per_mwh
          Heat Rate (%)         | 40  | heat_rate_mmbtu_per_mwh
          Capital (€/kW)        | 900 | capital_usd_per_kw
          Capital ($/kW-yr)     | 300 | capital_usd_per_kw
          Ramp (MW/min)         | 5   | ramp_share_per_hour
          Min Output (MW)       | 0.5 | min_output_share
          Min Output (%)        | 0.5 | min_output_share
          Start Cost ($/MW)     | 80  | start_cost_usd
          Max New Units (MW)    | 400 | max_new_units
          """)
  void refusesAUnitThatItCannotConvert(String header, String cell, String column) {
    assertThat(with(header, cell).faults())
        .singleElement()
        .asString()
        .startsWith("generators.csv, row 1, " + header + ": ")
        .contains("columns.generators." + column, "\"scale\"");
    assertThat(with(header, cell).set("columns.generators." + column + "=null").faults()).isEmpty();
  }

  @Test
  void aMappedColumnsUnitIsConvertedOrRefusedToo() throws Exception {
    Tiny converted = with("Rating (kW)", "600000").set("columns.generators.unit_mw=Rating (kW)");
    Tiny refused = with("Rating (kVA)", "600000").set("columns.generators.unit_mw=Rating (kVA)");

    assertThat(converted.read().generators().get(0).unitMw()).isEqualTo(600);
    assertThat(refused.faults()).singleElement().asString().contains("cannot be converted");
    assertThat(
            with("ramp_mw_per_min", "5")
                .set("columns.generators.ramp_share_per_hour=ramp_mw_per_min")
                .faults())
        .singleElement()
        .asString()
        .contains("cannot be converted");
    refused.set("columns.generators.unit_mw={\"column\": \"Rating (kVA)\", \"scale\": 0.0009}");
    assertThat(refused.read().generators().get(0).unitMw()).isEqualTo(540);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Unit (#)",
        "Unit",
        "Unit Cost ($/MWh)",
        "Heat Rate (2019)",
        "Fuel (second)",
        "unit_mw_2019"
      })
  void aHeaderThatOnlyStartsAlikeChangesNothing(String header) throws Exception {
    assertThat(with(header, "3").read().generators())
        .isEqualTo(with("remark", "3").read().generators());
  }

  @Test
  void headroomsOwnHeaderWinsAndTwoOthersAreAFault() throws Exception {
    Tiny own = with("unit_mw\",\"Unit (kW)", "700,5");
    Tiny two = with("Unit (GW)\",\"Unit (kW)", "0.7,5");

    assertThat(own.read().generators().get(0).unitMw()).isEqualTo(700);
    assertThat(two.faults()).singleElement().asString().contains("\"Unit (GW)\" and \"Unit (kW)\"");
  }

  @Test
  void readsUnitsInTheOtherTables() throws Exception {
    Tiny.assertIsTheCleanCase(
        new Tiny()
            .put("fuels.csv", "Fuel,Fuel Price ($/therm),CO2 (kg/MMBtu)\ncoal,0.25,96\n")
            .put("timeseries.csv", "Demand (GW),Wind (%)\n1.5,25\n2.1,50\n1.8,100\n")
            .edit("generators.csv", "renewable", "Renewable (Y/N)")
            .edit("generators.csv", ",units,", ",Units (#),")
            .read());
  }

  @Test
  void everyNumericColumnHasAUnit() {
    for (In table : In.values()) {
      assertThat(table.numericHeaders())
          .allMatch(column -> TargetColumn.of(table, column).isNumeric());
    }
  }

  @Test
  void aCostForEachKilowattHourIsThatOfEnergyCapacity() throws Exception {
    assertThat(
            with("Capital ($/kWh)", "300")
                .read()
                .generators()
                .get(0)
                .get(Trait.CAPITAL_USD_PER_KWH))
        .isEqualTo(300);
    assertThat(
            with("Fixed O&M ($/kWh)", "3")
                .read()
                .generators()
                .get(0)
                .get(Trait.FIXED_OM_USD_PER_KWH_YEAR))
        .isEqualTo(3);
    assertThat(with("Fixed O&M ($/MWh)", "3").faults())
        .singleElement()
        .asString()
        .contains("cannot be converted");
    assertThat(with("Charge (MW)", "3").faults()).isEmpty();
  }
}
