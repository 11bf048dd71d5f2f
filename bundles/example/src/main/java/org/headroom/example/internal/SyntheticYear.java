package org.headroom.example.internal;

import java.util.Map;
import java.util.Random;
import org.headroom.api.model.Block;
import org.headroom.api.model.Series;

/**
 * Makes up a year of demand, wind and sun: seasons and days as waves, and weather as autocorrelated
 * noise. {@link StrictMath} and a seeded {@link Random} make it the same on every machine.
 */
final class SyntheticYear {
  static final int WEEKS = 52;
  static final int WEEK = 168;

  private static final int HOURS = WEEKS * WEEK;
  private static final double MEAN_DEMAND_MW = 50_000;

  private final double[] demandMw = new double[HOURS];
  private final double[] wind = new double[HOURS];
  private final double[] solar = new double[HOURS];

  SyntheticYear(long seed) {
    Random random = new Random(seed);
    double[] warmth = weather(random, 72);
    double[] breeze = weather(random, 20);
    double[] cloud = weather(random, 14);
    for (int t = 0; t < HOURS; t++) {
      double hour = t % 24 + 0.5;
      double summer = wave(t, HOURS, 0.55 * HOURS);
      double day = (0.14 + 0.05 * summer) * wave(hour, 24, 16) + 0.04 * wave(hour, 12, 19.5);
      double season = 0.08 * summer + 0.07 * wave(t, HOURS / 2.0, 0.55 * HOURS);
      double weekend = t / 24 % 7 >= 5 ? -0.06 : 0;
      demandMw[t] = Math.rint(MEAN_DEMAND_MW * (1 + season + day + weekend + 0.03 * warmth[t]));
      // A fleet's output is an S-curve of wind speed, which is highest at night and in winter.
      double speed = -0.75 + 1.1 * breeze[t] - 0.3 * summer + 0.35 * wave(hour, 24, 1);
      wind[t] = share(0.95 * sigmoid(speed));
      double sunHeight = (wave(hour, 24, 12.5) + 0.25 * summer) / 1.25;
      solar[t] = share(StrictMath.pow(Math.max(0, sunHeight), 0.8) * sigmoid(1.8 - cloud[t]));
    }
  }

  /** A week, from 0, as a block of a study. */
  Block block(int week, int number, double weight) {
    int start = week * WEEK;
    return new Block(
        number,
        weight,
        Series.of(WEEK, t -> demandMw[start + t]),
        Map.of(
            "wind",
            Series.of(WEEK, t -> wind[start + t]),
            "solar",
            Series.of(WEEK, t -> solar[start + t])));
  }

  /** Autoregressive noise of variance 1, with a correlation time of so many hours. */
  static double[] weather(Random random, double hours) {
    double correlation = StrictMath.exp(-1 / hours);
    double[] values = new double[HOURS];
    double value = random.nextGaussian();
    for (int t = 0; t < HOURS; t++) {
      value =
          correlation * value
              + StrictMath.sqrt(1 - correlation * correlation) * random.nextGaussian();
      values[t] = value;
    }
    return values;
  }

  static double wave(double time, double period, double crest) {
    return StrictMath.cos(2 * Math.PI * (time - crest) / period);
  }

  private static double sigmoid(double x) {
    return 1 / (1 + StrictMath.exp(-x));
  }

  private static double share(double value) {
    return Math.rint(1000 * value) / 1000;
  }
}
