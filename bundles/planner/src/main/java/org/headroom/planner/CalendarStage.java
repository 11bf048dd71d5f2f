package org.headroom.planner;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.headroom.api.formulation.Span;
import org.headroom.api.solver.Search;
import org.headroom.api.solver.Solution;
import org.jspecify.annotations.Nullable;

/** Whole maintenance for a fixed build, rounded against the cuts and then tried on the blocks. */
final class CalendarStage {
  private static final int NODES = Integer.getInteger("x.calnodes", 50);

  private final Benders benders;
  private final Trial relaxed;
  private final List<Span> calendars;
  private @Nullable Trial best;
  private double bestCost = Double.POSITIVE_INFINITY;

  CalendarStage(Benders benders, Trial relaxed) {
    this.benders = benders;
    this.relaxed = relaxed;
    calendars =
        benders.model.fleet().spans().stream()
            .filter(span -> span.role() == Span.Role.CALENDAR)
            .sorted(Comparator.comparingDouble(span -> -span.size()))
            .toList();
    if (Arrays.stream(benders.model.fleet().columns(Span.Role.CALENDAR))
        .allMatch(j -> Vectors.fraction(relaxed.fleet()[j]) < 1e-7)) {
      keep(relaxed);
    }
  }

  @Nullable Trial best() {
    return best;
  }

  double cost() {
    return bestCost;
  }

  private void keep(Trial trial) {
    double cost = benders.cost(trial, benders.prices.real());
    if (cost < bestCost) {
      best = trial;
      bestCost = cost;
    }
  }

  /**
   * Rounds up to this many times, each with the cuts of the last, until the loss is within the
   * tolerance.
   */
  void improve(int rounds, double tolerance) {
    double floor = benders.cost(relaxed, benders.prices.real());
    for (int round = 0;
        round < rounds && bestCost - floor > tolerance && !(best != null && benders.hurried());
        round++) {
      benders.step("maintenance", "round " + (round + 1));
      long t0 = System.nanoTime();
      Solution rounded = round(tolerance);
      double promised = benders.master.cost(rounded.objective());
      if (Boolean.getBoolean("x.log")) {
        System.err.printf(
            "   calendar promised %.2f best %.2f floor %.2f %.2fs%n",
            promised * 1.024e-3,
            bestCost * 1.024e-3,
            floor * 1.024e-3,
            (System.nanoTime() - t0) / 1e9);
      }
      if (!rounded.hasValues() || promised > bestCost - tolerance / 4) {
        return;
      }
      keep(benders.confirm("maintenance", benders.master.fleet(rounded), tolerance, bestCost));
      if (Boolean.getBoolean("x.log")) {
        System.err.printf("   calendar best %.2f%n", bestCost * 1.024e-3);
      }
      if (bestCost - promised < tolerance / 2) {
        return;
      }
    }
  }

  /** One cluster at a time, largest units first, with the later ones still free to make room. */
  private Solution round(double tolerance) {
    MasterLp guide = benders.guide;
    guide.release();
    guide.fixWhole(benders.model.fleet().columns(Span.Role.WHOLE), relaxed.fleet());
    Solution now = guide.solve();
    if (Boolean.getBoolean("x.caldive")) {
      return new Dive(guide.lp, now, tolerance / 50).round(calendars).orElseThrow();
    }
    for (Span calendar : calendars) {
      int[] columns = calendar.columns().toArray();
      double[] values = now.values();
      long t0 = System.nanoTime();
      if (now.hasValues()
          && Arrays.stream(columns).anyMatch(j -> Vectors.fraction(values[j]) > 1e-7)) {
        now =
            benders.backend.searchOrHalt(
                guide.lp.program(),
                new Search(columns, 0, tolerance / 4 / Master.UNIT, NODES, new double[0]));
      }
      if (!now.hasValues()) {
        return now;
      }
      if (Boolean.getBoolean("x.log")) {
        System.err.printf(
            "     %s %.2f bound %.2f %.2fs%n",
            calendar.name(),
            benders.master.cost(now.objective()) * 1.024e-3,
            benders.master.cost(now.bound()) * 1.024e-3,
            (System.nanoTime() - t0) / 1e9);
      }
      guide.fixWhole(columns, now.values());
      now = guide.solve();
    }
    return now;
  }
}
