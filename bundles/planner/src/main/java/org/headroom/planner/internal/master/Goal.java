package org.headroom.planner.internal.master;

/**
 * When a minimisation ends. The first of these conditions that holds is enough.
 *
 * @param gap it ends once the best cost is within this share of the master's bound
 * @param tolerance or within this amount
 * @param sufficient or the best cost is this low
 * @param cutoff or the bound is this high
 * @param passes or it has made this many passes
 */
public record Goal(double gap, double tolerance, double sufficient, double cutoff, int passes) {
  /** Only round-off error keeps the method from converging in so many. */
  private static final int MAX_PASSES = 400;

  public static Goal within(double gap, double tolerance) {
    return new Goal(gap, tolerance, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, MAX_PASSES);
  }

  public Goal orBelow(double cost) {
    return new Goal(gap, tolerance, cost, cutoff, passes);
  }

  public Goal cutOffAt(double bound) {
    return new Goal(gap, tolerance, sufficient, bound, passes);
  }

  public Goal inAtMost(int most) {
    return new Goal(gap, tolerance, sufficient, cutoff, most);
  }

  double toleranceAt(double cost) {
    return Math.max(tolerance, Double.isFinite(cost) ? gap * Math.abs(cost) : 0);
  }
}
