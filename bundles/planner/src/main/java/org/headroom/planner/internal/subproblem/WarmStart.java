package org.headroom.planner.internal.subproblem;

/**
 * A block's simplex basis, with the lazy rows that the solver had been given, and the links and
 * prices that it is optimal for.
 */
@SuppressWarnings("ArrayRecordComponent")
public record WarmStart(int[] activeLazyRows, byte[] basis, double[] links, double[] prices) {
  public static final WarmStart NONE =
      new WarmStart(new int[0], new byte[0], new double[0], new double[0]);
}
