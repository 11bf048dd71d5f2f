package org.headroom.planner;

import java.util.Arrays;
import org.headroom.api.formulation.Part;
import org.headroom.api.formulation.Span;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Search;
import org.headroom.api.solver.Solution;
import org.jspecify.annotations.Nullable;

/**
 * Benders with whole numbers in the master. The master's own dual bound holds for the whole MILP.
 */
final class WholeStage {
  /** Up to this many calendar columns, the master can keep them whole. */
  private static final int SMALL_CALENDAR = 200;

  private static final int MOST_ROUNDS = 60;
  private static final int PATIENCE = 6;
  private static final int NODES = 200;
  private static final int PLUNGE = 25;

  private final Benders benders;
  private final String phase;
  private final boolean calendar;
  private final int[] whole;
  private final double radius;
  private final double[] margins;
  private double[] near;
  private @Nullable Trial best;
  private @Nullable Trial last;
  private double[] lastBuild = new double[0];
  private double bestCost = Double.POSITIVE_INFINITY;

  /**
   * Starts near a fleet.
   *
   * @param calendar whether maintenance is kept whole too, if it has few columns
   * @param margins how far inside each limit to aim; with any above 0, the stage proves nothing
   */
  WholeStage(
      Benders benders,
      String phase,
      boolean calendar,
      double[] near,
      double radius,
      double[] margins) {
    this.benders = benders;
    this.phase = phase;
    Part fleet = benders.model.fleet();
    this.calendar = calendar && fleet.columns(Span.Role.CALENDAR).length <= SMALL_CALENDAR;
    whole =
        this.calendar
            ? fleet.columns(Span.Role.WHOLE, Span.Role.CALENDAR)
            : fleet.columns(Span.Role.WHOLE);
    this.near = near;
    this.radius = radius;
    this.margins = margins.clone();
  }

  /** The best fleet so far, if any keeps the contributed rules. */
  @Nullable Trial best() {
    return best;
  }

  /** Its cost with commitment relaxed. */
  double cost() {
    return bestCost;
  }

  /**
   * Goes on until the best fleet is within the tolerance of the master's bound, or nothing moves.
   */
  void converge(double tolerance) {
    double closest = Double.POSITIVE_INFINITY;
    int idle = 0;
    for (int round = 0;
        round < MOST_ROUNDS && idle < PATIENCE && !(best != null && benders.hurried());
        round++) {
      long t0 = System.nanoTime();
      Solution search = search(tolerance);
      double floor = benders.master.cost(search.bound());
      double distance = bestCost - floor;
      if (Boolean.getBoolean("x.log")) {
        System.err.printf(
            "   whole best %.2f floor %.2f mip %.2fs price %s %s%n",
            bestCost * 1.024e-3,
            floor * 1.024e-3,
            (System.nanoTime() - t0) / 1e9,
            Arrays.toString(benders.prices.centre()),
            search.hasValues()
                ? Arrays.stream(whole)
                    .limit(8)
                    .mapToObj(j -> "" + Math.round(search.values()[j]))
                    .toList()
                : "");
      }
      if (!search.hasValues() || distance <= tolerance) {
        return;
      }
      idle = distance < 0.95 * closest || distance > 1e3 * tolerance ? 0 : idle + 1;
      closest = Math.min(closest, distance);
      attempt(search, tolerance);
      if (bestCost - floor <= tolerance) {
        return;
      }
    }
  }

  private boolean aimsInside() {
    return Arrays.stream(margins).anyMatch(margin -> margin > 0);
  }

  private Solution search(double tolerance) {
    if (!calendar && !aimsInside()) {
      return benders.searchBuilds(
          tolerance / 2, bestCost - tolerance, benders.hurried() ? PLUNGE : NODES);
    }
    LinearProgram program = benders.master.program(benders.master.cuts());
    for (int k = 0; k < margins.length; k++) {
      program.lower()[benders.master.marginColumn(k)] = margins[k] / Master.UNIT;
      program.upper()[benders.master.marginColumn(k)] = margins[k] / Master.UNIT;
    }
    Solution search =
        benders.backend.searchOrHalt(
            program, new Search(whole, 0, tolerance / 4 / Master.UNIT, 10 * NODES, new double[0]));
    if (!aimsInside()) {
      benders.prove(search);
    }
    return search;
  }

  private void attempt(Solution search, double tolerance) {
    MasterLp guide = benders.guide;
    guide.release();
    guide.aimInside(margins);
    guide.keepNear(near, Span.Role.CALENDAR, radius);
    guide.fixWhole(whole, search.values());
    Solution next = guide.solve();
    // Where the trust region hides what the search saw, the cuts must be made where it looked.
    if (!next.hasValues() || benders.master.cost(next.objective()) > bestCost - tolerance / 4) {
      guide.release();
      guide.fixWhole(whole, search.values());
      next = guide.solve();
    }
    guide.aimInside(new double[margins.length]);
    Solution chosen = next.hasValues() ? next : search;
    double[] build = Arrays.stream(whole).mapToDouble(j -> Math.rint(chosen.values()[j])).toArray();
    if (next.hasValues()) {
      aim(benders.master.prices(next), Arrays.equals(build, lastBuild), tolerance);
    }
    double hopeless = Math.min(bestCost, benders.master.cost(chosen.objective()) + 4 * tolerance);
    Trial trial = benders.confirm(phase, benders.master.fleet(chosen), tolerance, hopeless);
    last = trial;
    lastBuild = build;
    double cost = benders.cost(trial, benders.prices.real().inside(margins));
    if (cost < bestCost) {
      best = trial;
      bestCost = cost;
      near = trial.fleet();
    }
  }

  /** Each build needs prices of its own, which can be far from another's. */
  private void aim(double[] wanted, boolean sameBuild, double tolerance) {
    if (sameBuild && last != null) {
      benders.reprice(wanted, last, tolerance, 4);
    } else {
      benders.prices.cover(wanted);
    }
  }
}
