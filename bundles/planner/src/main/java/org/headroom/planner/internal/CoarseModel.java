package org.headroom.planner.internal;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.headroom.api.formulation.Limit;
import org.headroom.api.formulation.Model;
import org.headroom.planner.internal.lp.Backend;
import org.headroom.planner.internal.master.Benders;
import org.headroom.planner.internal.master.Goal;
import org.headroom.planner.internal.master.Minimum;
import org.headroom.planner.internal.master.NearestFleet;
import org.headroom.planner.internal.master.Point;
import org.headroom.planner.internal.master.Restriction;
import org.headroom.planner.internal.rounding.FirstPlan;
import org.headroom.planner.internal.run.IncumbentAndBound;
import org.headroom.planner.internal.run.Parameters;
import org.headroom.planner.internal.subproblem.LocalSubproblems;
import org.headroom.planner.internal.subproblem.Request;

/**
 * Solves the model on a few typical hours of each block, to get a starting fleet and prices. No
 * full pass is then spent on a fleet far from the optimum. Its cuts are not valid for the full
 * model, and are dropped.
 */
final class CoarseModel {
  /**
   * Its solution, with the prices of its own limits.
   *
   * @param integer a nearby fleet with integer builds and maintenance, if one was wanted and found
   */
  record Solved(List<Limit> limits, Point relaxed, Optional<Point> integer) {
    /** One of its points, with the prices in the order of another model's limits. */
    Point in(Model model, Point point) {
      return Point.withoutBudgets(
          point.fleet(),
          model.limits().stream()
              .mapToInt(limits::indexOf)
              .mapToDouble(k -> k < 0 ? 0 : point.prices()[k])
              .toArray());
    }
  }

  private CoarseModel() {}

  /** It has no solution if the model is infeasible. It is rounded if {@code rounded} says so. */
  static Optional<Solved> solve(
      Backend backend,
      Model coarse,
      Parameters parameters,
      IncumbentAndBound incumbent,
      Optional<Point> earlier,
      BooleanSupplier rounded) {
    AtomicInteger passes = new AtomicInteger();
    try (LocalSubproblems subproblems =
            new LocalSubproblems(backend, coarse, parameters, Double.POSITIVE_INFINITY);
        Benders benders =
            new Benders(
                backend,
                coarse,
                parameters,
                subproblems,
                Request.Relaxation::new,
                (replies, point, blend) ->
                    incumbent.step("sketch", "pass " + passes.incrementAndGet()))) {
      incumbent.step("sketch", "starting");
      double[] prices = earlier.map(Point::prices).orElse(new double[coarse.limits().size()]);
      Optional<Point> start =
          (earlier.isPresent()
                  ? NearestFleet.to(backend, benders.master, earlier.get().fleet(), new int[0])
                  : NearestFleet.smallest(backend, coarse))
              .map(fleet -> Point.withoutBudgets(fleet, prices));
      double radius = earlier.isPresent() ? parameters.radius() : Benders.WIDE_RADIUS;
      Goal goal = Goal.within(parameters.coarseGap(), parameters.coarseGap());
      return start.map(
          from -> {
            Optional<Minimum> found = benders.minimise(from, Restriction.NONE, radius, goal);
            return new Solved(
                coarse.limits(),
                found.map(Minimum::point).orElse(from),
                found
                    .filter(any -> rounded.getAsBoolean())
                    .flatMap(
                        near ->
                            FirstPlan.fleet(
                                benders,
                                near,
                                parameters.firstPlanMargin(),
                                2 * parameters.patience())));
          });
    }
  }
}
