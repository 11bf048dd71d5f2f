package org.headroom.planner.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.api.formulation.Span;
import org.headroom.api.solver.Search;
import org.headroom.api.solver.Solution;
import org.jspecify.annotations.Nullable;

/**
 * Benders with whole numbers in the master. The master's own dual bound holds for the whole MILP.
 */
final class IntegerStage {
  /** Up to this many calendar columns, the master can keep them whole. */
  private static final int SMALL_CALENDAR = 200;

  private static final int MOST_ROUNDS = 60;
  private static final int PATIENCE = 6;
  private static final int NODES = 200;
  private static final int PLUNGE = 30;
  private static final int WIDENINGS = 20;

  private final Benders benders;
  private final String phase;
  private final boolean calendar;
  private final int[] whole;
  private final double radius;
  private double[] margins = new double[0];
  private double bestScore = Double.POSITIVE_INFINITY;
  private boolean runnable;
  private double[] near;
  private @Nullable Iterate best;
  private @Nullable Iterate last;
  private double[] lastBuild = new double[0];
  private double bestCost = Double.POSITIVE_INFINITY;

  /**
   * Starts near a fleet.
   *
   * @param calendar whether maintenance is kept whole too, if it has few columns
   */
  IntegerStage(Benders benders, String phase, boolean calendar, double[] near, double radius) {
    this.benders = benders;
    this.phase = phase;
    this.near = near;
    this.radius = radius;
    Part fleet = benders.model.fleet();
    this.calendar = calendar && canKeepCalendar(benders.model);
    whole =
        this.calendar
            ? fleet.columns(Span.Role.WHOLE, Span.Role.CALENDAR)
            : fleet.columns(Span.Role.WHOLE);
  }

  static boolean canKeepCalendar(Model model) {
    return model.fleet().columns(Span.Role.CALENDAR).length <= SMALL_CALENDAR;
  }

  /** The best fleet so far, if any keeps the contributed rules. */
  @Nullable Iterate best() {
    return best;
  }

  /** Its cost with commitment relaxed. */
  double cost() {
    return bestCost;
  }

  /**
   * Tries a build close to the starting fleet, where the cuts are at their best, and aimed this far
   * inside each limit. It tries others there while one is expected within {@code enough} of the
   * bound.
   */
  void tryNearby(double[] inside, double tolerance, double enough) {
    margins = inside.clone();
    double[] start = near;
    boolean promising = true;
    for (int round = 0; round < PATIENCE && promising && !settled(enough); round++) {
      Solution nearby = searchNear(start, round, tolerance);
      promising =
          nearby.hasValues()
              && (benders.hurried()
                  || benders.master.cost(nearby.objective())
                      < Math.max(benders.bound() + 0.75 * enough, bestCost - 10 * enough));
      if (promising) {
        attempt(nearby, tolerance, true);
      }
    }
  }

  /** The free master searches for a bound meanwhile. */
  private Solution searchNear(double[] start, int round, double tolerance) {
    int nodes = benders.hurried() ? PLUNGE / 2 : PLUNGE;
    try (MasterLp wary = benders.wary()) {
      wary.aimInside(margins);
      wary.keepAround(start, Span.Role.WHOLE, (2 + round) * radius);
      wary.keepAround(start, Span.Role.CALENDAR, (2 + round) * radius);
      if (benders.hurried()) {
        playSafe(wary, start, round);
      }
      List<Supplier<Solution>> searches =
          List.of(
              () ->
                  wary.tree()
                      .search(tolerance / 4 / Master.UNIT, Double.POSITIVE_INFINITY, 2 * nodes),
              () -> benders.searchBuilds(tolerance / 2, Double.POSITIVE_INFINITY, nodes));
      return benders.backend.map(searches, Supplier::get).get(0);
    }
  }

  /**
   * In a hurry the cuts are few, and there is no pass to spare on a fleet that misses a limit. The
   * region grows until the limits can be met at about the prices tried, and builds are rounded up.
   */
  private void playSafe(MasterLp wary, double[] start, int round) {
    Solution relaxed = wary.solve();
    for (int wider = 0; wider < WIDENINGS && relaxed.hasValues() && cramped(relaxed); wider++) {
      wary.widenTightest(relaxed, radius);
      relaxed = wary.solve();
    }
    if (relaxed.hasValues()) {
      wary.keepAmple(relaxed.values());
      if (!wary.solve().hasValues()) {
        wary.keepAround(start, Span.Role.WHOLE, (2 + round) * radius);
      }
    }
  }

  private boolean cramped(Solution relaxed) {

    double[] wanted = benders.master.prices(relaxed);
    double[] tried = benders.prices.nearby().high();
    return IntStream.range(0, wanted.length).anyMatch(k -> wanted[k] > 1.5 * tried[k]);
  }

  /** Goes on until the best fleet is within the tolerance of the bound, or nothing moves. */
  void converge(double tolerance) {
    double closest = Double.POSITIVE_INFINITY;
    int idle = 0;
    for (int round = 0; round < MOST_ROUNDS && idle < PATIENCE && !settled(tolerance); round++) {
      Solution search =
          calendar
              ? searchCalendarToo(tolerance)
              : benders.searchBuilds(tolerance / 2, bestCost - tolerance, NODES);
      double distance = bestCost - benders.bound();
      if (!search.hasValues() || settled(tolerance)) {
        return;
      }
      idle =
          distance < 0.95 * closest || (distance > 1e3 * tolerance && round < MOST_ROUNDS / 2)
              ? 0
              : idle + 1;
      closest = Math.min(closest, distance);
      attempt(search, tolerance, false);
    }
  }

  private boolean settled(double tolerance) {
    return benders.finished()
        || (best != null && bestCost - benders.bound() <= tolerance)
        || (runnable && benders.hurried());
  }

  private Solution searchCalendarToo(double tolerance) {
    Solution search =
        benders.backend.searchOrHalt(
            benders.master.program(benders.master.cuts()),
            new Search(whole, 0, tolerance / 4 / Master.UNIT, 10 * NODES, start(), true));
    benders.prove(search);
    return search;
  }

  /** The master's solution with the best whole calendar so far, if there is one. */
  private double[] start() {
    if (Arrays.stream(whole).anyMatch(j -> Vectors.fraction(near[j]) > 1e-7)) {
      return new double[0];
    }
    benders.guide.release();
    benders.guide.fixWhole(whole, near);
    return benders.guide.solve().values();
  }

  private void attempt(Solution search, double tolerance, boolean stayNear) {
    MasterLp guide = benders.guide;
    guide.release();
    guide.keepAround(near, Span.Role.CALENDAR, radius);
    guide.fixWhole(whole, search.values());
    Solution next = guide.solve();
    // Where the trust region hides what the search saw, the cuts must be made where it looked.
    if (!next.hasValues()
        || (!stayNear && benders.master.cost(next.objective()) > bestCost - tolerance)) {
      guide.release();
      guide.fixWhole(whole, search.values());
      next = guide.solve();
    }
    Solution chosen = next.hasValues() ? next : search;
    double[] build = Arrays.stream(whole).mapToDouble(j -> Math.rint(chosen.values()[j])).toArray();
    if (next.hasValues()) {
      aim(benders.master.prices(next), Arrays.equals(build, lastBuild), tolerance);
    }
    double hopeless = Math.min(bestCost, benders.master.cost(chosen.objective()) + 4 * tolerance);
    double good = stayNear ? benders.bound() + 2.5 * tolerance : Double.NEGATIVE_INFINITY;
    Iterate trial =
        benders.confirm(phase, benders.master.fleet(chosen), tolerance, hopeless, good, !stayNear);
    last = trial;
    lastBuild = build;
    double cost = benders.cost(trial, benders.prices.real());
    // A fleet that only just meets a limit, at a steep price, may not meet it with whole
    // commitment.
    double score =
        trial.works()
            ? cost + Vectors.dot(margins, benders.mix(trial, benders.prices.nearby()).prices())
            : cost;
    if (score < bestScore) {
      bestScore = score;
      best = trial;
      bestCost = cost;
      runnable = !benders.strained(trial);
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
