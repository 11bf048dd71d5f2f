package org.headroom.planner.internal.rounding;

import java.util.Optional;
import org.headroom.api.formulation.Span;
import org.headroom.api.solver.Solution;
import org.headroom.planner.internal.lp.Vectors;
import org.headroom.planner.internal.master.Benders;
import org.headroom.planner.internal.master.BranchAndBound;
import org.headroom.planner.internal.master.Goal;
import org.headroom.planner.internal.master.MasterLp;
import org.headroom.planner.internal.master.MasterProblem;
import org.headroom.planner.internal.master.Minimum;
import org.headroom.planner.internal.master.Point;
import org.headroom.planner.internal.master.Restriction;
import org.headroom.planner.internal.master.StabilisedMaster;
import org.headroom.planner.internal.run.Parameters;

/** Finds integer builds and an integer maintenance calendar, with commitment still relaxed. */
public final class FleetRounding {
  private final Benders benders;
  private final Parameters parameters;
  private final int[] builds;
  private final int[] integers;

  public FleetRounding(Benders benders) {
    this.benders = benders;
    parameters = benders.parameters;
    builds = benders.model.fleet().columns(Span.Role.WHOLE);
    integers = benders.model.fleet().columns(Span.Role.WHOLE, Span.Role.CALENDAR);
  }

  /** Whether there is a calendar, and the solver can search it together with the builds. */
  public static boolean hasSmallCalendar(Benders benders) {
    int columns = benders.model.fleet().columns(Span.Role.CALENDAR).length;
    return columns > 0 && columns <= benders.parameters.integerCalendarColumns();
  }

  /**
   * The first integer fleet near a fractional one that meets the hard rules, and keeps the margins
   * if any can.
   */
  public Optional<Minimum> round(Minimum near, Restriction inside, double tolerance) {
    return search(near, inside, tolerance, false)
        .or(
            () ->
                inside.hasMargins()
                    ? search(near, Restriction.NONE, tolerance, false)
                    : Optional.empty());
  }

  /** The best integer calendar for a fleet whose builds are integer already. */
  public Optional<Minimum> roundCalendar(Minimum near, Restriction inside, double tolerance) {
    if (!Vectors.areIntegers(near.fleet(), integers)) {
      return search(near, inside.andFixing(builds), tolerance, true);
    }
    return inside.hasMargins()
        ? fit(near.point(), inside, Goal.within(0, tolerance).orBelow(near.cost() + tolerance))
        : Optional.of(near);
  }

  /** Proposes fleets and tries each on the blocks: until one is feasible, or none promises more. */
  private Optional<Minimum> search(
      Minimum near, Restriction restriction, double tolerance, boolean thorough) {
    Optional<Minimum> best = Optional.empty();
    for (int tries = 1; tries <= parameters.patience(); tries++) {
      double known = Minimum.costOf(best);
      StabilisedMaster.Proposal next = propose(near, restriction.doubled(), tolerance).orElse(null);
      if (next == null || next.cost() > known - tolerance / 2) {
        break;
      }
      // A fleet that is far worse than predicted is dropped early, except on the last try.
      double hopeless =
          tries < parameters.patience() ? next.cost() + 4 * tolerance : Double.POSITIVE_INFINITY;
      Goal goal =
          Goal.within(0, tolerance)
              .orBelow(next.cost() + tolerance)
              .cutOffAt(Math.min(known - tolerance / 2, hopeless));
      best = Minimum.cheaper(best, fit(next.point(), restriction, goal));
      double cost = Minimum.costOf(best);
      if (best.isPresent()
          && (!thorough || cost < next.cost() + tolerance || known - cost < tolerance)) {
        break;
      }
    }
    return best;
  }

  /** Fits the budgets and the continuous decisions to a point's integer ones. */
  private Optional<Minimum> fit(Point point, Restriction inside, Goal goal) {
    return benders.minimise(point, inside.andFixing(integers), parameters.radius(), goal);
  }

  /**
   * Rounds in the stabilised master alone, where the cuts estimate the cost: the builds by branch
   * and bound, and then the calendar.
   */
  public Optional<StabilisedMaster.Proposal> propose(
      Minimum near, Restriction restriction, double tolerance) {
    MasterLp master = benders.stabilised.loaded();
    benders.centreForRounding(near, restriction, near.fleet());
    double negligible = tolerance / 8 / MasterProblem.UNIT;
    Solution built =
        BranchAndBound.overBuilds(master.lp(), benders.model.fleet())
            .search(negligible, Double.POSITIVE_INFINITY, parameters.masterNodes() / 4);
    if (!built.hasValues()) {
      return Optional.empty();
    }
    master.fixOnly(builds, built.values());
    return new CalendarRounding(benders.backend, master.lp(), negligible)
            .round(benders.model.fleet())
        ? benders.stabilised.propose(restriction.credit())
        : Optional.empty();
  }
}
