package org.headroom.planner.internal.master;

import java.util.Arrays;
import java.util.Optional;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Span;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Solution;
import org.headroom.planner.internal.lp.Backend;
import org.headroom.planner.internal.lp.Lp;
import org.headroom.planner.internal.lp.ProgramBuilder;
import org.headroom.planner.internal.lp.Vectors;

/** Finds fleets that keep the fleet's own rows and the feasibility cuts, whatever they cost. */
public final class NearestFleet {
  private NearestFleet() {}

  /** A small one, if there is any. */
  public static Optional<double[]> smallest(Backend backend, Model model) {
    LinearProgram fleet = model.fleet().program();
    double[] costs = Vectors.of(fleet.columns(), j -> Math.abs(fleet.cost()[j]));
    return solve(
        backend,
        model,
        ProgramBuilder.of(new LinearProgram(costs, fleet.lower(), fleet.upper(), fleet.rows())));
  }

  /** The nearest to these values that has their fixed columns. More plant is nearer than less. */
  public static Optional<double[]> to(
      Backend backend, MasterProblem master, double[] fleet, int[] fixed) {
    ProgramBuilder builder = new ProgramBuilder();
    builder.append(master.program(master.feasibilityCuts()), 0);
    Arrays.stream(fixed).forEach(j -> builder.bound(j, Math.rint(fleet[j]), Math.rint(fleet[j])));
    for (Span span : master.model().fleet().spans()) {
      if (span.role() != Span.Role.CONTINUOUS) {
        span.columns()
            .forEach(
                j -> {
                  builder.term(j, 1);
                  builder.term(builder.column(span.size(), 0, Double.POSITIVE_INFINITY), 1);
                  builder.term(builder.column(2 * span.size(), 0, Double.POSITIVE_INFINITY), -1);
                  builder.row(fleet[j], fleet[j]);
                });
      }
    }
    return solve(backend, master.model(), builder);
  }

  private static Optional<double[]> solve(Backend backend, Model model, ProgramBuilder builder) {
    // A fixed build has no columns, and a solver needs one.
    builder.column(0, 0, 0);
    Solution solution = Lp.solveOnce(backend, builder.program());
    return solution.hasValues()
        ? Optional.of(Arrays.copyOf(solution.values(), model.fleet().program().columns()))
        : Optional.empty();
  }
}
