package org.headroom.planner.internal;

import java.util.Arrays;
import org.headroom.api.formulation.Model;
import org.headroom.api.solver.Search;
import org.headroom.api.solver.Solution;

/** Hands the whole MILP to the solver, starting from the best plan if there is one. */
final class Monolith {
  private Monolith() {}

  static Solution.Status solve(
      Backend backend, Model model, IncumbentAndBound board, double gap, int nodes) {
    board.measureIn(model);
    board.step("whole model", "in the solver");
    ExtensiveForm assembly = new ExtensiveForm(model);
    double[] start =
        board.hasPlan() ? assembly.join(board.bestFleet(), board.bestBlocks()) : new double[0];
    // Solvers measure a gap in slightly different ways, so a little less is asked of them.
    Solution solution =
        backend.search(assembly.program, new Search(assembly.whole(), 0.98 * gap, 0, nodes, start));
    board.prove(solution.bound());
    if (solution.hasValues() && !offer(model, assembly, board, solution)) {
      // A search's tolerances are looser than a linear solve's.
      try (Lp fixed = new Lp(backend, assembly.program)) {
        Arrays.stream(assembly.whole()).forEach(j -> fixed.fix(j, Math.rint(solution.values()[j])));
        Solution exact = fixed.solve();
        if (exact.hasValues()) {
          offer(model, assembly, board, exact);
        }
      }
    }
    return solution.status();
  }

  private static boolean offer(
      Model model, ExtensiveForm assembly, IncumbentAndBound board, Solution solution) {
    return board.offer(
        model, assembly.fleet(solution.values()), assembly.blocks(solution.values()));
  }
}
