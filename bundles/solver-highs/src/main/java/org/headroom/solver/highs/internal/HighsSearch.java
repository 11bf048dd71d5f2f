package org.headroom.solver.highs.internal;

import com.sun.jna.Pointer;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Search;
import org.headroom.api.solver.Solution;

/** One mixed-integer search. It keeps a copy of its incumbent, since HiGHS can be slow to stop. */
final class HighsSearch {
  private final HighsLibrary api;
  private final LinearProgram program;
  private final Search search;
  private final BooleanSupplier interrupted;
  private volatile double[] best = new double[0];
  private volatile double bound = Double.NEGATIVE_INFINITY;

  HighsSearch(HighsLibrary api, LinearProgram program, Search search, BooleanSupplier interrupted) {
    this.api = api;
    this.program = program;
    this.search = search;
    this.interrupted = interrupted;
  }

  Solution run() {
    try (Instance highs = new Instance(api, program)) {
      if (search.whole().length == 0) {
        return new HighsSession(highs).solve();
      }
      configure(highs);
      HighsLibrary.Listener listener = (type, message, out, in, user) -> onCallback(type, out, in);
      api.setCallback(highs.handle, listener, null);
      api.startCallback(highs.handle, HighsLibrary.ON_IMPROVING_SOLUTION);
      api.startCallback(highs.handle, HighsLibrary.ON_MIP_INTERRUPT);
      try {
        int status = highs.run();
        if (!conclusive(status) || claimsStartIsOptimal(highs, status)) {
          highs.set("presolve", "off");
          status = highs.run();
        }
        return answer(highs, status);
      } finally {
        Reference.reachabilityFence(listener);
      }
    }
  }

  /**
   * Whether HiGHS says that nothing at all is better than the start, which needs a second search.
   * Where presolve leaves an objective that moves in fixed steps, HiGHS takes the start to lie on
   * one of them, and looks only for solutions that are at least half a step better. A start that
   * presolve cut off can lie anywhere between.
   */
  private boolean claimsStartIsOptimal(Instance highs, int status) {
    if (status != HighsLibrary.OPTIMAL || search.start().length == 0) {
      return false;
    }
    double start = objective(search.start());
    return dualBound(highs) >= start - 1e-9 * Math.max(1, Math.abs(start));
  }

  private double dualBound(Instance highs) {
    double[] proven = {bound};
    api.getDoubleInfoValue(highs.handle, "mip_dual_bound", proven);
    return proven[0];
  }

  private double objective(double[] values) {
    return IntStream.range(0, values.length).mapToDouble(j -> values[j] * program.cost()[j]).sum();
  }

  private static boolean conclusive(int status) {
    return Set.of(
            HighsLibrary.OPTIMAL,
            HighsLibrary.INFEASIBLE,
            HighsLibrary.SOLUTION_LIMIT,
            HighsLibrary.INTERRUPTED)
        .contains(status);
  }

  private void configure(Instance highs) {
    int[] ones = new int[search.whole().length];
    Arrays.fill(ones, 1);
    Instance.check(
        "the integer columns",
        api.changeColsIntegralityBySet(highs.handle, ones.length, search.whole(), ones));
    highs.set("mip_rel_gap", search.relativeGap());
    highs.set("mip_abs_gap", search.absoluteGap());
    highs.set("mip_max_nodes", search.nodeLimit());
    highs.set("mip_allow_restart", !search.lean());
    for (String heuristic : List.of("rins", "rens", "root_reduced_cost", "feasibility_jump")) {
      highs.set("mip_heuristic_run_" + heuristic, !search.lean());
    }
    if (search.start().length > 0) {
      api.setSolution(highs.handle, search.start(), null, null, null);
    }
  }

  private void onCallback(int type, Pointer out, Pointer in) {
    if (type == HighsLibrary.ON_IMPROVING_SOLUTION) {
      best = api.getCallbackDataOutItem(out, "mip_solution").getDoubleArray(0, program.columns());
    } else {
      bound = api.getCallbackDataOutItem(out, "mip_dual_bound").getDouble(0);
      in.setInt(0, interrupted.getAsBoolean() ? 1 : 0);
    }
  }

  private Solution answer(Instance highs, int status) {
    if (status == HighsLibrary.INFEASIBLE) {
      return Solution.none(Solution.Status.INFEASIBLE, Double.POSITIVE_INFINITY);
    }
    if (status == HighsLibrary.UNBOUNDED || status == HighsLibrary.UNBOUNDED_OR_INFEASIBLE) {
      return Solution.none(Solution.Status.UNBOUNDED, Double.NEGATIVE_INFINITY);
    }
    if (!conclusive(status)) {
      return incumbent(Solution.Status.STOPPED);
    }
    if (highs.intInfo("primal_solution_status") == HighsLibrary.FEASIBLE_SOLUTION) {
      double[] values = new double[program.columns()];
      api.getSolution(highs.handle, values, null, null, null);
      best = values;
    }
    bound = dualBound(highs);
    return incumbent(
        status == HighsLibrary.OPTIMAL ? Solution.Status.OPTIMAL : Solution.Status.STOPPED);
  }

  Solution incumbent(Solution.Status status) {
    double[] values = best;
    if (values.length == 0) {
      return Solution.none(status, bound);
    }
    double objective = objective(values);
    return new Solution(
        status, objective, Math.min(bound, objective), values, new double[0], new double[0], 0);
  }
}
