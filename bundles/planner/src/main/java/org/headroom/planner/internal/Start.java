package org.headroom.planner.internal;

import java.util.Arrays;
import java.util.Optional;
import org.headroom.api.formulation.Span;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Solution;

/**
 * Where the decomposition begins.
 *
 * @param fleet a point that keeps the fleet's rows
 * @param prices for each of the model's limits
 */
@SuppressWarnings("ArrayRecordComponent")
record Start(double[] fleet, double[] prices) {
  /** A wide first trust region, in the model's unit of power. */
  static final double WIDE = 8;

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

  /** A fleet near this one that keeps the fleet's rows. */
  static Optional<double[]> nearest(Benders benders, double[] point) {
    ProgramBuilder draft = new ProgramBuilder();
    draft.append(benders.model.fleet().program(), 0);
    for (Span span : benders.model.fleet().spans()) {
      if (span.role() != Span.Role.CONTINUOUS) {
        span.columns()
            .forEach(
                j -> {
                  draft.term(j, 1);
                  draft.term(draft.column(span.size(), 0, Double.POSITIVE_INFINITY), 1);
                  draft.term(draft.column(2 * span.size(), 0, Double.POSITIVE_INFINITY), -1);
                  draft.row(point[j], point[j]);
                });
      }
    }
    return solve(benders, draft);
  }

  private static Optional<double[]> solve(Benders benders, ProgramBuilder draft) {
    // A fixed build has no columns, and a solver needs one.
    draft.column(0, 0, 0);
    try (Lp lp = new Lp(benders.backend, draft.program())) {
      Solution solution = lp.solve();
      return solution.hasValues()
          ? Optional.of(Arrays.copyOf(solution.values(), benders.model.fleet().program().columns()))
          : Optional.empty();
    }
  }
}
