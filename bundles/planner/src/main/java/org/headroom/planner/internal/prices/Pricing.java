package org.headroom.planner.internal.prices;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Model;
import org.headroom.api.plan.Prices;
import org.headroom.api.solver.Solution;
import org.headroom.planner.internal.lp.Vectors;
import org.headroom.planner.internal.master.MasterProblem;

/** Reads a plan's prices from the master that found its cheapest dispatch. */
public final class Pricing {
  private Pricing() {}

  /**
   * Each block's duals are those of its cuts, weighted as the master weights them. Together they
   * are a dual solution of the entire linear program.
   *
   * @param duals for each of the master's cuts, those of its block's priced rows
   */
  public static Optional<Prices> of(MasterProblem master, Solution solution, List<double[]> duals) {
    Model model = master.model();
    List<double[]> byBlock =
        IntStream.range(0, model.blocks().size())
            .mapToObj(b -> new double[model.pricedRows(b).length])
            .toList();
    double[] weights = master.cutWeights(solution);
    for (int i = 0; i < weights.length; i++) {
      Vectors.addTo(byBlock.get(master.cuts().get(i).block()), weights[i], duals.get(i));
    }
    return model.prices(
        byBlock,
        master.prices(solution),
        Vectors.of(
            model.fleet().program().rows().count(), r -> solution.duals()[r] * MasterProblem.UNIT));
  }
}
