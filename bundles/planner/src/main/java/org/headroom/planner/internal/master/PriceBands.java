package org.headroom.planner.internal.master;

import org.headroom.api.formulation.Model;
import org.headroom.planner.internal.lp.Vectors;

/**
 * For each limit, the range of prices at which blocks may miss their budgets. It is a box on the
 * limit's dual, which follows the master's own dual.
 *
 * @param most the highest prices: that of an excess, or the penalty for a hard limit
 * @param up how far each band reaches above its price, in its usual widths
 * @param down the same below it
 */
@SuppressWarnings("ArrayRecordComponent")
public record PriceBands(double[] prices, double[] most, double width, double[] up, double[] down) {
  /** A lower price, in dollars a unit, gets the width of this one, so that a price can leave 0. */
  private static final double LEAST_PRICE = 20;

  private static final double MOST_REACH = 256;

  static PriceBands around(Model model, double[] prices, double width, double penalty) {
    double[] most =
        model.limits().stream()
            .mapToDouble(
                limit -> Double.isFinite(limit.excessCost()) ? limit.excessCost() : penalty)
            .toArray();
    double[] usual = Vectors.of(most.length, k -> 1);
    return new PriceBands(
        Vectors.of(most.length, k -> Vectors.clamp(prices[k], 0, most[k])),
        most,
        width,
        usual,
        usual);
  }

  private double width(int k) {
    return width * Math.max(LEAST_PRICE, prices[k]);
  }

  public double low(int k) {
    return Math.max(0, prices[k] - down[k] * width(k));
  }

  public double high(int k) {
    return Math.min(most[k], prices[k] + up[k] * width(k));
  }

  /** The bands of no width, at these prices. */
  public PriceBands closed() {
    return reaching(0);
  }

  /** The bands from 0 to the highest prices, in which a block keeps to its budget if it can. */
  public PriceBands open() {
    return reaching(Double.POSITIVE_INFINITY);
  }

  /** The bands that reach this many of their usual widths to either side. */
  PriceBands reaching(double widths) {
    double[] reach = Vectors.of(most.length, k -> widths);
    return new PriceBands(prices, most, width, reach, reach);
  }

  /**
   * Centres each band on a new price. While a price keeps rising and its limit is exceeded, its
   * band reaches ever further up. While it keeps falling and there is slack, it reaches further
   * down.
   */
  PriceBands following(double[] next, double[] excess, double growth) {
    return new PriceBands(
        Vectors.of(most.length, k -> Vectors.clamp(next[k], 0, most[k])),
        most,
        width,
        Vectors.of(most.length, k -> reach(up[k], excess[k] > 0 && next[k] > prices[k], growth)),
        Vectors.of(most.length, k -> reach(down[k], excess[k] < 0 && next[k] < prices[k], growth)));
  }

  private static double reach(double last, boolean grows, double growth) {
    return Vectors.clamp(grows ? last * growth : last / growth, 1, MOST_REACH);
  }

  /**
   * An iterate's cost, with each limit tightened by its margin. An excess is charged at the top of
   * its band, and slack is credited at the bottom.
   */
  double estimate(Iterate iterate, double[] margins) {
    double cost = iterate.cost();
    for (int k = 0; k < most.length; k++) {
      double excess = iterate.excess()[k] + margins[k];
      cost += excess * (excess > 0 ? high(k) : low(k));
    }
    return cost;
  }
}
