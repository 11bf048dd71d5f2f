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

  /** A price rises if it gains more than this share in a pass. */
  private static final double RISE = 0.01;

  private static final double MOST_STRETCH = 32;

  private final double[] excessCosts;
  private final double[] most;
  private final double[] centre;

  /** For each limit, how many times further than usual its range reaches upwards. */
  private final double[] stretch;

  PriceBands(Model model, double[] guess, double highest) {
    excessCosts = model.limits().stream().mapToDouble(Limit::excessCost).toArray();
    most = new double[excessCosts.length];
    limitTo(highest);
    centre = Vectors.of(most.length, k -> Vectors.clamp(guess[k], 0, most[k]));
    stretch = Vectors.of(most.length, k -> 1);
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
        Vectors.of(most.length, k -> Math.max(0, centre[k] - usualReach(k))),
        Vectors.of(most.length, k -> Math.min(most[k], centre[k] + stretch[k] * usualReach(k))),
        false);
  }

  /** From 0 to the highest price, so that a block keeps to its budget if it can. */
  ConvexCombination.PriceRange widest() {
    return new ConvexCombination.PriceRange(new double[most.length], most.clone(), false);
  }

  /**
   * Centres each range on a price. One that keeps rising while its limit is exceeded reaches ever
   * further up.
   */
  void move(double[] prices, double[] excess) {
    for (int k = 0; k < most.length; k++) {
      boolean rising = excess[k] > 0 && prices[k] > (1 + RISE) * centre[k];
      stretch[k] = Vectors.clamp(rising ? 2 * stretch[k] : stretch[k] / 2, 1, MOST_STRETCH);
      centre[k] = Vectors.clamp(prices[k], 0, most[k]);
    }
  }
}
