package org.headroom.importer.folder.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Case;
import org.headroom.api.model.Block;
import org.headroom.api.model.Series;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The guards on a time series hold for zones' demand, prices, availability and inflow. */
class GridSeriesTest {
  private static final String HEADER = "city_mw,port_mw,wind,derate,river,gas_price\n";

  private final Tiny grid = TinyGrid.create();

  private static Block first(Case read) {
    return read.years().get(0).blocks().get(0);
  }

  /** Two days of varied hours, with one of them replaced. */
  private List<String> warningsWith(int hour, String row) throws BadInputException {
    String rows =
        IntStream.range(0, 48)
            .mapToObj(t -> t == hour ? row : "%d,%d,0.5,1,0.2,3".formatted(400 + t, 50 + t % 9))
            .collect(Collectors.joining("\n"));
    return grid.put("timeseries.csv", HEADER + rows).read().provenance().warnings();
  }

  @Test
  void demandIsTheSumOfTheZonesAndOnlyDemandIsScaled() throws Exception {
    Block block = first(grid.set("system.demand_scale=2").read());
    assertThat(block.zoneDemandMw())
        .containsExactly(Series.of(800, 1000, 900), Series.of(0, 0, 0), Series.of(80, 0, 120));
    assertThat(block.demandMw()).isEqualTo(Series.of(880, 1000, 1020));
    assertThat(block.fuelPrices()).isEqualTo(Map.of("gas_price", Series.of(3, -1, 4)));
    assertThat(block.profile("river")).isEqualTo(Series.of(0.2, 1.5, 0.1));
  }

  @Test
  void weeksAndWeatherYearsKeepEverySeries() throws Exception {
    grid.put("a.csv", "block," + HEADER + "1,400,40,0,1,0,3\n2,300,30,0,1,0,5\n")
        .set("system.weeks=[2]")
        .set(
            "years=[{\"timeseries\": \"a.csv\"}, {\"timeseries\": \"a.csv\", \"demand_scale\": 2}]");
    Block later = grid.read().years().get(1).blocks().get(0);
    assertThat(later.number()).isEqualTo(4);
    assertThat(later.demandMw(2)).isEqualTo(Series.of(60));
    assertThat(later.fuelPrices().get("gas_price")).isEqualTo(Series.of(5));
  }

  @Test
  void halfHoursAreAveraged() throws Exception {
    Block block =
        first(
            grid.put(
                    "timeseries.csv",
                    "time,"
                        + HEADER
                        + "2030-01-01 00:00,400,40,0,1,0,3\n2030-01-01 00:30,500,0,0,0.5,1,5\n")
                .read());
    assertThat(block.zoneDemandMw()).containsExactly(Series.of(450), Series.of(0), Series.of(20));
    assertThat(block.fuelPrices().get("gas_price")).isEqualTo(Series.of(4));
    assertThat(block.profile("derate")).isEqualTo(Series.of(0.75));
  }

  @Test
  void aTotalsRowIsSkippedThoughTheFirstZoneDrawsNothing() throws Exception {
    grid.put(
        "timeseries.csv", HEADER + "0,401,0,1,0,3\n0,512,0,1,0,3\n0,453,0,1,0,3\n0,1366,0,3,0,9\n");
    assertThat(first(grid.read()).hours()).isEqualTo(3);
    assertThat(grid.read().provenance().warnings())
        .singleElement()
        .asString()
        .contains("row 5, port_mw", "skipped");
  }

  @ParameterizedTest
  @CsvSource({"port_mw,Port (kW)", "port_kw,port_kw", "Port (kW),Port (kW)"})
  void aZonesDemandInAnotherUnitIsConverted(String named, String header) throws Exception {
    grid.edit("zones.csv", "port_mw", named)
        .edit("timeseries.csv", "port_mw", header)
        .edit("timeseries.csv", ",40,", ",40000,")
        .edit("timeseries.csv", ",60,", ",60000,");
    assertThat(first(grid.read()).demandMw(2)).isEqualTo(Series.of(40, 0, 60));
  }

  @ParameterizedTest
  @ValueSource(strings = {"port_w", "demand_mw", "port_mwh", "Port"})
  void aNameThatStatesNoOtherUnitIsReadAsItIs(String name) throws Exception {
    grid.edit("zones.csv", "port_mw", name).edit("timeseries.csv", "port_mw", name);
    assertThat(first(grid.read()).demandMw(2)).isEqualTo(Series.of(40, 0, 60));
  }

  @Test
  void aPriceInAnotherUnitIsConvertedOrRefused() throws Exception {
    grid.edit("timeseries.csv", "gas_price", "Gas Price ($/therm)");
    assertThat(first(grid.read()).fuelPrices().get("gas_price")).isEqualTo(Series.of(30, -10, 40));
    assertThat(grid.edit("timeseries.csv", "therm", "MWh").faults())
        .singleElement()
        .asString()
        .contains("cannot be converted");
  }

  @Test
  void aZoneMayDrawNothingButTheSystemMayNot() throws Exception {
    assertThat(warningsWith(20, "420,0,0.5,1,0.2,3")).isEmpty();
    assertThat(warningsWith(20, "0,0,0.5,1,0.2,3"))
        .hasSize(2)
        .allSatisfy(line -> assertThat(line).contains("row 22", "is a hole"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    420,550,0.5,1,0.2,3    | port_mw: Demand of 550 is a spike
    420,5,0.5,1,0.2,3      | port_mw: Demand of 5 is a hole
    420,-999,0.5,1,0.2,3   | port_mw: Demand of -999 looks like a code
    420,50,0.5,1,0.2,-9999 | gas_price: The price of -9999 looks like a code
    420,50,0.5,1,0.2,300   | gas_price: The price of 300 is a spike
    420,50,0.5,1,25,3      | river: An inflow is a share
    """)
  void anOutlierNamesItsRow(String row, String warning) throws Exception {
    assertThat(warningsWith(20, row)).singleElement().asString().contains("row 22, " + warning);
  }

  @Test
  void demandInGigawattsIsCaught() {
    assertThat(grid.set("system.demand_scale=0.001").faults())
        .singleElement()
        .asString()
        .contains("city_mw", "GW");
  }
}
