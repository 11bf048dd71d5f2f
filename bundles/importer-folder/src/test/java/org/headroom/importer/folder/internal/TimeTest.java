package org.headroom.importer.folder.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.headroom.api.input.Case;
import org.headroom.api.model.Year;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeTest {
  private static Tiny series(int rows, IntFunction<String> time) {
    return new Tiny()
        .put(
            "timeseries.csv",
            IntStream.range(0, rows)
                .mapToObj(i -> "\"" + time.apply(i) + "\"," + (3000 - i % 100) + ",0.5\n")
                .collect(Collectors.joining("", "time,demand_mw,wind\n", "")));
  }

  private static String iso(int minutes) {
    return LocalDateTime.of(2036, 1, 1, 0, 0).plusMinutes(minutes).toString();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "yyyy-MM-dd HH:mm",
        "yyyy-MM-dd'T'HH:mm:ss'Z'",
        "yyyy-MM-dd'T'HH:mm:ss.SSSXXX",
        "yyyy/M/d H:mm",
        "M/d/yyyy H:mm",
        "d/M/yyyy H:mm",
        "M/d/yy h:mm a",
        "dd.MM.yyyy HH:mm:ss",
        "d-MMM-yy HH:mm",
        "EEE, MMMM d, yyyy h a",
        "yyyyMMddHH",
        "yyyyMMdd'T'HHmmss",
        "yyyy-MM-dd HH:mm z"
      })
  void readsTheUsualSpellingsThroughBothClockChanges(String pattern) throws Exception {
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.US);
    ZoneId zone = ZoneId.of(pattern.endsWith("'Z'") ? "UTC" : "America/Chicago");
    for (LocalDate day : List.of(LocalDate.of(2036, 2, 28), LocalDate.of(2036, 10, 25))) {
      ZonedDateTime start = day.atStartOfDay(zone);
      Case found = series(336, hour -> format.format(start.plusHours(hour))).read();

      assertThat(found.years().get(0).blocks()).hasSize(2);
      assertThat(found.provenance().notices())
          .hasSize(pattern.matches(".*(Z'|XXX)") ? 0 : 1)
          .allMatch(notice -> notice.contains("daylight saving"));
    }
  }

  @Test
  void readsALeapYearWithOrWithoutItsExtraDay() throws Exception {
    Case entire = series(8784, hour -> iso(60 * hour)).read();

    assertThat(entire.years().get(0).blocks())
        .hasSize(52)
        .allMatch(block -> block.weight() == 8760.0 / 8736);
    assertThat(entire.provenance().notices())
        .singleElement()
        .asString()
        .contains("remainder of 48 hours");
    assertThat(series(4, i -> iso(60 * (1414 + i + i / 2 * 24))).read().provenance().notices())
        .singleElement()
        .asString()
        .contains("29 February");
  }

  @Test
  void readsHourEndingCountsAndSerialNumbers() throws Exception {
    List<IntFunction<String>> spellings =
        List.of(
            i -> "01/0" + (1 + i / 24) + "/2035 " + (1 + i % 24) + ":00",
            i -> "" + (i + 1),
            i -> "" + (49_310 + i / 24.0),
            i -> "" + (2_000_001_600L + 3600 * i));
    for (IntFunction<String> time : spellings) {
      assertThat(series(72, time).read().years())
          .isEqualTo(series(72, i -> iso(60 * i)).read().years());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0 1 2 4 5 6, row 5, gap of 1 hour",
    "0 1 2 2 3 4, row 5, duplicate",
    "3 4 5 0 1 2, row 5, out of order",
    "0 24 48, row 2, 24 hours apart"
  })
  void namesTheRowOfAnyOtherBreak(String hours, String row, String cause) {
    String[] each = hours.split(" ");

    assertThat(series(each.length, i -> iso(60 * Integer.parseInt(each[i]))).faults())
        .singleElement()
        .asString()
        .contains(row + ", time", cause);
  }

  @ParameterizedTest
  @CsvSource({"5, 0, 2994.5", "15, 0, 2998.5", "15, 15, 2998.5", "30, 0, 2999.5"})
  void averagesShorterStepsToHours(int step, int start, double firstHour) throws Exception {
    Case found = series(3 * 60 / step, i -> iso(start + step * i)).read();

    assertThat(found.years().get(0).blocks().get(0).demandMw().toArray())
        .hasSize(3)
        .startsWith(firstHour);
    assertThat(found.provenance().notices())
        .anyMatch(notice -> notice.contains("averaged to hours"));
  }

  @Test
  void neverReadsOtherStepsAsHours() {
    assertThat(series(7, i -> "" + (49_310 + i)).faults())
        .singleElement()
        .asString()
        .contains("24 hours apart");
    assertThat(series(7, i -> iso(15 * i)).faults())
        .singleElement()
        .asString()
        .contains("full hours");
    assertThat(series(8, i -> iso(30 + 15 * i)).faults())
        .singleElement()
        .asString()
        .contains("part of the way");
    assertThat(series(8, i -> iso(15 * i)).edit("timeseries.csv", "time,", "logged,").faults())
        .singleElement()
        .asString()
        .contains("Name it time");
  }

  @Test
  void warnsIfThePeakFallsInTheRemainder() throws Exception {
    Case found =
        new Tiny()
            .put("timeseries.csv", "demand_mw,wind\n" + "1000,0\n".repeat(169) + "2000,0\n")
            .read();

    assertThat(found.provenance().warnings())
        .singleElement()
        .asString()
        .contains("row 171", "peak of 2,000 MW was dropped");
  }

  @Test
  void keepsWeeksUnderTheirNumbersAndScalesTheirWeights() throws Exception {
    Tiny tiny =
        new Tiny()
            .put(
                "timeseries.csv",
                "block,weight,demand_mw,wind\n1,10,1000,0\n2,30,1000,0\n2,30,1000,0\n3,13,1000,0\n")
            .set("system.weeks=[3,2]");

    assertThat(tiny.read().years().get(0).blocks())
        .extracting(block -> block.number() + ":" + block.weight())
        .containsExactly("2:3600.0", "3:1560.0");
    tiny.set(
        "years=[{\"timeseries\":\"timeseries.csv\",\"probability\":0.25},{\"timeseries\":\"timeseries.csv\",\"probability\":0.75,\"demand_scale\":2}]");
    Year second = tiny.set("system.demand_scale=1.5").read().years().get(1);
    assertThat(second.probability()).isEqualTo(0.75);
    assertThat(second.blocks())
        .extracting(block -> block.number() + ":" + block.demandMw().max())
        .containsExactly("5:3000.0", "6:3000.0");
    assertThat(tiny.set("system.weeks=[4]").faults())
        .singleElement()
        .asString()
        .contains("no block 4");
  }
}
