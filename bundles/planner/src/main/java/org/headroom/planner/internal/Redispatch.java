package org.headroom.planner.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.api.formulation.Span;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Solution;

/** One block with its fleet and its commitment fixed, dispatched at any prices on the limits. */
final class Redispatch {
  private final Backend backend;
  private final Part part;
  private final Presolve.Reduced reduced;
  private byte[] basis = new byte[0];

  /** A dispatch, and the duals of the block's priced rows in it. */
  @SuppressWarnings("ArrayRecordComponent")
  record Solved(Dispatch dispatch, double[] duals) {}

  /** The commitment is that of {@code values}, which has all of the block's columns. */
  Redispatch(Backend backend, Model model, int block, double[] fleet, double[] values) {
    this.backend = backend;
    part = model.blocks().get(block);
    LinearProgram program = part.program();
    double[] lower = program.lower().clone();
    double[] upper = program.upper().clone();
    double[] links = Blocks.links(part, fleet);
    for (int i = 0; i < links.length; i++) {
      int j = part.links().get(i).column();
      lower[j] = links[i];
      upper[j] = links[i];
    }
    for (int j : part.columns(Span.Role.WHOLE)) {
      lower[j] = Math.rint(values[j]);
      upper[j] = lower[j];
    }
    Arrays.stream(part.columns(Span.Role.FORBIDDEN)).forEach(j -> upper[j] = 0);
    BitSet lowersUse = Blocks.lowersUse(part);
    reduced =
        Presolve.of(
            new LinearProgram(program.cost(), lower, upper, program.rows()),
            model.pricedRows(block),
            j -> program.cost()[j] >= 0 && !lowersUse.get(j));
  }

  /**
   * Solves at each set of prices, indexed by the block's uses. Returns nothing if the commitment is
   * infeasible.
   */
  List<Solved> at(List<double[]> priceSets) {
    List<Solved> all = new ArrayList<>();
    try (Lp lp = new Lp(backend, reduced.program())) {
      lp.startFrom(basis);
      for (double[] prices : priceSets) {
        double[] costs =
            Lp.pick(Blocks.priced(part, part.program().cost(), prices), reduced.columns());
        lp.price(Arrays.copyOf(costs, reduced.program().columns()));
        Solution solution = lp.solve();
        if (!solution.hasValues()) {
          return all;
        }
        all.add(
            new Solved(
                Blocks.dispatch(part, part.program().cost(), reduced.expand(solution.values())),
                Lp.pick(solution.duals(), reduced.rows())));
      }
      basis = lp.saveBasis();
    }
    return all;
  }
}
