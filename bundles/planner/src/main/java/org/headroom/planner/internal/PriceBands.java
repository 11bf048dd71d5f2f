package org.headroom.planner.internal;

import java.util.Arrays;

import org.headroom.api.formulation.Limit;

import org.headroom.api.formulation.Model;

/**
 * For each limit, the range of prices at which blocks may miss their budgets. It follows the
 * master's dual.
 */
final class PriceBands {

  /** How far a range reaches on either side of its price, as a share of it. */
  private static final double WIDTH = 0.25;

  /** The least reach, in dollars a unit, so that a price can leave 0. */
  private static final double LEAST_REACH = 1;

  private final double[] excessCosts;
private final double[] most;
  private final double[] centre;
  private final double[] reach;
  private final int[] direction;

  PriceBands(Model model, double[] guess, double highest) {
    excessCosts = model.limits().stream().mapToDouble(Limit::excessCost).toArray();
    most = new double[excessCosts.length];
    limitTo(highest);
    centre = Vectors.of(most.length, k -> Vectors.clamp(guess[k], 0, most[k]));
    reach = Vectors.of(most.length, this::usualReach);
    direction = new int[most.length];
  }

  /** Sets the highest price of a hard limit. That of any other is the price of its excess. */
  void limitTo(double highest) {
    Arrays.setAll(most, k -> Double.isFinite(excessCosts[k]) ? excessCosts[k] : highest);
  }

  private double usualReach(int k) {
    return Math.max(LEAST_REACH, WIDTH * centre[k]);
  }

  double[] centre() {
    return centre.clone();
  }

  ConvexCombination.PriceRange range() {
    return new ConvexCombination.PriceRange(
        Vectors.of(most.length, k -> Math.max(0, centre[k] - reach[k])),
        Vectors.of(most.length, k -> Math.min(most[k], centre[k] + reach[k])),
        false);
  }

  /** Centres each range on a price. One that keeps ending at the same edge grows. */
  void move(double[] prices) {
    for (int k = 0; k < most.length; k++) {
      int edge =
          Math.abs(prices[k] - centre[k]) > 0.99 * reach[k]
              ? (int) Math.signum(prices[k] - centre[k])
              : 0;
      centre[k] = Vectors.clamp(prices[k], 0, most[k]);
      reach[k] = Math.max(usualReach(k), edge > 0 && direction[k] > 0 ? 2 * reach[k] : 0);
      direction[k] = edge;
    }
  }
}
