package org.headroom.example.internal;

import static org.headroom.example.internal.SyntheticYear.WEEK;
import static org.headroom.example.internal.SyntheticYear.WEEKS;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Random;
import org.headroom.api.model.Block;
import org.headroom.tables.CsvWriter;
import org.headroom.tables.Figures;

/** Makes up a year for the grid: each zone's demand, wind and sun, and a gas price for each day. */
final class SyntheticGridYear {
  private static final int DAY = 24;
  private static final List<String> HEADER =
      List.of(
          "block", "weight", "metro_mw", "plains_mw", "desert_mw", "wind", "solar", "gas_price");

  /** Each zone's demand, as a share of that of a {@link SyntheticYear}. */
  private static final double METRO = 0.04;

  private static final double PLAINS = 0.006;
  private static final double DESERT = 0.004;

  private final SyntheticYear metro;
  private final SyntheticYear plains;
  private final SyntheticYear desert;
  private final double[] cold;

  SyntheticGridYear(long seed) {
    Random random = new Random(seed);
    metro = new SyntheticYear(random.nextLong());
    plains = new SyntheticYear(random.nextLong());
    desert = new SyntheticYear(random.nextLong());
    cold = SyntheticYear.weather(random, 96);
  }

  /** The text of {@code timeseries.csv} for these weeks, which count from 0. */
  String timeseries(List<Integer> weeks, double weight) {
    StringWriter text = new StringWriter();
    try (CsvWriter csv = new CsvWriter(text, HEADER)) {
      for (int b = 0; b < weeks.size(); b++) {
        int week = weeks.get(b);
        Block inMetro = metro.block(week, b + 1, weight);
        Block inPlains = plains.block(week, b + 1, weight);
        Block inDesert = desert.block(week, b + 1, weight);
        for (int t = 0; t < WEEK; t++) {
          csv.number(b + 1)
              .number(Figures.significant(weight, 10))
              .number(Math.rint(METRO * inMetro.demandMw().at(t)))
              .number(Math.rint(PLAINS * inPlains.demandMw().at(t)))
              .number(Math.rint(DESERT * inDesert.demandMw().at(t)))
              .number(inPlains.profile("wind").at(t))
              .number(inDesert.profile("solar").at(t))
              .number(gasUsdPerMmbtu(week * WEEK + t))
              .endRow();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Gas is traded by the day, and costs most in winter and in cold spells. */
  private double gasUsdPerMmbtu(int hour) {
    int dayStart = hour - hour % DAY;
    double winter = SyntheticYear.wave(dayStart, WEEKS * WEEK, 2 * WEEK);
    return Math.rint(450 * StrictMath.exp(0.3 * winter + 0.12 * cold[dayStart])) / 100;
  }
}
