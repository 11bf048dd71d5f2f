package org.headroom.planner.internal.master;

import java.util.List;
import org.headroom.planner.internal.lp.Vectors;

/**
 * What the master decides.
 *
 * @param budgets for each block and each of its uses; empty if only the prices are known
 * @param prices an estimate of each limit's price there
 */
@SuppressWarnings("ArrayRecordComponent")
public record Point(double[] fleet, List<double[]> budgets, double[] prices) {
  public static Point withoutBudgets(double[] fleet, double[] prices) {
    return new Point(fleet, List.of(), prices);
  }

  /** This point, moved by as much as one other point differs from another. */
  public Point moved(Point from, Point to) {
    return withoutBudgets(
        Vectors.of(fleet.length, j -> fleet[j] + to.fleet[j] - from.fleet[j]),
        Vectors.of(prices.length, k -> Math.max(0, prices[k] + to.prices[k] - from.prices[k])));
  }
}
