package org.headroom.planner.internal.bounds;

import java.util.Optional;
import org.headroom.api.formulation.Part;
import org.headroom.api.formulation.Span;
import org.headroom.api.solver.Solution;
import org.headroom.planner.internal.master.Benders;
import org.headroom.planner.internal.master.Goal;
import org.headroom.planner.internal.master.Minimum;
import org.headroom.planner.internal.master.Point;
import org.headroom.planner.internal.master.Restriction;
import org.headroom.planner.internal.master.StabilisedMaster;
import org.headroom.planner.internal.rounding.FleetRounding;
import org.headroom.planner.internal.run.Parameters;

/**
 * Raises the lower bound by what integer builds cost. It searches the relaxed master for the
 * integer fleet that the cuts make cheapest, and adds cuts there. The search's dual bound is valid
 * for the entire MILP.
 */
public final class BoundSearch {
  private final Benders benders;
  private final Parameters parameters;

  public BoundSearch(Benders benders) {
    this.benders = benders;
    parameters = benders.parameters;
  }

  /** Continues branch and bound towards this bound, with no new cuts. */
  public void branch(double target) {
    benders.updateBound(benders.relaxed.searchBuilds(0, target, parameters.masterNodes()));
  }

  /**
   * Searches until the bound reaches the target, or is within the tolerance of a fleet, or stalls.
   * Returns the cheapest fleet that it tried, even one that breaks a hard rule.
   *
   * @param near where the cuts are most accurate
   * @param thorough whether to go on once a fleet is below the target, and to make a small calendar
   *     integer too
   */
  public Optional<Minimum> raise(Minimum near, double target, double tolerance, boolean thorough) {
    Part fleet = benders.model.fleet();
    boolean calendar = thorough && FleetRounding.hasSmallCalendar(benders);
    int[] integers =
        calendar
            ? fleet.columns(Span.Role.WHOLE, Span.Role.CALENDAR)
            : fleet.columns(Span.Role.WHOLE);
    Optional<Minimum> best = Optional.empty();
    double closest = Double.POSITIVE_INFINITY;
    for (int stalls = 0;
        stalls < parameters.patience() && (thorough || Minimum.costOf(best) >= target); ) {
      double aim = Math.min(target, Minimum.costOf(best) - tolerance);
      if (reached(aim)) {
        break;
      }
      Minimum centre = best.orElse(near);
      Solution search =
          calendar
              ? benders.relaxed.searchInSolver(
                  integers, tolerance / 4, 10 * parameters.masterNodes(), centre.fleet())
              : benders.relaxed.searchBuilds(tolerance / 2, aim, parameters.masterNodes());
      benders.updateBound(search);
      if (!search.hasValues() || reached(aim)) {
        break;
      }
      Goal goal =
          Goal.within(0, tolerance / 4)
              .orBelow(thorough ? benders.bound() + tolerance / 2 : target - tolerance / 2)
              .cutOffAt(aim + tolerance / 4);
      Optional<Minimum> tried =
          benders.minimise(
              start(centre, integers, search),
              Restriction.fixing(integers),
              parameters.radius(),
              goal);
      best =
          Double.isInfinite(Minimum.costOf(best)) && tried.isPresent()
              ? tried
              : Minimum.cheaper(best, tried);
      double distance = Math.min(target, Minimum.costOf(best)) - benders.bound();
      stalls = distance < 0.95 * closest ? 0 : stalls + 1;
      closest = Math.min(closest, distance);
    }
    return best;
  }

  private boolean reached(double bound) {
    return benders.bound() >= bound || benders.listener.enough();
  }

  /** The search's integer decisions, with the other ones as near to a known point as pays. */
  private Point start(Minimum near, int[] integers, Solution search) {
    benders.centreForRounding(near, Restriction.fixing(integers), search.values());
    return benders
        .stabilised
        .propose(0)
        .map(StabilisedMaster.Proposal::point)
        .orElse(Point.withoutBudgets(benders.master.fleet(search), near.prices()));
  }
}
