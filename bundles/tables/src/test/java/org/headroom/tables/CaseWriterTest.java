package org.headroom.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.headroom.api.input.BadInputException;
import org.headroom.api.model.Block;
import org.headroom.api.model.Fuel;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Series;
import org.headroom.api.model.Trait;
import org.headroom.api.model.Traits;
import org.junit.jupiter.api.Test;

class CaseWriterTest {
  private static final Fuel GAS = new Fuel("gas", 0.1 + 0.2, 0.053);

  private final CaseWriter writer = new CaseWriter();

  private byte[] bytes(String file) {
    return writer.files().bytes(file).orElseThrow();
  }

  private Stream<String> lines(String file) {
    return new String(bytes(file), UTF_8).lines();
  }

  @Test
  void writesFuelsWithoutRoundingNoiseOrFormulas() {
    writer.fuels(List.of(GAS, new Fuel("=oil", 12, 0))).file("scenario.json", "{}");

    assertThat(writer.files().names()).containsExactly("fuels.csv", "scenario.json");
    assertThat(lines("fuels.csv"))
        .containsExactly(
            "fuel,price_usd_per_mmbtu,co2_t_per_mmbtu", "gas,0.3,0.053", "\"'=oil\",12,0");
  }

  @Test
  void aTableWithNoRowsKeepsItsHeader() {
    writer.fuels(List.of());

    assertThat(lines("fuels.csv")).containsExactly("fuel,price_usd_per_mmbtu,co2_t_per_mmbtu");
  }

  @Test
  void writesOnlyTheTraitsThatWereGiven() {
    writer.technologies(
        new TreeMap<>(
            Map.of(
                "ccgt",
                Traits.NONE.with(Trait.UNIT_MW, 400),
                "wind",
                Traits.NONE.with(Trait.LIFE_YEARS, 25))));

    assertThat(lines("technologies.csv"))
        .containsExactly("technology,unit_mw,life_years", "ccgt,400,", "wind,,25");
  }

  @Test
  void writesGeneratorsAndLeavesOutBlankColumns() {
    writer.generators(
        List.of(
            new Generator(
                "old",
                "ccgt",
                GAS,
                null,
                null,
                2,
                0,
                false,
                true,
                null,
                Traits.NONE.with(Trait.UNIT_MW, 350)),
            new Generator(
                "new",
                "wind",
                null,
                "coast",
                null,
                0,
                Generator.UNLIMITED,
                true,
                false,
                null,
                Traits.NONE)));

    assertThat(lines("generators.csv"))
        .containsExactly(
            "name,technology,fuel,profile,units,max_new_units,renewable,can_retire,unit_mw",
            "old,ccgt,gas,,2,0,,true,350",
            "new,wind,,coast,0,inf,true,,");
  }

  @Test
  void keepsTheClusterThatAGeneratorAsksFor() {
    writer.generators(
        List.of(
            new Generator(
                "a", "ccgt", null, null, null, 1, 0, false, false, "north", Traits.NONE)));

    assertThat(lines("generators.csv"))
        .containsExactly("name,technology,units,max_new_units,cluster", "a,ccgt,1,0,north");
  }

  @Test
  void writesARowForEachHourOfEachBlock() {
    writer.timeseries(
        List.of(
            new Block(1, 26, Series.of(100, 110), Map.of("wind", Series.of(0.5, 0))),
            new Block(7, 0.5, Series.of(90), Map.of("wind", Series.of(1)))));

    assertThat(lines("timeseries.csv"))
        .containsExactly("block,weight,demand_mw,wind", "1,26,100,0.5", "1,26,110,0", "7,0.5,90,1");
  }

  @Test
  void randomSeriesReadBackToTenDigits() throws BadInputException {
    Random random = new Random(5);
    Series demand = Series.of(500, hour -> Math.pow(10, 12 * random.nextDouble() - 6));
    writer.timeseries(List.of(new Block(1, 1, demand, Map.of())));

    List<String> columns = List.of("demand_mw");
    List<Row> rows =
        new TableFinder("f.csv", columns, new Findings())
            .inCsv(bytes("timeseries.csv"))
            .rows(columns);

    assertThat(rows).hasSize(500);
    for (int hour = 0; hour < rows.size(); hour++) {
      assertThat(rows.get(hour).cell("demand_mw").numberOr(Range.POSITIVE, 0) / demand.at(hour))
          .isBetween(1 - 1e-9, 1 + 1e-9);
    }
  }
}
