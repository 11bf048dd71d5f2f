package org.headroom.planner.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.headroom.api.solver.Engine;
import org.headroom.api.solver.Search;
import org.headroom.api.solver.Solution;
import org.headroom.api.solver.Solver;
import org.headroom.planner.internal.lp.ProgramBuilder;
import org.headroom.planner.internal.lp.Vectors;
import org.junit.jupiter.api.Test;

/** A MIP start may speed a search up, but never changes what it proves. */
class MipStartTest extends RigTest {
  @Test
  void aStartThatPresolveCutsOffIsNotCalledOptimal() {
    // min y, with y + x/1000 ≥ 0.05, so x = 50 makes it 0. Two rows with no cost keep presolve from
    // solving it all.
    ProgramBuilder builder = new ProgramBuilder();
    builder.term(builder.column(1, 0, Double.POSITIVE_INFINITY), 1);
    builder.term(builder.column(0, 0, Double.POSITIVE_INFINITY), 0.001);
    builder.row(0.05, Double.POSITIVE_INFINITY);
    IntStream.range(0, 12).forEach(j -> builder.column(0, 0, 3));
    Random random = new Random(1);
    for (int row = 0; row < 2; row++) {
      int[] weights = random.ints(12, 5, 40).toArray();
      IntStream.range(0, 12).forEach(j -> builder.term(2 + j, weights[j]));
      builder.row(IntStream.of(weights).sum(), IntStream.of(weights).sum() + 3);
    }
    double[] start = Vectors.of(14, j -> j == 0 ? 0.015 : j == 1 ? 35 : 1);
    Search search = new Search(IntStream.range(1, 14).toArray(), 0, 1e-9, 10_000, start, true);

    for (Solver solver : List.<Solver>of(rig.highs, rig.scip)) {
      try (Engine engine = solver.start()) {
        Solution solution = engine.search(builder.program(), search);

        assertThat(solution.status()).isEqualTo(Solution.Status.OPTIMAL);
        assertThat(solution.bound()).as(solver.name()).isCloseTo(0, within(1e-9));
        assertThat(solution.objective()).as(solver.name()).isCloseTo(0, within(1e-9));
      }
    }
  }
}
