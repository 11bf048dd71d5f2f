package org.headroom.planner.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.headroom.api.formulation.Span;
import org.headroom.api.solver.Search;
import org.headroom.api.solver.Solution;
import org.jspecify.annotations.Nullable;

/**
 * Finds an integer maintenance calendar for fixed builds. It rounds in the master, where the cuts
 * estimate the cost, and then evaluates the result on the blocks.
 */
final class MaintenanceStage {
  private static final int NODES = 10;
  private static final int CLUSTERS_AT_ONCE = 3;
  private static final Solution NONE =
      Solution.none(Solution.Status.INFEASIBLE, Double.POSITIVE_INFINITY);

  private final Benders benders;
  private final Iterate relaxed;
  private final double[] earlier;
  private final double tolerance;
  private final List<Span> calendars;
  private @Nullable Iterate best;
  private double bestCost = Double.POSITIVE_INFINITY;

  /** {@code earlier} is a fleet with an integer calendar that is worth starting from, or empty. */
  MaintenanceStage(Benders benders, Iterate relaxed, double[] earlier, double tolerance) {
    this.benders = benders;
    this.relaxed = relaxed;
    this.earlier = earlier;
    this.tolerance = tolerance;
    calendars =
        benders.model.fleet().spans().stream()
            .filter(span -> span.role() == Span.Role.CALENDAR)
            .sorted(Comparator.comparingDouble(span -> -span.size()))
            .toList();
    if (calendars.stream().allMatch(calendar -> isInteger(calendar, relaxed.fleet()))) {
      keep(relaxed);
    }
  }

  @Nullable Iterate best() {
    return best;
  }

  double cost() {
    return bestCost;
  }

  private static boolean isInteger(Span calendar, double[] fleet) {
    return calendar.columns().allMatch(j -> Vectors.fraction(fleet[j]) < 1e-7);
  }

  private void keep(Iterate iterate) {
    double cost = benders.cost(iterate, benders.prices.fullRange());
    if (cost < bestCost) {
      best = iterate;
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
            && !(best != null && benders.shortOfTime());
        round++) {
      benders.step("maintenance", "round " + (round + 1));
      Solution rounded = round(round);
      double predicted = benders.master.cost(rounded.objective());
      if (!rounded.hasValues() || predicted > bestCost - tolerance / 2) {
        return;
      }
      double before = bestCost;
      keep(
          benders.evaluateAndReprice(
              "maintenance", benders.master.fleet(rounded), tolerance, bestCost, target, true));
      if (before - bestCost < tolerance / 2 && bestCost - predicted < 2 * tolerance) {
        return;
      }
    }
  }

  /**
   * Every third round rounds the relaxation afresh. Every round after the first also frees and
   * rounds a few clusters at a time with the rest fixed. That changes little, so the cuts stay
   * accurate and the blocks re-solve quickly.
   */
  private Solution round(int round) {
    double[] known = best != null ? best.fleet() : earlier;
    Solution cheapest = known.length > 0 ? solveWithFree(known, List.of()) : NONE;
    if (round % 3 == 0 || !cheapest.hasValues()) {
      cheapest =
          cheaper(
              cheapest, relaxAndFix(solveWithFree(relaxed.fleet(), calendars), calendars, true));
      if (round == 0) {
        return cheapest;
      }
    }
    for (int first = 0;
        first < calendars.size() && cheapest.hasValues();
        first += CLUSTERS_AT_ONCE - 1) {
      int from = first;
      List<Span> some =
          calendars.stream()
              .filter(
                  calendar ->
                      Math.floorMod(calendars.indexOf(calendar) - from - round, calendars.size())
                          < CLUSTERS_AT_ONCE)
              .toList();
      Solution start = solveWithFree(cheapest.values(), some);
      if (start.objective() < cheapest.objective() - tolerance / 20 / Master.UNIT) {
        cheapest = cheaper(cheapest, relaxAndFix(start, some, false));
      }
    }
    return cheapest;
  }

  private static Solution cheaper(Solution one, Solution other) {
    return other.objective() < one.objective() ? other : one;
  }

  /** Solves the master with the builds fixed, and every calendar but the free ones. */
  private Solution solveWithFree(double[] fleet, List<Span> free) {
    MasterLp candidateMaster = benders.candidateMaster;
    candidateMaster.release();
    candidateMaster.fixRounded(benders.model.fleet().columns(Span.Role.WHOLE), relaxed.fleet());
    benders.model.fleet().spans().stream()
        .filter(span -> span.role() == Span.Role.DIVISIBLE || span.role() == Span.Role.LEVEL)
        .flatMapToInt(Span::columns)
        .forEach(j -> candidateMaster.lp.fix(j, relaxed.fleet()[j]));
    candidateMaster.fixRounded(
        calendars.stream()
            .filter(calendar -> !free.contains(calendar))
            .flatMapToInt(Span::columns)
            .toArray(),
        fleet);
    return candidateMaster.solve();
  }

  /**
   * Relax-and-fix: rounds one cluster at a time while the later ones stay continuous. Diving does
   * well for many small units. For a few large ones it can lose much, and then the MILP solver
   * takes over.
   */
  private Solution relaxAndFix(Solution start, List<Span> some, boolean thorough) {
    MasterLp candidateMaster = benders.candidateMaster;
    double negligible = tolerance / 8 / Master.UNIT;
    Solution now = start;
    for (int i = 0; i < some.size() && now.hasValues(); i++) {
      int[] columns = some.get(i).columns().toArray();
      Solution rounded =
          new Dive(candidateMaster.lp, now, negligible / 6, 0.5, 0.8)
              .round(List.of(some.get(i)))
              .orElse(NONE);
      if (thorough
          && rounded.objective() > now.objective() + negligible
          && !(rounded.hasValues() && benders.shortOfTime())) {
        Arrays.stream(columns).forEach(candidateMaster.lp::release);
        int nodes = rounded.hasValues() ? NODES : 100 * NODES;
        rounded =
            cheaper(
                rounded,
                benders.backend.searchOrStop(
                    candidateMaster.lp.program(),
                    new Search(columns, 0, negligible, nodes, rounded.values())));
        if (rounded.hasValues()) {
          candidateMaster.fixRounded(columns, rounded.values());
          rounded = candidateMaster.solve();
        }
      }
      now = rounded;
    }
    return now;
  }
}
