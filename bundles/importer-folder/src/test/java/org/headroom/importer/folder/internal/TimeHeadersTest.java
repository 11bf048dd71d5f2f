package org.headroom.importer.folder.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDateTime;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimeHeadersTest {
  private static final LocalDateTime START = LocalDateTime.of(2035, 6, 1, 0, 0);

  private static Tiny series(String header, int rows, IntFunction<String> time) {
    return new Tiny()
        .put(
            "timeseries.csv",
            IntStream.range(0, rows)
                .mapToObj(row -> time.apply(row) + "," + (1500 + row % 24) + ",0.5\n")
                .collect(Collectors.joining("", header + ",demand_mw,wind\n", "")));
  }

  private static String at(long hours) {
    return START.plusHours(hours).toString();
  }

  /** Ten hours are missing before the row at position 30, which is row 32 of the file. */
  private static int gapped(int row) {
    return row < 30 ? row : row + 10;
  }

  private static void assertHasTheGap(Tiny tiny, String column) {
    assertThat(tiny.faults())
        .singleElement()
        .asString()
        .startsWith("timeseries.csv, row 32, " + column + ": There is a gap of 10 hours")
        .endsWith("set columns.timeseries.time to null.");
    assertThat(tiny.set("columns.timeseries.time=null").faults()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Hour Ending",
        "HourEnding",
        "HE",
        "Timestamp",
        "Date",
        "Date/Time",
        "Time (UTC)",
        "datetime_beginning_ept",
        "Interval Start",
        "snapshot",
        "UTC Time at End of Hour"
      })
  void findsAGapUnderAnyUsualName(String header) {
    assertHasTheGap(series(header, 48, row -> at(gapped(row))), header);
  }

  @Test
  void findsAGapInACountOfHours() {
    assertHasTheGap(series("Hour", 48, row -> String.valueOf(gapped(row) + 1)), "Hour");
  }

  @Test
  void findsAGapInADateAndAnHour() {
    IntFunction<String> day = row -> "2035-06-0" + (1 + gapped(row) / 24);
    IntFunction<String> hour = row -> "," + (1 + gapped(row) % 24);

    assertHasTheGap(
        series("OperDay,HourEnding", 48, row -> day.apply(row) + hour.apply(row) + ":00"),
        "OperDay + HourEnding");
    assertHasTheGap(
        series(
            "Year,Month,Day,Period", 48, row -> day.apply(row).replace('-', ',') + hour.apply(row)),
        "Year + Month + Day + Period");
    // As a workbook holds them.
    assertHasTheGap(
        series("Date,Hour", 48, row -> day.apply(row) + " 00:00," + gapped(row) % 24 / 24.0),
        "Date + Hour");
    assertHasTheGap(
        series("Date,Time", 48, row -> day.apply(row) + hour.apply(row) + ":00"), "Date + Time");
  }

  @Test
  void averagesShorterSteps() throws Exception {
    Tiny tiny = series("timestamp", 8, row -> START.plusMinutes(15L * row).toString());

    assertThat(ColumnMappingTest.demand(tiny.read())).containsExactly(1501.5, 1505.5);
  }

  @Test
  void aColumnThatIsNoClockStillPlans() throws Exception {
    Map<String, Tiny> cases =
        Map.of(
            "hour of the day", series("Hour", 48, row -> String.valueOf(row % 24 + 1)),
            "day alone", series("Date", 48, row -> "2035-06-0" + (1 + row / 24)),
            "labels", series("Period", 48, row -> row % 2 == 0 ? "peak" : "night"),
            "sorted by load", series("Timestamp", 48, row -> at(row * row * 7L % 101)),
            "sample weeks", series("Timestamp", 336, row -> at(row + row / 168 * 4200L)),
            "sample days", series("Timestamp", 96, row -> at(row + row / 24 * 2160L)),
            "typical year",
                series(
                    "Timestamp", 168, row -> START.plusYears(row / 60).plusHours(row).toString()));
    for (Map.Entry<String, Tiny> each : cases.entrySet()) {
      assertThat(each.getValue().faults()).as(each.getKey()).isEmpty();
      assertThat(each.getValue().read().provenance().warnings())
          .as(each.getKey())
          .anyMatch(warning -> warning.contains("ignored"));
    }
  }

  @Test
  void theHourOfTheDayStillShowsMissingHours() throws Exception {
    Tiny tiny = series("HE", 60, row -> String.valueOf(gapped(row) % 24 + 1));

    assertThat(tiny.read().provenance().warnings())
        .anyMatch(each -> each.startsWith("timeseries.csv, row 32, HE: Hour 17 follows hour 6"));
  }

  @Test
  void aMissingDayIsAGap() {
    assertThat(series("Hour Ending", 96, row -> at(row < 48 ? row : row + 24)).faults())
        .singleElement()
        .asString()
        .contains("gap of 24 hours");
  }

  @Test
  void aColumnNamedTimeWins() {
    assertThat(series("time,Hour Ending", 48, row -> at(row) + "," + at(gapped(row))).faults())
        .isEmpty();
  }
}
