package org.headroom.planner.internal.rounding;

import java.util.Optional;
import org.headroom.planner.internal.master.Benders;
import org.headroom.planner.internal.master.Goal;
import org.headroom.planner.internal.master.Minimum;
import org.headroom.planner.internal.master.Point;
import org.headroom.planner.internal.master.Restriction;
import org.headroom.planner.internal.subproblem.Blocks;

/** Chooses the fleet for a plan that is wanted soon, and need not be the best. */
public final class FirstPlan {
  /** The share of the cost that this choice may lose. */
  private static final double GAP = 0.01;

  private FirstPlan() {}

  /**
   * An integer fleet that stays inside each limit by this share of it, as far as a few passes can
   * make it.
   */
  public static Optional<Point> fleet(Benders benders, Minimum near, double margin, int passes) {
    Restriction inside = Restriction.inside(Blocks.margins(benders.model, margin), near.prices());
    double tolerance = GAP * Math.abs(near.iterate().cost());
    return benders
        .minimise(
            near.point(), inside, Benders.WIDE_RADIUS / 2, Goal.within(GAP / 4, 0).inAtMost(passes))
        .flatMap(found -> new FleetRounding(benders).propose(found, inside, tolerance))
        .map(proposal -> Point.withoutBudgets(proposal.point().fleet(), proposal.point().prices()));
  }
}
