package org.headroom.planner.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.Plan;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A system of about 400 MW has the same plan at 400 W, at 400 GW and at 40 TW. */
class SystemSizeTest extends RigTest {
  private static final double[] FACTORS = {1e-6, 1e-3, 1e3, 1e5};

  /** Each method in each mode of operations, in turn. */
  static IntStream seeds() {
    return IntStream.range(Integer.getInteger("seeds.from", 0), Integer.getInteger("seeds.to", 8));
  }

  private static Study study(int seed, double factor, String more) {
    String operations = seed % 4 < 2 ? "unit_commitment" : "merit_order";
    return Rig.inline(
        ScaledSystem.of(RandomSystem.of(seed), factor),
        Rig.by(seed % 5 == 0 ? "scip" : "highs", seed % 2 == 0 ? "decomposed" : "monolithic"),
        "{'operations':'" + operations + "','solve':{'gap':1e-6}}",
        more);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theSameSystemAtAnySizeHasTheSamePlan(int seed) {
    Study original = study(seed, 1, "{}");
    Outcome known = rig.solve(original);
    for (double factor : FACTORS) {
      Study scaled = study(seed, factor, "{}");
      if (known instanceof Outcome.Infeasible) {
        assertThat(rig.solve(scaled)).as("times %s", factor).isInstanceOf(Outcome.Infeasible.class);
        continue;
      }
      Plan due = Rig.audited(original, known);
      Plan plan = rig.plan(scaled);
      assertThat(plan.status()).as("times %s", factor).isEqualTo(Plan.Status.OPTIMAL);
      assertThat(plan.warnings()).as("times %s", factor).hasSameSizeAs(due.warnings());
      assertThat(plan.schedule().fleet()).as("times %s", factor).isEqualTo(due.schedule().fleet());
      assertThat(plan.schedule().totalCostUsd() / factor)
          .as("times %s", factor)
          .isCloseTo(due.schedule().totalCostUsd(), withinPercentage(2e-4));
    }
  }

  /** The audit holds a small unit to a small tolerance, which the solvers must still meet. */
  @ParameterizedTest
  @MethodSource("seeds")
  void aKilowattUnitInALargeSystemPassesTheAudit(int seed) {
    String small =
        "{'system':{'unserved_usd_per_mwh':3000,'planning_margin':null},'solve':{'gap':1e-4},"
            + "'policy':{'rps':0,'carbon_cap_mt':null},'generators':{"
            + "'g1':{'unit_mw':0.001,'units':1,'no_load_fuel_mmbtu_per_hour':0,'start_cost_usd':0},"
            + "'battery':{'unit_mw':0.002,'units':1}}}";
    assertOptimalAndClean(study(seed, 150, small));
  }

  /** A solver's error in a count of units is magnified by the size of the unit. */
  @ParameterizedTest
  @MethodSource("seeds")
  void aUnitFarLargerThanTheDemandPassesTheAudit(int seed) {
    String large =
        "{'system':{'unserved_usd_per_mwh':3000,'planning_margin':null},'solve':{'gap':1e-4},"
            + "'policy':{'rps':0,'carbon_cap_mt':null},'generators':{"
            + "'g0':{'unit_mw':100,'min_output_share':0},'g1':{'unit_mw':50,'units':1,'min_output_share':0}}}";
    assertOptimalAndClean(study(seed, 1e-2, large));
  }

  /** One fuel is paid for being burnt and removes CO2, which a cap of 0 sets against the other. */
  @ParameterizedTest
  @MethodSource("seeds")
  void creditsAndRemovalsPassTheAuditAtAnySize(int seed) {
    String credits =
        "{'system':{'unserved_usd_per_mwh':3000},'policy':{'carbon_cap_mt':0},'solve':{'gap':1e-4},"
            + "'fuels':{'coal':{'price_usd_per_mmbtu':-1,'co2_t_per_mmbtu':-0.02}}}";
    assertOptimalAndClean(study(seed, 1e-5, credits));
    assertOptimalAndClean(study(seed, 1e4, credits));
  }

  private void assertOptimalAndClean(Study study) {
    Plan plan = rig.plan(study);
    assertThat(plan.status()).isEqualTo(Plan.Status.OPTIMAL);
    assertThat(plan.warnings()).noneMatch(warning -> warning.contains("audit"));
  }
}
