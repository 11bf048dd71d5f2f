package org.headroom.planner.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Formulator;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.api.formulation.Span;
import org.headroom.api.input.BadInputException;
import org.headroom.api.model.Study;
import org.headroom.api.plan.PlanMonitor;
import org.headroom.api.solver.LinearProgram;
import org.headroom.planner.internal.lp.Backend;
import org.headroom.planner.internal.lp.DeployedSolvers;
import org.headroom.planner.internal.lp.Lp;
import org.headroom.planner.internal.lp.Vectors;
import org.headroom.planner.internal.master.MasterProblem;
import org.headroom.planner.internal.master.NearestFleet;
import org.headroom.planner.internal.run.Clock;
import org.headroom.planner.internal.run.Parameters;
import org.headroom.planner.internal.subproblem.Allocation;
import org.headroom.planner.internal.subproblem.Blocks;
import org.headroom.planner.internal.subproblem.Cut;
import org.headroom.planner.internal.subproblem.LocalSubproblems;
import org.headroom.planner.internal.subproblem.Request;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A block's cut against its program as written, with no budget rows, lazy rows or moved bounds. */
class CutValidityTest extends RigTest {
  private static final double PENALTY = 1e4;

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5})
  void aCutTouchesTheCostAtItsPointAndIsBelowItElsewhere(int seed) throws BadInputException {
    Study study =
        seed % 2 == 0
            ? Rig.inline(RandomSystem.of(seed))
            : new RandomGrid(seed, false).entire().study();
    Model model = rig.formulation.formulate(study, Formulator.Form.COMPACT);
    Part block = model.blocks().get(0);
    SplittableRandom random = new SplittableRandom(seed);
    DeployedSolvers solvers = new DeployedSolvers();
    solvers.add(seed % 3 == 0 ? rig.scip : rig.highs);
    PlanMonitor none = new PlanMonitor() {};
    try (Backend backend =
            new Backend(
                solvers, study.scenario().solve(), new Clock(null, none), none, what -> {});
        LocalSubproblems subproblems =
            new LocalSubproblems(backend, model, Parameters.DEFAULT, 1)) {
      List<double[]> points =
          IntStream.range(0, 6).mapToObj(i -> links(backend, model, random)).toList();
      for (double[] links : points) {
        int uses = block.uses().size();
        double[] low = Vectors.of(uses, u -> random.nextDouble(50));
        Allocation allocation =
            new Allocation(
                links,
                Vectors.of(uses, u -> random.nextDouble(-1e4, 1e4)),
                low,
                Vectors.of(uses, u -> low[u] + random.nextDouble(50)),
                PENALTY);
        Cut cut = subproblems.solve(List.of(new Request.Relaxation(0, allocation))).get(0).cut();
        double cost = cost(backend, block, links, cut.prices());
        assertThat(cut.at(links)).isCloseTo(cost, within(1e-6 * (1 + Math.abs(cost))));
        for (double[] other : points) {
          double there = cost(backend, block, other, cut.prices());
          assertThat(cut.at(other))
              .isLessThanOrEqualTo(there + 1e-6 * (1 + Math.abs(there) + Math.abs(cost)));
        }
      }
    }
  }

  /** Those of a fleet that keeps its own rows, with about half of its decisions at 0. */
  private static double[] links(Backend backend, Model model, SplittableRandom random) {
    double[] wanted =
        Vectors.of(
            model.fleet().program().columns(),
            j -> random.nextBoolean() ? 0 : random.nextDouble(8));
    return Blocks.links(
        model.blocks().get(0),
        NearestFleet.to(backend, new MasterProblem(model), wanted, new int[0]).orElseThrow());
  }

  private static double cost(Backend backend, Part block, double[] links, double[] prices) {
    LinearProgram written = block.program();
    double[] costs = Blocks.priced(block, prices);
    Arrays.stream(block.columns(Span.Role.FORBIDDEN)).forEach(j -> costs[j] += PENALTY);
    LinearProgram priced =
        new LinearProgram(costs, written.lower(), written.upper(), written.rows());
    double constants = Vectors.dot(prices, Blocks.uses(block, new double[costs.length]));
    return block.offset()
        + constants
        + Lp.solveOnce(backend, Blocks.withLinks(block, priced, links)).objective();
  }
}
