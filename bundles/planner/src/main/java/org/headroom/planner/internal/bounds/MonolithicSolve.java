package org.headroom.planner.internal.bounds;

import java.util.Arrays;
import org.headroom.api.formulation.Model;
import org.headroom.api.solver.Search;
import org.headroom.api.solver.Solution;
import org.headroom.planner.internal.lp.Backend;
import org.headroom.planner.internal.lp.ExtensiveForm;
import org.headroom.planner.internal.lp.Lp;
import org.headroom.planner.internal.run.IncumbentAndBound;

/** Hands the entire MILP to the solver, starting from the incumbent if there is one. */
public final class MonolithicSolve {
  private MonolithicSolve() {}

  public static Solution.Status solve(
      Backend backend, Model model, IncumbentAndBound incumbent, double gap, int nodes) {
    incumbent.useUnitsOf(model);
    incumbent.step("whole model", "in the solver");
    ExtensiveForm extensiveForm = new ExtensiveForm(model);
    double[] start =
        incumbent.hasPlan()
            ? extensiveForm.join(incumbent.bestFleet(), incumbent.bestBlocks())
            : new double[0];
    // Solvers measure a gap in slightly different ways, so a little less is asked of them.
    Solution solution =
        backend.search(
            extensiveForm.program,
            new Search(extensiveForm.integerColumns(), 0.98 * gap, 0, nodes, start));
    incumbent.updateBound(solution.bound());
    if (solution.hasValues() && !offer(model, extensiveForm, incumbent, solution)) {
      // A MILP solver's tolerances are looser than an LP solver's.
      try (Lp fixed = new Lp(backend, extensiveForm.program)) {
        Arrays.stream(extensiveForm.integerColumns())
            .forEach(j -> fixed.fix(j, Math.rint(solution.values()[j])));
        Solution exact = fixed.solve();
        if (exact.hasValues()) {
          offer(model, extensiveForm, incumbent, exact);
        }
      }
    }
    return solution.status();
  }

  private static boolean offer(
      Model model, ExtensiveForm extensiveForm, IncumbentAndBound incumbent, Solution solution) {
    return incumbent.offer(
        model, extensiveForm.fleet(solution.values()), extensiveForm.blocks(solution.values()));
  }
}
