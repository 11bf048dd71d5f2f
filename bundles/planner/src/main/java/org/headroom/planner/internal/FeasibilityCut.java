package org.headroom.planner.internal;

import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Solution;

/**
 * The cut for a block that has no solution at some link values. The distance to the nearest
 * feasible link values is convex, and the cut requires it to be 0.
 *
 * @param duals those of the program's rows in that distance; empty if no link values are feasible
 */
@SuppressWarnings("ArrayRecordComponent")
record FeasibilityCut(Cut cut, double[] duals) {

  /** {@code links} are the links' columns in the program, and negative for any that it lacks. */
  static FeasibilityCut of(
      Backend backend,
      LinearProgram program,
      int block,
      int uses,
      int[] links,
      double[] linkValues) {
    ProgramBuilder builder = new ProgramBuilder();
    builder.append(program, 0);
    int[] rows = new int[links.length];
    for (int i = 0; i < links.length; i++) {
      if (links[i] >= 0) {
        builder.term(links[i], 1);
        builder.term(builder.column(1, 0, Double.POSITIVE_INFINITY), 1);
        builder.term(builder.column(1, 0, Double.POSITIVE_INFINITY), -1);
        rows[i] = builder.row(linkValues[i], linkValues[i]);
      }
    }
    try (Lp elastic = new Lp(backend, builder.program())) {
      Solution nearest = elastic.solve();
      double[] slopes =
          Vectors.of(
              links.length,
              i -> nearest.hasValues() && links[i] >= 0 ? nearest.duals()[rows[i]] : 0);
      return new FeasibilityCut(
          Cut.through(
              block,
              0,
              new double[uses],
              nearest.hasValues() ? nearest.objective() : 1,
              linkValues,
              slopes),
          nearest.duals());
    }
  }
}
