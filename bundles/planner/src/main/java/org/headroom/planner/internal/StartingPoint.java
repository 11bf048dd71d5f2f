package org.headroom.planner.internal;

import java.util.Arrays;
import java.util.Optional;
import org.headroom.api.formulation.Span;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Solution;

/**
 * Where the decomposition begins.
 *
 * @param fleet a point that satisfies the fleet's rows
 * @param prices for each of the model's limits
 */
@SuppressWarnings("ArrayRecordComponent")
record StartingPoint(double[] fleet, double[] prices) {
  /** A wide first trust region, in the model's unit of power. */
  static final double WIDE_RADIUS = 8;

  /** A small fleet that the fleet's own rows allow, if they allow any. */
  static Optional<double[]> anyFleet(Benders benders) {
    LinearProgram fleet = benders.model.fleet().program();
    return solve(
        benders,
        ProgramBuilder.of(
            new LinearProgram(
                Vectors.of(fleet.columns(), j -> Math.abs(fleet.cost()[j])),
                fleet.lower(),
                fleet.upper(),
                fleet.rows())));
  }

  /** The nearest fleet to this one that satisfies the fleet's rows and the feasibility cuts. */
  static Optional<double[]> nearest(Benders benders, double[] point) {
    ProgramBuilder builder = new ProgramBuilder();
    builder.append(benders.master.program(benders.master.feasibilityCuts()), 0);
    for (Span span : benders.model.fleet().spans()) {
      if (span.role() != Span.Role.CONTINUOUS) {
        span.columns()
            .forEach(
                j -> {
                  builder.term(j, 1);
                  builder.term(builder.column(span.size(), 0, Double.POSITIVE_INFINITY), 1);
                  builder.term(builder.column(2 * span.size(), 0, Double.POSITIVE_INFINITY), -1);
                  builder.row(point[j], point[j]);
                });
      }
    }
    return solve(benders, builder);
  }

  private static Optional<double[]> solve(Benders benders, ProgramBuilder builder) {
    // A fixed build has no columns, and a solver needs one.
    builder.column(0, 0, 0);
    try (Lp lp = new Lp(benders.backend, builder.program())) {
      Solution solution = lp.solve();
      return solution.hasValues()
          ? Optional.of(Arrays.copyOf(solution.values(), benders.model.fleet().program().columns()))
          : Optional.empty();
    }
  }
}
