package org.headroom.planner.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.headroom.api.formulation.BlockScope;
import org.headroom.api.formulation.Budget;
import org.headroom.api.formulation.ConstraintFamily;
import org.headroom.api.formulation.Expression;
import org.headroom.api.formulation.FleetScope;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Study;
import org.headroom.api.plan.CostComponent;
import org.headroom.api.plan.Quantity;
import org.headroom.api.plan.Schedule;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ContributedFamilyTest extends RigTest {
  /** Needs a new unit of g0 and six available at all times, and limits and taxes their energy. */
  private static final ConstraintFamily MUST_RUN =
      new ConstraintFamily() {
        @Override
        public String name() {
          return "must run";
        }

        @Override
        public void fleet(FleetScope scope) {
          scope.atLeast(scope.built(scope.study().clusters().get(0)), Expression.constant(1));
        }

        @Override
        public void block(BlockScope scope) {
          Cluster first = scope.study().clusters().get(0);
          scope.atLeast(scope.available(first), Expression.constant(6));
          for (int t = 0; t < scope.block().hours(); t++) {
            Expression output = scope.of(first, Quantity.OUTPUT_MW).at(t);
            scope.use(new Budget("the water permit", "MWh", 500_000, null), t, output);
            scope.charge(t, output.times(2));
          }
        }
      };

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void bothMethodsKeepItsRules(int seed) {
    rig.formulation.addFamily(MUST_RUN);
    try {
      String soft = "{'system':{'unserved_usd_per_mwh':3000}}";
      Study study = Rig.inline(RandomSystem.of(seed), soft);
      Schedule schedule = rig.plan(study).schedule();
      double mwh =
          IntStream.range(0, study.blocks().size())
              .mapToDouble(
                  b ->
                      study.blocks().get(b).weight()
                          * schedule
                              .blocks()
                              .get(b)
                              .clusters()
                              .get(0)
                              .hourly()
                              .get(Quantity.OUTPUT_MW)
                              .sum())
              .sum();
      assertThat(schedule.fleet().get(0).installedUnits()).isGreaterThanOrEqualTo(6);
      assertThat(mwh).isLessThanOrEqualTo(500_000.1);
      assertThat(schedule.costsUsd().get(CostComponent.CONTRIBUTED))
          .isCloseTo(2 * mwh, within(1.0));
      assertThat(
              rig.plan(Rig.inline(RandomSystem.of(seed), soft, Rig.by("highs", "monolithic")))
                  .schedule()
                  .totalCostUsd())
          .isCloseTo(schedule.totalCostUsd(), withinPercentage(0.11));
    } finally {
      rig.formulation.removeFamily(MUST_RUN);
    }
  }
}
