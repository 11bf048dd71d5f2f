package org.headroom.planner.internal.master;

import org.headroom.planner.internal.lp.Vectors;
import org.headroom.planner.internal.run.Parameters;

/**
 * How far the stabilised master may move from its centre, and how much it pays for that.
 *
 * @param radius in the model's unit of power
 * @param weight the price of a move at the radius, for each unit of power, as a share of the cost
 * @param bounded false if a move may go beyond the radius, as rounding a large unit has to
 */
public record TrustRegion(double radius, double weight, boolean bounded) {
  /** Several times the peak demand. */
  static final double WIDEST_RADIUS = 1e3;

  private static final double LEAST_RADIUS = 1e-3;

  /** For rounding, which has to reach the next integers. */
  public static TrustRegion forRounding(Parameters parameters) {
    return new TrustRegion(parameters.roundingRadius(), parameters.proximalWeight(), false);
  }

  /** With the radius times this factor. */
  public TrustRegion resized(double factor) {
    return new TrustRegion(
        Vectors.clamp(factor * radius, LEAST_RADIUS, WIDEST_RADIUS), weight, bounded);
  }

  /** Twice as wide, and moves that gain less are worth making too. */
  TrustRegion loosened() {
    return new TrustRegion(radius, weight / 2, bounded).resized(2);
  }
}
