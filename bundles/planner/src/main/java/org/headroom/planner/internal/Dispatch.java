package org.headroom.planner.internal;

import java.util.stream.IntStream;

/**
 * One solution of a block.
 *
 * @param cost without any price on limits, but with the penalty on forbidden slack
 * @param use for each of the block's uses
 * @param forbidden the sum of its forbidden slack
 * @param values its columns, where they are kept
 */
@SuppressWarnings("ArrayRecordComponent")
record Dispatch(double cost, double[] use, double forbidden, double[] values) {
  double priced(double[] prices) {
    return cost + Vectors.dot(use, prices);
  }

  /** Whether the two have the same cost and uses, and so are equal in a convex combination. */
  boolean sameAs(Dispatch other) {
    return Math.abs(cost - other.cost) < 1e-7
        && IntStream.range(0, use.length).allMatch(u -> Math.abs(use[u] - other.use[u]) < 1e-9);
  }

  Dispatch withoutValues() {
    return new Dispatch(cost, use, forbidden, new double[0]);
  }
}
