package org.headroom.example.internal;

import static org.headroom.example.internal.SyntheticYear.WEEK;
import static org.headroom.example.internal.SyntheticYear.WEEKS;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.headroom.api.model.Block;
import org.headroom.api.model.Series;
import org.headroom.api.model.Zone;

/** Makes up a year for the grid: each zone's demand, wind and sun, and a gas price for each day. */
final class SyntheticGridYear {
  private static final int DAY = 24;

  /** Each with the column of its demand. */
  static final List<Zone> ZONES =
      List.of(
          new Zone("metro", "metro_mw"),
          new Zone("plains", "plains_mw"),
          new Zone("desert", "desert_mw"));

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

  /** A week, from 0, as a block of a study. */
  Block block(int week, int number, double weight) {
    Block inPlains = plains.block(week, number, weight);
    Block inDesert = desert.block(week, number, weight);
    List<Series> demand =
        List.of(
            scaled(metro.block(week, number, weight), METRO),
            scaled(inPlains, PLAINS),
            scaled(inDesert, DESERT));
    return new Block(
        number,
        weight,
        Series.of(WEEK, t -> demand.stream().mapToDouble(zone -> zone.at(t)).sum()),
        Map.of("wind", inPlains.profile("wind"), "solar", inDesert.profile("solar")),
        demand,
        Map.of("gas_price", Series.of(WEEK, t -> gasUsdPerMmbtu(week * WEEK + t))));
  }

  private static Series scaled(Block block, double share) {
    return Series.of(WEEK, t -> Math.rint(share * block.demandMw().at(t)));
  }

  /** Gas is traded by the day, and costs most in winter and in cold spells. */
  private double gasUsdPerMmbtu(int hour) {
    int dayStart = hour - hour % DAY;
    double winter = SyntheticYear.wave(dayStart, WEEKS * WEEK, 2 * WEEK);
    return Math.rint(450 * StrictMath.exp(0.3 * winter + 0.12 * cold[dayStart])) / 100;
  }
}
