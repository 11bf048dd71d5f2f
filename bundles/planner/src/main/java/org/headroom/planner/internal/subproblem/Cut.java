package org.headroom.planner.internal.subproblem;

import org.headroom.planner.internal.lp.Vectors;

/**
 * A Benders cut for one block: {@code weight·cost + Σ prices·use ≥ constant + Σ slopes·link}.
 *
 * @param weight 1 for an optimality cut, or 0 for a feasibility cut
 * @param prices for each of the block's uses
 * @param slopes for each of the block's links
 */
@SuppressWarnings("ArrayRecordComponent")
public record Cut(int block, double weight, double[] prices, double constant, double[] slopes) {
  /** The cut that has this value at these links. */
  static Cut through(
      int block, double weight, double[] prices, double value, double[] links, double[] slopes) {
    return new Cut(block, weight, prices, value - Vectors.dot(slopes, links), slopes);
  }

  /** Its right side at these links. */
  public double at(double[] links) {
    return constant + Vectors.dot(slopes, links);
  }

  /**
   * Interpolates linearly between this cut and another of the same block. The result is valid for a
   * share from 0 to 1.
   */
  public Cut towards(Cut other, double share) {
    return new Cut(
        block,
        weight + share * (other.weight - weight),
        Vectors.of(prices.length, u -> prices[u] + share * (other.prices[u] - prices[u])),
        constant + share * (other.constant - constant),
        Vectors.of(slopes.length, i -> slopes[i] + share * (other.slopes[i] - slopes[i])));
  }
}
