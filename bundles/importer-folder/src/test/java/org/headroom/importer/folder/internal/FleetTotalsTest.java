package org.headroom.importer.folder.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.headroom.api.input.Case;
import org.headroom.api.model.Generator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rows of sums among the generators. */
class FleetTotalsTest {
  private static final String HEADER = "name,technology,fuel,profile,units,max_new_units,unit_mw\n";

  /** 5 existing units, whose sizes add up to 1,030.5 MW, and whose capacity is 2,481 MW. */
  private static final String ROWS =
      """
      north,steam,coal,,2,0,610.5
      south,steam,coal,,3,0,420
      breeze,wind,,wind,0,10,100
      """;

  private static Tiny fleet(String rows) {
    return new Tiny().put("generators.csv", HEADER + rows);
  }

  private static Tiny plain(String rows) {
    return new Tiny()
        .put("generators.csv", "name,units,unit_mw,variable_om_usd_per_mwh\n" + rows)
        .put("timeseries.csv", "demand_mw\n100\n")
        .set("policy.rps=0");
  }

  private static List<String> names(Case found) {
    return found.generators().stream().map(Generator::name).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Total,,,,5,10,1130.5", "Region total,,,,5,,1030.5", "Gesamt,,,,1,,2481", "合計,,,,5,,1030.5",
        "Итого,,,,5,,1030.5", ",,,,5,,1030.5", "Ruritania,,,,5,,1030.5", "Ruritania,,,,1,,2481",
        "Ruritania,,,,5,,1031", "All units,,,,5,,2481", "Total,,,,5,,", "Total,,,,7,,9000",
        "Total,Total,,,5,,1030.5", "Average,,,,1,,376.83"
      })
  void skipsATotalBelowOrAboveTheRows(String total) throws Exception {
    Case below = fleet(ROWS + total + "\n").read();
    Case above = fleet(total + "\n" + ROWS).read();

    assertThat(names(below)).isEqualTo(names(above)).containsExactly("north", "south", "breeze");
    assertThat(below.provenance().warnings())
        .singleElement()
        .asString()
        .contains("row 5, name", "skipped");
    assertThat(above.provenance().warnings())
        .singleElement()
        .asString()
        .contains("row 2, name", "skipped");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Subtotal,,,,5,,1030.5",
        "Total coal,steam,coal,,5,,1030.5",
        "Coal total,steam,coal,,5,,"
      })
  void skipsSubtotalsAndTheGrandTotal(String subtotal) throws Exception {
    Case found =
        fleet(
                """
        north,steam,coal,,2,0,610.5
        south,steam,coal,,3,0,420
        %s
        hill,wind,,wind,4,0,50
        coast,wind,,wind,6,0,80
        Wind total,wind,,wind,10,,130
        Ruritania,,,,15,,1160.5
        """
                    .formatted(subtotal))
            .read();

    assertThat(names(found)).containsExactly("north", "south", "hill", "coast");
    assertThat(found.provenance().warnings()).hasSize(3).allMatch(text -> text.contains("skipped"));
  }

  @Test
  void skipsASumByFuelThatStandsApartFromItsRows() throws Exception {
    Case found = fleet(ROWS + "hill,wind,,wind,4,0,50\nTotal coal,,coal,,5,,1030.5\n").read();

    assertThat(names(found)).containsExactly("north", "south", "breeze", "hill");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "east,steam,coal,,1,0,1030.5",
        "Total Energies 1,steam,coal,,1,0,1130.5",
        "Summit,steam,coal,,1,0,2481",
        "Peak,steam,coal,,1,0,610.5"
      })
  void keepsAPlantThatIsAsLargeAsTheOthersTogether(String plant) throws Exception {
    Case found = fleet(ROWS + plant + "\n").read();

    assertThat(found.generators()).hasSize(4);
    assertThat(found.provenance().warnings()).isEmpty();
  }

  @Test
  void keepsARowOfRoundFiguresThatMayAddUpByChanceAndSaysSo() throws Exception {
    Case found = plain("a,1,100,10\nb,1,200,20\nc,2,300,30\n").read();

    assertThat(names(found)).containsExactly("a", "b", "c");
    assertThat(found.provenance().warnings())
        .singleElement()
        .asString()
        .contains("row 4", "was read as a generator");
    assertThat(plain("a,1,100,10\nb,1,200,20\nc,1,300,30\n").read().provenance().warnings())
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "base,1,100,10\nmid,1,100,30\npeak,1,100,90",
        "low,1,100,10\nmid,1,100,30\nmax,1,100,90",
        "a,1,100,10\nb,1,200,20\nc,1,50,30\nd,1,150,40\nhydro,1,400,"
      })
  void keepsEveryPlantOfASmallTableOfRoundFigures(String rows) throws Exception {
    assertThat(plain(rows).read().generators()).hasSize((int) rows.lines().count());
  }

  @Test
  void skipsABareSumOfTwoRowsUnlessItIsRound() throws Exception {
    assertThat(names(plain("a,2,110,10\nb,3,55,20\nRuritania,1,385,\n").read()))
        .containsExactly("a", "b");
    assertThat(names(plain("a,1,100,10\nb,1,200,20\nhydro,1,300,\n").read()))
        .containsExactly("a", "b", "hydro");
  }

  @Test
  void skipsARowThatAddsUpTheCostsToo() throws Exception {
    Case found = plain("a,1,100,10\nb,2,200,20\nc,1,50,70\nx,4,350,100\n").read();

    assertThat(names(found)).containsExactly("a", "b", "c");
  }

  @Test
  void warnsOfALabelledRowThatDoesNotAddUp() throws Exception {
    Case found = fleet(ROWS + "Coal total,steam,coal,,4,0,700\n").read();

    assertThat(found.generators()).hasSize(4);
    assertThat(found.provenance().warnings())
        .singleElement()
        .asString()
        .contains("row 5", "was read as a generator");
  }

  @Test
  void refusesAnOutdatedTotalThatWouldDoubleTheFleet() {
    assertThat(fleet(ROWS + "Region total,,,,4,,950\n").faults())
        .singleElement()
        .asString()
        .contains("row 5, name", "3,800 MW of free plant");
  }

  @Test
  void aRowThatTheScenarioOverridesIsAPlant() throws Exception {
    Tiny tiny =
        fleet(ROWS + "imports,,,,1,,2481\n").set("generators.imports.variable_om_usd_per_mwh=80");

    assertThat(names(tiny.read())).contains("imports");
  }

  @Test
  void skipsASummaryOfFuels() throws Exception {
    Case found = new Tiny().put("fuels.csv", Tiny.FUELS + "Total,90,1.4\n").read();

    Tiny.assertIsTheCleanCase(found);
    assertThat(found.provenance().warnings())
        .singleElement()
        .asString()
        .contains("fuels.csv, row 3");
  }

  @Test
  void anyFleetIsReadTheSameWithAndWithoutItsTotal() throws Exception {
    Random random = new Random(13);
    for (int trial = 0; trial < 100; trial++) {
      StringBuilder rows = new StringBuilder();
      int count = random.nextInt(2, 12);
      int units = 0;
      int mw = 0;
      for (int i = 0; i < count; i++) {
        int rowUnits = random.nextInt(1, 5);
        int rowMw = 50 * random.nextInt(1, 9);
        rows.append("plant %s,steam,coal,,%s,0,%s\n".formatted(i, rowUnits, rowMw));
        units += rowUnits;
        mw += rowMw;
      }
      List<Generator> clean = fleet(rows.toString()).read().generators();
      String total = "x,,,,%s,,%s\n".formatted(units, mw);

      assertThat(clean).hasSize(count);
      assertThat(fleet(rows + total).read().generators()).as(rows + total).isEqualTo(clean);
    }
  }
}
