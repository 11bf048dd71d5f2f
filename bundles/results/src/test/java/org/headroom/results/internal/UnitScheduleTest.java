package org.headroom.results.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.headroom.results.internal.UnitTracks.Track;
import org.junit.jupiter.api.Test;

class UnitScheduleTest {
  /** A unit's hours: random spells around the block, none shorter than its minimum. */
  private static boolean[] randomUnit(Random random, int hours, int up, int down) {
    boolean[] on = new boolean[hours];
    Arrays.fill(on, random.nextInt(4) == 0);
    int offset = random.nextInt(hours);
    for (int t = 0, run = up + random.nextInt(6);
        t + run + down <= hours && random.nextInt(8) > 0;
        run = up + random.nextInt(6)) {
      int rest = down + random.nextInt(6);
      for (int k = 0; t + k < hours; k++) {
        on[(offset + t + k) % hours] = k < run;
      }
      t += run + rest;
    }
    return on;
  }

  private static void assertKeepsMinimumTimes(List<Track> tracks, Commitment commitment) {
    int hours = commitment.hours();
    assertThat(tracks.stream().map(Track::next)).doesNotHaveDuplicates();
    for (Track track : tracks) {
      IntPredicate on =
          t ->
              t < hours
                  ? track.on().get(t)
                  : t < 2 * hours
                      ? tracks.get(track.next()).on().get(t - hours)
                      : tracks.get(tracks.get(track.next()).next()).on().get(t - 2 * hours);
      for (int t = 1; t <= hours; t++) {
        boolean state = on.test(t);
        if (state != on.test(t - 1)) {
          assertThat(
                  IntStream.range(t, t + (state ? commitment.minUp() : commitment.minDown()))
                      .allMatch(k -> on.test(k) == state))
              .isTrue();
        }
      }
    }
    for (int t = 0; t < hours; t++) {
      int hour = t;
      assertThat(tracks.stream().filter(track -> track.on().get(hour)).count())
          .isEqualTo(commitment.on(t));
    }
  }

  @Test
  void tracksAddUpToTheClusterAndKeepItsMinimumTimes() {
    int open = 0;
    int all = 0;
    for (int seed = 0; seed < 400; seed++) {
      Random random = new Random(seed);
      int hours = 1 + random.nextInt(60);
      int up = Math.min(hours, 1 + random.nextInt(10));
      int down = Math.min(hours, 1 + random.nextInt(10));
      int units = random.nextInt(9);
      double[] on = new double[hours];
      double[] starts = new double[hours];
      for (int u = 0; u < units; u++) {
        boolean[] unit = randomUnit(random, hours, up, down);
        for (int t = 0; t < hours; t++) {
          on[t] += unit[t] ? 1 : 0;
          starts[t] += unit[t] && !unit[(t + hours - 1) % hours] ? 1 : 0;
        }
      }
      Commitment commitment = new Commitment(units, up, down, on, starts);
      List<Track> tracks = UnitTracks.of(commitment);

      assertThat(tracks).hasSize(units);
      assertThat(IntStream.range(0, hours).mapToDouble(commitment::on).toArray()).isEqualTo(on);
      assertThat(IntStream.range(0, hours).mapToDouble(commitment::starts).toArray())
          .isEqualTo(starts);
      assertKeepsMinimumTimes(tracks, commitment);
      open += (int) IntStream.range(0, units).filter(i -> tracks.get(i).next() != i).count();
      all += units;
    }
    assertThat(open).as("tracks that do not wrap onto themselves").isLessThan(all / 50);
  }

  @Test
  void aRelaxedClusterIsRoundedUpAndStillKeepsThem() {
    for (int seed = 0; seed < 100; seed++) {
      double[] on = new Random(seed).doubles(24, 0, 4).toArray();
      Commitment commitment = new Commitment(4, 1 + seed % 5, 1 + seed % 3, on, new double[24]);

      assertThat(IntStream.range(0, 24))
          .allMatch(t -> commitment.on(t) >= on[t] && commitment.on(t) <= 4);
      assertKeepsMinimumTimes(UnitTracks.of(commitment), commitment);
    }
  }

  @Test
  void unitsThatMustTakeTurnsRunOnIntoEachOther() {
    // Each is on for three hours and off for three, which no block of four hours can hold.
    Commitment commitment =
        new Commitment(3, 3, 3, new double[] {2, 1, 2, 1}, new double[] {1, 0, 1, 0});
    List<Track> tracks = UnitTracks.of(commitment);

    assertThat(commitment.on(1)).isEqualTo(1);
    assertThat(IntStream.range(0, 3)).noneMatch(i -> tracks.get(i).next() == i);
    assertKeepsMinimumTimes(tracks, commitment);
  }

  @Test
  void everyUnitGetsOneStretchOfMaintenance() {
    for (int seed = 0; seed < 100; seed++) {
      Random random = new Random(seed);
      int weeks = 1 + random.nextInt(5);
      double[] due = DoubleStream.generate(() -> weeks).limit(1 + random.nextInt(30)).toArray();
      int[] out = new int[52];
      for (int unit = 0; unit < due.length; unit++) {
        int first = random.nextInt(52);
        IntStream.range(first, first + weeks).forEach(week -> out[week % 52]++);
      }
      Outages outages =
          Outages.of(out, DoubleStream.generate(() -> 8760.0 / 8736).limit(52).toArray(), due);

      assertThat(IntStream.range(0, due.length))
          .noneMatch(unit -> outages.isShort(unit) || outages.isSplit(unit));
      assertThat(
              IntStream.range(0, 52)
                  .map(
                      week ->
                          (int)
                              IntStream.range(0, due.length)
                                  .filter(unit -> outages.isOut(unit, week))
                                  .count())
                  .toArray())
          .isEqualTo(out);
    }
  }

  @Test
  void maintenanceWithNoRoomForWholeStretchesIsSplitAndSaysSo() {
    Outages outages =
        Outages.of(
            new int[] {1, 1, 1, 0, 1, 1, 1, 0},
            new double[] {1, 1, 1, 1, 1, 1, 1, 1},
            new double[] {2, 2, 2});

    assertThat(IntStream.range(0, 3))
        .noneMatch(outages::isShort)
        .filteredOn(outages::isSplit)
        .hasSize(1);
  }
}
