package org.headroom.planner.internal.subproblem;

import org.headroom.planner.internal.lp.Vectors;

/**
 * One solution of a block.
 *
 * @param cost without any price on limits, but with the penalty on forbidden slack
 * @param use for each of the block's uses
 * @param forbidden the sum of its forbidden slack
 * @param values its columns, where they are kept
 */
@SuppressWarnings("ArrayRecordComponent")
public record Dispatch(double cost, double[] use, double forbidden, double[] values) {
  /** An amount of slack, or of excess over a limit, that is below the solvers' tolerance. */
  public static final double ROUND_OFF = 1e-7;

  public double priced(double[] prices) {
    return cost + Vectors.dot(use, prices);
  }

  public boolean usesForbiddenSlack() {
    return forbidden > ROUND_OFF;
  }

  Dispatch withoutValues() {
    return new Dispatch(cost, use, forbidden, new double[0]);
  }
}
