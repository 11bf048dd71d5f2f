package org.headroom.planner.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.headroom.api.formulation.Span;
import org.headroom.api.solver.Search;
import org.headroom.api.solver.Solution;
import org.jspecify.annotations.Nullable;

/** Whole maintenance for a fixed build, rounded against the cuts and then tried on the blocks. */
final class CalendarStage {
  private static final int NODES = 10;
  private static final int TOGETHER = 3;
  private static final Solution NONE =
      Solution.none(Solution.Status.INFEASIBLE, Double.POSITIVE_INFINITY);

  private final Benders benders;
  private final Iterate relaxed;
  private final double[] earlier;
  private final double tolerance;
  private final List<Span> calendars;
  private @Nullable Iterate best;
  private double bestCost = Double.POSITIVE_INFINITY;

  /** {@code earlier} is a fleet whose calendar is whole and worth starting from, or empty. */
  CalendarStage(Benders benders, Iterate relaxed, double[] earlier, double tolerance) {
    this.benders = benders;
    this.relaxed = relaxed;
    this.earlier = earlier;
    this.tolerance = tolerance;
    calendars =
        benders.model.fleet().spans().stream()
            .filter(span -> span.role() == Span.Role.CALENDAR)
            .sorted(Comparator.comparingDouble(span -> -span.size()))
            .toList();
    if (calendars.stream().allMatch(calendar -> whole(calendar, relaxed.fleet()))) {
      keep(relaxed);
    }
  }

  @Nullable Iterate best() {
    return best;
  }

  double cost() {
    return bestCost;
  }

  private static boolean whole(Span calendar, double[] fleet) {
    return calendar.columns().allMatch(j -> Vectors.fraction(fleet[j]) < 1e-7);
  }

  private void keep(Iterate trial) {
    double cost = benders.cost(trial, benders.prices.real());
    if (cost < bestCost) {
      best = trial;
      bestCost = cost;
    }
  }

  /**
   * Rounds up to this many times, each with the cuts of the last, until the cost is down to the
   * target.
   */
  void improve(int rounds, double target) {
    for (int round = 0;
        round < rounds
            && bestCost > target
            && !calendars.isEmpty()
            && !(best != null && benders.hurried());
        round++) {
      benders.step("maintenance", "round " + (round + 1));
      Solution rounded = round(round);
      double promised = benders.master.cost(rounded.objective());
      if (!rounded.hasValues() || promised > bestCost - tolerance / 2) {
        return;
      }
      double before = bestCost;
      keep(
          benders.confirm(
              "maintenance", benders.master.fleet(rounded), tolerance, bestCost, target, true));
      if (before - bestCost < tolerance / 2 && bestCost - promised < 2 * tolerance) {
        return;
      }
    }
  }

  /**
   * Rounds afresh now and then. Otherwise it rounds a few clusters at a time again with the rest
   * held, which moves little, so the cuts stay good and the blocks re-solve quickly.
   */
  private Solution round(int round) {
    double[] known = best != null ? best.fleet() : earlier;
    Solution cheapest = known.length > 0 ? open(known, List.of()) : NONE;
    if (round % 3 == 0 || !cheapest.hasValues()) {
      cheapest = cheaper(cheapest, sweep(open(relaxed.fleet(), calendars), calendars, true));
      if (round == 0) {
        return cheapest;
      }
    }
    for (int first = 0; first < calendars.size() && cheapest.hasValues(); first += TOGETHER - 1) {
      int from = first;
      List<Span> some =
          calendars.stream()
              .filter(
                  calendar ->
                      Math.floorMod(calendars.indexOf(calendar) - from - round, calendars.size())
                          < TOGETHER)
              .toList();
      Solution start = open(cheapest.values(), some);
      if (start.objective() < cheapest.objective() - tolerance / 20 / Master.UNIT) {
        cheapest = cheaper(cheapest, sweep(start, some, false));
      }
    }
    return cheapest;
  }

  private static Solution cheaper(Solution one, Solution other) {
    return other.objective() < one.objective() ? other : one;
  }

  /** Solves the master with the build fixed, and all calendars but some. */
  private Solution open(double[] fleet, List<Span> free) {
    MasterLp guide = benders.guide;
    guide.release();
    guide.fixWhole(benders.model.fleet().columns(Span.Role.WHOLE), relaxed.fleet());
    guide.fixWhole(
        calendars.stream()
            .filter(calendar -> !free.contains(calendar))
            .flatMapToInt(Span::columns)
            .toArray(),
        fleet);
    return guide.solve();
  }

  /**
   * Rounds one cluster at a time, with the later ones still free to make room. A dive does well for
   * many small units. For a few large ones it can lose much, and then the solver's search takes
   * over.
   */
  private Solution sweep(Solution start, List<Span> some, boolean thorough) {
    MasterLp guide = benders.guide;
    double slight = tolerance / 8 / Master.UNIT;
    Solution now = start;
    for (int i = 0; i < some.size() && now.hasValues(); i++) {
      int[] columns = some.get(i).columns().toArray();
      Solution rounded =
          new Dive(guide.lp, now, slight / 6, 0.5, 0.8).round(List.of(some.get(i))).orElse(NONE);
      if (thorough
          && rounded.objective() > now.objective() + slight
          && !(rounded.hasValues() && benders.hurried())) {
        Arrays.stream(columns).forEach(guide.lp::release);
        int nodes = rounded.hasValues() ? NODES : 100 * NODES;
        rounded =
            cheaper(
                rounded,
                benders.backend.searchOrHalt(
                    guide.lp.program(), new Search(columns, 0, slight, nodes, rounded.values())));
        if (rounded.hasValues()) {
          guide.fixWhole(columns, rounded.values());
          rounded = guide.solve();
        }
      }
      now = rounded;
    }
    return now;
  }
}
