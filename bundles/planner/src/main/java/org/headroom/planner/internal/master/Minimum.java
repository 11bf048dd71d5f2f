package org.headroom.planner.internal.master;

import java.util.Optional;
import org.headroom.api.solver.Solution;
import org.headroom.planner.internal.subproblem.Dispatch;

/**
 * What a minimisation found.
 *
 * @param iterate the best that meets every hard limit, or failing that the last centre
 * @param prices an estimate of each limit's price there
 * @param master the relaxed master's last solution. Its bound holds for the columns that were
 *     fixed.
 * @param penaltyTooLow whether it ended because breaking a hard rule is cheapest at this penalty
 */
@SuppressWarnings("ArrayRecordComponent")
public record Minimum(
    Iterate iterate, double[] prices, Blend blend, Solution master, boolean penaltyTooLow) {
  /** Infinite if no iterate met every hard limit without forbidden slack. */
  public double cost() {
    return blend.cost();
  }

  public boolean feasible() {
    return Double.isFinite(cost());
  }

  public double[] fleet() {
    return iterate.fleet();
  }

  /** The point that gives each block just what it used. */
  public Point point() {
    return new Point(fleet(), iterate.blocks().stream().map(Dispatch::use).toList(), prices);
  }

  /** The cost of one that may be absent. */
  public static double costOf(Optional<Minimum> minimum) {
    return minimum.map(Minimum::cost).orElse(Double.POSITIVE_INFINITY);
  }

  /** The second only if it is feasible and cheaper. */
  public static Optional<Minimum> cheaper(Optional<Minimum> best, Optional<Minimum> other) {
    return costOf(other) < costOf(best) ? other : best;
  }
}
