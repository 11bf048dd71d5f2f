package org.headroom.planner;

/**
 * One way to run a block.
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

  Dispatch withoutValues() {
    return new Dispatch(cost, use, forbidden, new double[0]);
  }
}
