package org.headroom.importer.folder.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import org.headroom.api.input.Case;
import org.junit.jupiter.api.Test;

/** Times the reading of synthetic cases of doubling size. It runs only when asked for by name. */
class ReadingBenchmark {
  @Test
  void readsCasesOfDoublingSize() throws Exception {
    // The first is the cold start that a command sees.
    for (double scale : new double[] {1, 0.5, 2, 4}) {
      int units = (int) (5_000 * scale);
      int hours = (int) (87_600 * scale);
      Random random = new Random(1);
      StringBuilder fleet =
          new StringBuilder("name,technology,fuel,profile,units,unit_mw\nbreeze,wind,,wind,1,\n");
      for (int i = 1; i < units; i++) {
        fleet.append("unit " + i + ",steam,coal,,1," + (500 + random.nextInt(3000)) / 10.0 + "\n");
      }
      StringBuilder series = new StringBuilder("time,demand_mw,wind\n");
      for (int t = 0; t < hours; t++) {
        series.append(
            LocalDateTime.of(2000, 1, 1, 0, 0).plusHours(t)
                + ","
                + (400_000 + random.nextInt(200_000))
                + ","
                + random.nextInt(1000) / 1000.0
                + "\n");
      }
      Tiny tiny =
          new Tiny()
              .put("generators.csv", fleet.toString())
              .put("timeseries.csv", series.toString());
      double[] seconds = new double[3];
      for (int run = 0; run < seconds.length; run++) {
        long start = System.nanoTime();
        Case read = tiny.read();
        seconds[run] = (System.nanoTime() - start) / 1e9;

        assertThat(read.generators()).hasSize(units);
        assertThat(read.years().get(0).blocks()).hasSize(hours / 168);
      }
      System.out.printf(
          Locale.ROOT,
          "%,d units, %,d hours: first %.2f s, best of three %.2f s%n",
          units,
          hours,
          seconds[0],
          Arrays.stream(seconds).min().orElseThrow());
    }
  }
}
