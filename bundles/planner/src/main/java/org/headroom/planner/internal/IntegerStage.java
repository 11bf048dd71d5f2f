package org.headroom.planner.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.api.formulation.Span;
import org.headroom.api.solver.Solution;
import org.jspecify.annotations.Nullable;

/** Benders with an integer master. The master's dual bound is valid for the entire MILP. */
final class IntegerStage {
  /** Up to this many calendar columns, they can be integer in the master. */
  private static final int SMALL_CALENDAR = 200;

  private static final int MAX_ROUNDS = 60;
  private static final int STALL_LIMIT = 6;
  private static final int NODES = 200;
  private static final int PLUNGE_NODES = 30;
  private static final int MAX_WIDENINGS = 20;

  private final Benders benders;
  private final String phase;
  private final boolean calendar;
  private final int[] integerColumns;
  private final double radius;
  private double[] margins = new double[0];
  private double bestScore = Double.POSITIVE_INFINITY;
  private boolean meetsHardConstraints;
  private double[] centre;
  private @Nullable Iterate best;
  private @Nullable Iterate last;
  private double[] lastBuild = new double[0];
  private double bestCost = Double.POSITIVE_INFINITY;

  /**
   * Starts near a fleet.
   *
   * @param calendar whether maintenance is integer too, if it has few columns
   */
  IntegerStage(Benders benders, String phase, boolean calendar, double[] centre, double radius) {
    this.benders = benders;
    this.phase = phase;
    this.centre = centre;
    this.radius = radius;
    Part fleet = benders.model.fleet();
    this.calendar = calendar && calendarFitsMaster(benders.model);
    integerColumns =
        this.calendar
            ? fleet.columns(Span.Role.WHOLE, Span.Role.CALENDAR)
            : fleet.columns(Span.Role.WHOLE);
  }

  static boolean calendarFitsMaster(Model model) {
    return model.fleet().columns(Span.Role.CALENDAR).length <= SMALL_CALENDAR;
  }

  /** The best fleet so far, if any meets the contributed constraints. */
  @Nullable Iterate best() {
    return best;
  }

  /** Its cost with commitment relaxed. */
  double cost() {
    return bestCost;
  }

  /**
   * Tries a build close to the starting fleet, where the cuts are most accurate, with each limit
   * tightened by its margin. It tries others there while one is predicted to be within {@code
   * acceptableGap} of the bound.
   */
  void tryNearby(double[] limitMargins, double tolerance, double acceptableGap) {
    margins = limitMargins.clone();
    double[] start = centre;
    boolean promising = true;
    for (int round = 0; round < STALL_LIMIT && promising && !done(acceptableGap); round++) {
      Solution nearby = searchNear(start, round, tolerance);
      promising =
          nearby.hasValues()
              && (benders.shortOfTime()
                  || benders.master.cost(nearby.objective())
                      < Math.max(
                          benders.bound() + 0.75 * acceptableGap, bestCost - 10 * acceptableGap));
      if (promising) {
        evaluate(nearby, tolerance, true);
      }
    }
  }

  /** Searches a trust region for integer builds, while the bound master searches in parallel. */
  private Solution searchNear(double[] start, int round, double tolerance) {
    int nodes = benders.shortOfTime() ? PLUNGE_NODES / 2 : PLUNGE_NODES;
    try (MasterLp extrapolatedMaster = benders.extrapolatedMaster()) {
      extrapolatedMaster.tightenLimits(margins);
      extrapolatedMaster.setIntegerTrustRegion(start, Span.Role.WHOLE, (2 + round) * radius);
      extrapolatedMaster.setIntegerTrustRegion(start, Span.Role.CALENDAR, (2 + round) * radius);
      if (benders.shortOfTime()) {
        restrictToSafeBuilds(extrapolatedMaster, start, round);
      }
      List<Supplier<Solution>> searches =
          List.of(
              () ->
                  extrapolatedMaster
                      .tree()
                      .search(tolerance / 4 / Master.UNIT, Double.POSITIVE_INFINITY, 2 * nodes),
              () -> benders.searchBuilds(tolerance / 2, Double.POSITIVE_INFINITY, nodes));
      return benders.backend.map(searches, Supplier::get).get(0);
    }
  }

  /**
   * When time is short the cuts are few, and there is no pass to spare on a fleet that exceeds a
   * limit. The trust region grows until the limits can be met at about the prices tried, and builds
   * are rounded up.
   */
  private void restrictToSafeBuilds(MasterLp extrapolatedMaster, double[] start, int round) {
    Solution relaxed = extrapolatedMaster.solve();
    for (int wider = 0;
        wider < MAX_WIDENINGS && relaxed.hasValues() && trustRegionTooTight(relaxed);
        wider++) {
      extrapolatedMaster.widenTightest(relaxed, radius);
      relaxed = extrapolatedMaster.solve();
    }
    if (relaxed.hasValues()) {
      extrapolatedMaster.roundBuildsUp(relaxed.values());
      if (!extrapolatedMaster.solve().hasValues()) {
        extrapolatedMaster.setIntegerTrustRegion(start, Span.Role.WHOLE, (2 + round) * radius);
      }
    }
  }

  private boolean trustRegionTooTight(Solution relaxed) {

    double[] wanted = benders.master.prices(relaxed);
    double[] tried = benders.prices.currentRange().high();
    return IntStream.range(0, wanted.length).anyMatch(k -> wanted[k] > 1.5 * tried[k]);
  }

  /** Iterates until the best fleet is within the tolerance of the bound, or progress stalls. */
  void converge(double tolerance) {
    double closest = Double.POSITIVE_INFINITY;
    int stalls = 0;
    for (int round = 0; round < MAX_ROUNDS && stalls < STALL_LIMIT && !done(tolerance); round++) {
      Solution search =
          calendar
              ? searchCalendarToo(tolerance)
              : benders.searchBuilds(tolerance / 2, bestCost - tolerance, NODES);
      double distance = bestCost - benders.bound();
      if (!search.hasValues() || done(tolerance)) {
        return;
      }
      stalls =
          distance < 0.95 * closest || (distance > 1e3 * tolerance && round < MAX_ROUNDS / 2)
              ? 0
              : stalls + 1;
      closest = Math.min(closest, distance);
      evaluate(search, tolerance, false);
    }
  }

  private boolean done(double tolerance) {
    return benders.finished()
        || (best != null && bestCost - benders.bound() <= tolerance)
        || (meetsHardConstraints && benders.shortOfTime());
  }

  private Solution searchCalendarToo(double tolerance) {
    return benders.searchInSolver(integerColumns, tolerance / 4, 10 * NODES, start());
  }

  /** A MIP start: the master's solution with the best integer calendar so far, if there is one. */
  private double[] start() {
    if (Arrays.stream(integerColumns).anyMatch(j -> Vectors.fraction(centre[j]) > 1e-7)) {
      return new double[0];
    }
    benders.candidateMaster.release();
    benders.candidateMaster.fixRounded(integerColumns, centre);
    return benders.candidateMaster.solve().values();
  }

  private void evaluate(Solution search, double tolerance, boolean stayNear) {
    MasterLp candidateMaster = benders.candidateMaster;
    candidateMaster.release();
    candidateMaster.setIntegerTrustRegion(centre, Span.Role.CALENDAR, radius);
    candidateMaster.fixRounded(integerColumns, search.values());
    Solution next = candidateMaster.solve();
    // If the trust region excludes the search's solution, drop the region, so that the next cuts
    // are made at that solution.
    if (!next.hasValues()
        || (!stayNear && benders.master.cost(next.objective()) > bestCost - tolerance)) {
      candidateMaster.release();
      candidateMaster.fixRounded(integerColumns, search.values());
      next = candidateMaster.solve();
    }
    Solution chosen = next.hasValues() ? next : search;
    double[] build =
        Arrays.stream(integerColumns).mapToDouble(j -> Math.rint(chosen.values()[j])).toArray();
    if (next.hasValues()) {
      adjustPrices(benders.master.prices(next), Arrays.equals(build, lastBuild), tolerance);
    }
    double cutoff = Math.min(bestCost, benders.master.cost(chosen.objective()) + 4 * tolerance);
    double target = stayNear ? benders.bound() + 2.5 * tolerance : Double.NEGATIVE_INFINITY;
    Iterate iterate =
        benders.evaluateAndReprice(
            phase, benders.master.fleet(chosen), tolerance, cutoff, target, !stayNear);
    last = iterate;
    lastBuild = build;
    double cost = benders.cost(iterate, benders.prices.fullRange());
    // A fleet that only just meets a limit, at a high price, may exceed it with integer commitment.
    double score =
        iterate.feasible()
            ? cost
                + Vectors.dot(
                    margins, benders.combine(iterate, benders.prices.currentRange()).prices())
            : cost;
    if (score < bestScore) {
      bestScore = score;
      best = iterate;
      bestCost = cost;
      meetsHardConstraints = !benders.violatesHardConstraints(iterate);
      centre = iterate.fleet();
    }
  }

  /** Each build needs prices of its own, which can be far from another's. */
  private void adjustPrices(double[] wanted, boolean sameBuild, double tolerance) {
    if (sameBuild && last != null) {
      benders.reprice(wanted, last, tolerance, 4);
    } else {
      benders.prices.cover(wanted);
    }
  }
}
