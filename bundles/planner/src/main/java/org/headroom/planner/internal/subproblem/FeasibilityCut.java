package org.headroom.planner.internal.subproblem;

import org.headroom.api.solver.Solution;
import org.headroom.planner.internal.lp.Backend;
import org.headroom.planner.internal.lp.Lp;
import org.headroom.planner.internal.lp.Presolve;
import org.headroom.planner.internal.lp.ProgramBuilder;
import org.headroom.planner.internal.lp.Vectors;

/**
 * The cut for a block that has no solution at some link values. The distance to the nearest
 * feasible link values is convex, and the cut requires it to be 0.
 */
final class FeasibilityCut {
  private FeasibilityCut() {}

  /** {@code links} are the links' columns in the program, and negative for any that it lacks. */
  static Reply of(
      Backend backend, Presolve.Reduced reduced, int block, int[] links, Allocation allocation) {
    ProgramBuilder builder = new ProgramBuilder();
    builder.append(reduced.program(), 0);
    int[] rows = new int[links.length];
    for (int i = 0; i < links.length; i++) {
      if (links[i] >= 0) {
        builder.term(links[i], 1);
        builder.term(builder.column(1, 0, Double.POSITIVE_INFINITY), 1);
        builder.term(builder.column(1, 0, Double.POSITIVE_INFINITY), -1);
        rows[i] = builder.row(allocation.links()[i], allocation.links()[i]);
      }
    }
    Solution nearest = Lp.solveOnce(backend, builder.program());
    boolean any = nearest.hasValues();
    Cut cut =
        Cut.through(
            block,
            0,
            new double[allocation.budgets().length],
            any ? nearest.objective() : 1,
            allocation.links(),
            Vectors.of(links.length, i -> any && links[i] >= 0 ? nearest.duals()[rows[i]] : 0));
    return new Reply(
        cut,
        null,
        any ? Lp.pick(nearest.duals(), reduced.rows()) : new double[reduced.rows().length]);
  }
}
