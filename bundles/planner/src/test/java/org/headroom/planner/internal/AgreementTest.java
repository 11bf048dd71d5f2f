package org.headroom.planner.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.formulation.Formulator;
import org.headroom.api.formulation.Model;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.Plan;
import org.headroom.api.solver.Engine;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Rows;
import org.headroom.api.solver.Search;
import org.headroom.api.solver.Session;
import org.headroom.api.solver.Solution;
import org.headroom.planner.internal.lp.ExtensiveForm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** On random small systems, every method and solver must agree. */
class AgreementTest extends RigTest {
  static IntStream seeds() {
    return IntStream.range(Integer.getInteger("seeds.from", 0), Integer.getInteger("seeds.to", 18));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void methodsAndSolversAgree(int seed) {
    String solver = seed % 3 == 0 ? "scip" : "highs";
    Study monolithic =
        Rig.inline(
            RandomSystem.of(seed),
            Rig.by(seed % 2 == 0 ? "scip" : "highs", "monolithic"),
            "{'solve':{'gap':1e-5}}");
    Study decomposed = Rig.inline(RandomSystem.of(seed), Rig.by(solver, "decomposed"));
    Outcome reference = rig.solve(monolithic);
    if (reference instanceof Outcome.Infeasible infeasible) {
      assertThat(infeasible.reasons()).isNotEmpty();
      assertThat(rig.solve(decomposed)).isInstanceOf(Outcome.Infeasible.class);
      return;
    }
    Plan known = Rig.audited(monolithic, reference);
    Plan plan = rig.plan(decomposed);
    assertThat(plan.status()).isEqualTo(Plan.Status.OPTIMAL);
    double cost = known.schedule().totalCostUsd();
    assertThat(plan.history())
        .allSatisfy(
            point ->
                assertThat(Objects.requireNonNullElse(point.lowerBoundUsd(), 0.0))
                    .isLessThanOrEqualTo(cost * (1 + 1e-6)));
    assertThat(plan.schedule().totalCostUsd())
        .isBetween(known.lowerBoundUsd() * (1 - 1e-6), cost / (1 - 0.001001));
  }

  @Test
  void theCompactFormHasThePlainFormsOptimum() {
    try (Engine engine = rig.highs.start()) {
      for (int seed = 100; seed < 112; seed++) {
        Study study =
            Rig.inline(
                RandomSystem.of(seed),
                "{'system':{'unserved_usd_per_mwh':3000,'planning_margin':null}}");
        double[] costs =
            Stream.of(Formulator.Form.PLAIN, Formulator.Form.COMPACT)
                .map(form -> new ExtensiveForm(rig.formulation.formulate(study, form)))
                .mapToDouble(
                    milp ->
                        engine
                            .search(
                                milp.program,
                                new Search(
                                    milp.integerColumns(),
                                    1e-6,
                                    0,
                                    Integer.MAX_VALUE,
                                    new double[0]))
                            .objective())
                .toArray();
        assertThat(costs[1])
            .as("seed %d", seed)
            .isFinite()
            .isCloseTo(costs[0], withinPercentage(2e-4));
      }
    }
  }

  @Test
  void anImpliedRowCutsOffNothingThatTheBlockAllows() {
    int checked = 0;
    try (Engine engine = rig.highs.start()) {
      for (int seed = 200; seed < 230; seed++) {
        Model model =
            rig.formulation.formulate(
                Rig.inline(RandomSystem.of(seed)),
                seed % 2 == 0 ? Formulator.Form.PLAIN : Formulator.Form.COMPACT);
        LinearProgram block = model.blocks().get(0).program();
        Rows implied = model.impliedRows(0).orElseThrow();
        for (int r = 0; r < implied.count(); r++) {
          double[] cost = new double[block.columns()];
          for (int k = implied.start()[r]; k < implied.start()[r + 1]; k++) {
            cost[implied.column()[k]] = -implied.value()[k];
          }
          try (Session most =
              engine.load(new LinearProgram(cost, block.lower(), block.upper(), block.rows()))) {
            Solution solution = most.solve();
            assertThat(solution.hasValues()).as("seed %d", seed).isTrue();
            assertThat(-solution.objective())
                .as("seed %d", seed)
                .isLessThan(implied.upper()[r] + 1e-7);
          }
          checked++;
        }
      }
    }
    assertThat(checked).isGreaterThan(30);
  }

  @Test
  void twoCopiesOfAYearCostTheSameAsOne() {
    String exact = "{'solve':{'gap':1e-6},'system':{'unserved_usd_per_mwh':3000}}";
    String twice =
        "{'years':[{'timeseries':'timeseries.csv','probability':0.3},{'timeseries':'timeseries.csv','probability':0.7}]}";
    for (int seed = 0; seed < 3; seed++) {
      assertThat(
              rig.plan(Rig.inline(RandomSystem.of(seed), exact, twice)).schedule().totalCostUsd())
          .isCloseTo(
              rig.plan(Rig.inline(RandomSystem.of(seed), exact)).schedule().totalCostUsd(),
              withinPercentage(3e-4));
    }
  }
}
