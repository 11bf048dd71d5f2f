package org.headroom.results.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Series;
import org.headroom.api.model.Trait;
import org.headroom.api.plan.Quantity;

/** A cluster's units on line in one block, in integers that keep its minimum times. */
final class Commitment {
  private static final double INTEGER_TOLERANCE = 1e-5;

  private final int available;
  private final int minUp;
  private final int minDown;
  private final int[] on;

  /** Units that start in an hour in which as many others stop. */
  private final int[] swaps;

  Commitment(int available, int minUp, int minDown, double[] unitsOn, double[] starts) {
    this.available = available;
    this.minUp = minUp;
    this.minDown = minDown;
    on =
        Arrays.stream(unitsOn)
            .mapToInt(
                units ->
                    Math.max(0, Math.min(available, (int) Math.ceil(units - INTEGER_TOLERANCE))))
            .toArray();
    swaps = new int[on.length];
    boolean integer =
        Stream.of(unitsOn, starts)
            .flatMapToDouble(Arrays::stream)
            .allMatch(x -> Math.abs(x - Math.rint(x)) <= INTEGER_TOLERANCE);
    if (integer) {
      Arrays.setAll(
          swaps, t -> Math.max(0, (int) Math.round(starts[t]) - Math.max(0, on(t) - on(t - 1))));
    }
    if (firstBreach() >= 0) {
      Arrays.fill(swaps, 0);
    }
    // Rounding a relaxed cluster up can break a minimum time. Putting off a stop mends it.
    for (int t = firstBreach(); t >= 0; t = firstBreach()) {
      while (stops(t) == 0) {
        t--;
      }
      on[Math.floorMod(t, on.length)]++;
    }
  }

  static Commitment of(ClusterBlock cluster) {
    int hours = cluster.block().hours();
    return new Commitment(
        (int) Math.round(cluster.holding().installed() - cluster.schedule().out()),
        window(cluster.unit(), Trait.MIN_UP_HOURS, cluster),
        window(cluster.unit(), Trait.MIN_DOWN_HOURS, cluster),
        Series.of(hours, t -> cluster.at(Quantity.UNITS_ON, t)).toArray(),
        Series.of(hours, t -> cluster.at(Quantity.STARTS, t)).toArray());
  }

  /** A unit's minimum time in integer hours, as the model applies it in a block. */
  static int window(Generator unit, Trait time, ClusterBlock in) {
    double hours = in.scenario().commitment().minUpDown() ? Math.ceil(unit.get(time) - 1e-9) : 1;
    return (int) Math.max(1, Math.min(in.block().hours(), hours));
  }

  private int firstBreach() {
    return IntStream.range(0, on.length)
        .filter(t -> freeToStop(t) < 0 || freeToStart(t) < 0)
        .findFirst()
        .orElse(-1);
  }

  int hours() {
    return on.length;
  }

  int minUp() {
    return minUp;
  }

  int minDown() {
    return minDown;
  }

  int on(int hour) {
    return on[Math.floorMod(hour, on.length)];
  }

  int starts(int hour) {
    return Math.max(0, on(hour) - on(hour - 1)) + swaps[Math.floorMod(hour, on.length)];
  }

  int stops(int hour) {
    return starts(hour) - on(hour) + on(hour - 1);
  }

  /** Units on line that had served their minimum up time before this hour. */
  int freeToStop(int hour) {
    return on(hour) - IntStream.range(0, minUp).map(k -> starts(hour - k)).sum();
  }

  /** Units off line that had served their minimum down time before this hour. */
  int freeToStart(int hour) {
    return available - on(hour) - IntStream.range(0, minDown).map(k -> stops(hour - k)).sum();
  }
}
