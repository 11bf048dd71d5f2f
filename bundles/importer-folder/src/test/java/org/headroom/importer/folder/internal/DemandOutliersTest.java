package org.headroom.importer.folder.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Case;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DemandOutliersTest {
  private static List<String> warnings(List<String> rows) throws BadInputException {
    return Hours.caseOf("demand_mw", rows).read().provenance().warnings();
  }

  @ParameterizedTest
  @CsvSource({
    "5,1,12500,spike",
    "0,1,10000,spike",
    "47,1,10500,spike",
    "30,3,14000,spike",
    "5,1,125,hole",
    "5,1,0,hole",
    "20,9,0,hole",
    "47,1,0,hole",
    "5,1,-1250,hole",
    "5,1,-1,hole",
    "5,2,-9999,code for a missing",
    "5,1,999999,code for a missing"
  })
  void namesTheRowAndReadsItAsItStands(int hour, int length, String mw, String verdict)
      throws Exception {
    List<String> rows = Hours.days(2);
    IntStream.range(hour, hour + length).forEach(i -> rows.set(i, mw));
    Case found = Hours.caseOf("demand_mw", rows).read();

    assertThat(Hours.demand(found)).isEqualTo(Hours.series(rows));
    assertThat(found.provenance().warnings())
        .singleElement()
        .asString()
        .contains("row " + (hour + 2) + ", demand_mw", verdict);
  }

  @Test
  void findsASpikeInAFlatSeries() throws Exception {
    List<String> rows =
        IntStream.range(0, 24).mapToObj(hour -> hour == 10 ? "1000" : "100").toList();

    assertThat(warnings(rows))
        .singleElement()
        .asString()
        .contains("row 12", "spike", "100 MW and 100 MW");
  }

  @Test
  void warnsOfAnEmptyRowThatLeavesADayShort() throws Exception {
    List<String> rows = Hours.days(2);
    rows.set(5, "");
    assertThat(warnings(rows)).singleElement().asString().contains("row 8", "1 hour short");

    rows.add(5, "1250");
    assertThat(warnings(rows)).isEmpty();
  }

  @Test
  void aJumpThatRecursEveryDayIsTheLoadsOwnPattern() throws Exception {
    List<String> rows = Hours.days(7);
    IntStream.range(0, 7).forEach(day -> rows.set(24 * day + 3, "6000"));

    assertThat(warnings(rows)).isEmpty();
  }

  @Test
  void netDemandMayPassThroughZero() throws Exception {
    List<String> rows =
        IntStream.range(0, 168)
            .mapToObj(hour -> String.valueOf(Math.round(600 + 900 * Math.cos(hour * Math.PI / 12))))
            .toList();

    assertThat(warnings(rows)).isEmpty();
  }

  @Test
  void aBlockMayStandForALevelOfItsOwn() throws Exception {
    List<String> rows = new ArrayList<>(Hours.days(1).stream().map(mw -> "1,365," + mw).toList());
    rows.add("2,0,7000");

    assertThat(Hours.caseOf("block,weight,demand_mw", rows).read().provenance().warnings())
        .isEmpty();
  }

  @Test
  void findsOneSlippedDigitAnywhereInANoisyWeek() throws Exception {
    Random random = new Random(13);
    for (int trial = 0; trial < 100; trial++) {
      List<String> rows = Hours.days(7);
      rows.replaceAll(mw -> String.valueOf(Integer.parseInt(mw) + random.nextInt(-150, 150)));
      assertThat(warnings(rows)).isEmpty();

      int hour = random.nextInt(rows.size());
      rows.set(hour, rows.get(hour) + (random.nextBoolean() ? "0" : "e-1"));
      assertThat(warnings(rows)).singleElement().asString().contains("row " + (hour + 2) + ",");
    }
  }
}
