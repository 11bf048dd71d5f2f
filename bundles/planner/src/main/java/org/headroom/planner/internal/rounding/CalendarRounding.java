package org.headroom.planner.internal.rounding;

import java.util.Arrays;
import java.util.List;
import org.headroom.api.formulation.Part;
import org.headroom.api.formulation.Span;
import org.headroom.api.solver.Search;
import org.headroom.api.solver.Solution;
import org.headroom.planner.internal.lp.Backend;
import org.headroom.planner.internal.lp.Dive;
import org.headroom.planner.internal.lp.Lp;

/**
 * Rounds the maintenance calendar in a master whose builds are fixed. It is relax-and-fix: one
 * cluster at a time, while those of smaller units stay continuous.
 */
final class CalendarRounding {
  private static final int NODES = 10;

  private final Backend backend;
  private final Lp master;
  private final double negligible;

  /** {@code negligible} is a loss in the master's objective that is not worth searching for. */
  CalendarRounding(Backend backend, Lp master, double negligible) {
    this.backend = backend;
    this.master = master;
    this.negligible = negligible;
  }

  /** Leaves the calendar fixed at integers, and returns whether it found any. */
  boolean round(Part fleet) {
    Solution now = master.solve();
    for (List<Span> cluster :
        Dive.largestFirst(
            fleet.spans().stream().filter(span -> span.role() == Span.Role.CALENDAR).toList())) {
      now = now.hasValues() ? round(cluster, now) : now;
    }
    return now.hasValues();
  }

  /**
   * Diving does well for many small units. For a few large ones it can lose much, and then the MILP
   * solver takes over.
   */
  private Solution round(List<Span> cluster, Solution relaxed) {
    Solution dived =
        new Dive(master, relaxed, Dive.Thresholds.MAINTENANCE, negligible / 6)
            .round(cluster)
            .orElse(Solution.none(Solution.Status.INFEASIBLE, Double.POSITIVE_INFINITY));
    if (dived.hasValues() && dived.objective() <= relaxed.objective() + 4 * negligible) {
      return dived;
    }
    int[] columns = cluster.stream().flatMapToInt(Span::columns).toArray();
    Arrays.stream(columns).forEach(master::release);
    int nodes = dived.hasValues() ? NODES : 100 * NODES;
    Solution searched =
        backend.searchOrStop(
            master.program(), new Search(columns, 0, negligible, nodes, dived.values()));
    Solution best = searched.objective() < dived.objective() ? searched : dived;
    if (!best.hasValues()) {
      return best;
    }
    Arrays.stream(columns).forEach(j -> master.fix(j, Math.rint(best.values()[j])));
    return master.solve();
  }
}
