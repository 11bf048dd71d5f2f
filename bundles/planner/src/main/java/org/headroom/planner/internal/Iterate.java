package org.headroom.planner.internal;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A fleet and its maintenance, evaluated on every block with commitment relaxed.
 *
 * @param dispatches for each block; none where a contributed constraint makes it infeasible
 */
@SuppressWarnings("ArrayRecordComponent")
record Iterate(double[] fleet, double fleetCost, List<List<Dispatch>> dispatches) {

  /** Whether every block has a solution, even if it uses forbidden slack. */
  boolean feasible() {
    return dispatches.stream().noneMatch(List::isEmpty);
  }

  /** The forbidden slack that a convex combination of its dispatches uses. */
  double forbidden(ConvexCombination combination) {
    return IntStream.range(0, dispatches.size())
        .mapToDouble(
            b ->
                Vectors.dot(
                    combination.weights().get(b),
                    dispatches.get(b).stream().mapToDouble(Dispatch::forbidden).toArray()))
        .sum();
  }
}
