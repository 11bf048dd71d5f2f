package org.headroom.planner.internal.subproblem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Part;
import org.headroom.api.formulation.Span;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Search;
import org.headroom.api.solver.Solution;
import org.headroom.planner.internal.lp.Backend;
import org.headroom.planner.internal.lp.Lp;
import org.headroom.planner.internal.lp.Presolve;
import org.headroom.planner.internal.lp.Vectors;

/**
 * Fix-and-optimise: solves one window of a block's commitment as a MILP, with the rest fixed. A day
 * solves quickly, whereas a week must branch on all seven days at once.
 */
final class WindowSearch {
  /** Hours on each side in which the dispatch may change, though the commitment may not. */
  private static final int MARGIN = 6;

  private final Backend backend;
  private final Timeline timeline;
  private final LinearProgram program;
  private final BitSet integerColumns = new BitSet();

  /** The program is the block's, with its links fixed and its limits priced. */
  WindowSearch(Backend backend, Part block, LinearProgram program) {
    this.backend = backend;
    this.program = program;
    timeline = new Timeline(block);
    Arrays.stream(block.columns(Span.Role.WHOLE)).forEach(integerColumns::set);
  }

  int hours() {
    return timeline.hours;
  }

  /** Returns a solution that is no more expensive than the one known. */
  double[] improve(double[] known, int from, int length, double gap, int nodes) {
    double[] lower = program.lower().clone();
    double[] upper = program.upper().clone();
    for (int j = 0; j < known.length; j++) {
      int margin = integerColumns.get(j) ? 0 : MARGIN;
      if (timeline.hourOf(j) != Timeline.ALWAYS
          && !timeline.within(j, from - margin, length + 2 * margin)) {
        lower[j] = integerColumns.get(j) ? Math.rint(known[j]) : known[j];
        upper[j] = lower[j];
      }
    }
    Presolve.Reduced reduced =
        Presolve.of(
            new LinearProgram(program.cost(), lower, upper, program.rows()),
            new int[0],
            new BitSet(),
            j -> program.cost()[j] >= 0);
    int[] freeIntegers =
        IntStream.range(0, reduced.columns().length)
            .filter(j -> integerColumns.get(reduced.columns()[j]))
            .toArray();
    double[] start = Arrays.copyOf(Lp.pick(known, reduced.columns()), reduced.program().columns());
    Solution found =
        backend.searchOrStop(
            reduced.program(), new Search(freeIntegers, 0, gap, nodes, start, true));
    if (!found.hasValues()) {
      return known;
    }
    double[] values = reduced.expand(found.values());
    return Vectors.dot(program.cost(), values) < Vectors.dot(program.cost(), known)
        ? values
        : known;
  }
}
