package org.headroom.importer.folder.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.headroom.api.input.Case;
import org.headroom.api.model.Series;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rows of sums among the hours. */
class SeriesTotalsTest {
  private static final Series TWO_DAYS = Hours.series(Hours.days(2));

  private static List<String> skipped(Case found) {
    return found.provenance().warnings().stream().filter(text -> text.contains("skipped")).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Total,62400",
        "Summe,62400",
        "2035 total,62400",
        ",62400",
        "June,62400",
        "Total,",
        "Total,60000",
        "Average,1300",
        "Peak,1600",
        "2035-06-03T00:00,62400"
      })
  void skipsASummaryBelowOrAboveTimedHours(String total) throws Exception {
    for (int place : new int[] {0, 48}) {
      List<String> rows = Hours.timed(Hours.days(2));
      rows.add(place, total);
      Case found = Hours.caseOf("time,demand_mw", rows).read();

      assertThat(Hours.demand(found)).isEqualTo(TWO_DAYS);
      assertThat(skipped(found))
          .singleElement()
          .asString()
          .contains("row " + (place + 2) + ", demand_mw");
    }
  }

  @Test
  void skipsDailySumsAndTheirTotalWithNoLabelAtAll() throws Exception {
    List<String> rows = Hours.days(2);
    rows.add(24, "31200");
    rows.addAll(List.of("31200", "62400"));
    Case found = Hours.caseOf("demand_mw", rows).read();

    assertThat(Hours.demand(found)).isEqualTo(TWO_DAYS);
    assertThat(skipped(found)).hasSize(3);
  }

  @Test
  void skipsASumFollowedByOtherStatistics() throws Exception {
    List<String> rows = Hours.days(2);
    rows.addAll(List.of("62400", "1300", "1600", "1000"));

    assertThat(Hours.demand(Hours.caseOf("demand_mw", rows).read())).isEqualTo(TWO_DAYS);
  }

  @Test
  void findsALabelInAColumnThatIsNotRead() throws Exception {
    Case found = Hours.caseOf("step,demand_mw", List.of("1,700", "2,900", "Total,1600")).read();

    assertThat(Hours.demand(found)).isEqualTo(Series.of(700, 900));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "100 200 300",
        "100 100 200 400",
        "300 100 200",
        "0 0 0 0",
        "100 100 100 100 100 500 500"
      })
  void keepsAnHourThatAddsUpOthersByChance(String hours) throws Exception {
    List<String> rows = List.of(hours.split(" "));
    Case found = Hours.caseOf("demand_mw", rows).read();

    assertThat(Hours.demand(found)).isEqualTo(Hours.series(rows));
  }

  @Test
  void keepsALastRowThatMayBeAnHourOrASumAndSaysSo() throws Exception {
    Case found = Hours.caseOf("demand_mw", List.of("100", "100", "100", "300")).read();

    assertThat(Hours.demand(found)).isEqualTo(Series.of(100, 100, 100, 300));
    assertThat(found.provenance().warnings())
        .singleElement()
        .asString()
        .contains("row 5", "read as an hour");
  }

  @Test
  void keepsHoursThatANoteCallsPeak() throws Exception {
    List<String> rows = List.of("Q1,700", "Q2,800", "Q3,900", "peak,1200");

    assertThat(Hours.demand(Hours.caseOf("note,demand_mw", rows).read()))
        .isEqualTo(Series.of(700, 800, 900, 1200));
    assertThat(
            Hours.demand(
                Hours.caseOf(
                        "time,note,demand_mw", Hours.timed(List.of("Q1,700", "Q2,900", "max,900")))
                    .read()))
        .isEqualTo(Series.of(700, 900, 900));
  }

  @Test
  void anHourThatLacksItsTimeIsStillAnError() {
    List<String> rows = Hours.timed(Hours.days(1));
    rows.set(23, ",1050");

    assertThat(Hours.caseOf("time,demand_mw", rows).faults())
        .singleElement()
        .asString()
        .contains("row 25, time");
  }

  @Test
  void anySeriesIsReadTheSameWithAndWithoutItsTotal() throws Exception {
    Random random = new Random(13);
    for (int trial = 0; trial < 100; trial++) {
      int[] mw = random.ints(random.nextInt(10, 169), 900, 1800).toArray();
      List<String> hours = Arrays.stream(mw).mapToObj(String::valueOf).toList();
      List<String> rows = new ArrayList<>(hours);
      rows.add(random.nextBoolean() ? 0 : mw.length, String.valueOf(Arrays.stream(mw).sum()));
      Case clean = Hours.caseOf("demand_mw", hours).read();

      assertThat(Hours.demand(clean)).isEqualTo(Hours.series(hours));
      assertThat(clean.provenance().warnings()).isEmpty();
      assertThat(Hours.caseOf("demand_mw", rows).read().years()).isEqualTo(clean.years());
    }
  }
}
