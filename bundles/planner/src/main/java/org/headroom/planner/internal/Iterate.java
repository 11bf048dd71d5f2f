package org.headroom.planner.internal;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A fleet and its maintenance, tried on every block with commitment relaxed.
 *
 * @param ways for each block; none where a contributed rule leaves it no solution
 */
@SuppressWarnings("ArrayRecordComponent")
record Iterate(double[] fleet, double fleetCost, List<List<Dispatch>> ways) {
  boolean works() {
    return ways.stream().noneMatch(List::isEmpty);
  }

  /** The forbidden slack that a blend of its ways uses. */
  double forbidden(ConvexCombination mix) {
    return IntStream.range(0, ways.size())
        .mapToDouble(
            b ->
                Vectors.dot(
                    mix.weights().get(b),
                    ways.get(b).stream().mapToDouble(Dispatch::forbidden).toArray()))
        .sum();
  }
}
