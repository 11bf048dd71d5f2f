package org.headroom.planner.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.headroom.api.plan.Plan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The synthetic triangle against the bounds and plans of an independent implementation, in M$. */
class KnownGridsTest extends RigTest {

  private static final String MERIT = "{'operations':'merit_order'}";

  private void check(double bound, double cost, String... scenarios) throws IOException {
    Plan plan = rig.plan(Rig.shared("triangle", scenarios));
    assertThat(plan.status()).isEqualTo(Plan.Status.OPTIMAL);
    assertThat(plan.schedule().totalCostUsd() / 1e6).isGreaterThan(bound * (1 - 2e-6));
    assertThat(plan.lowerBoundUsd() / 1e6).isLessThan(cost * (1 + 2e-6));
    assertThat(plan.prices()).isNotNull();
  }

  @Test
  void unitCommitment() throws IOException {
    check(1030.660, 1034.768, "{'solve':{'gap':0.015}}");
  }

  @ParameterizedTest
  @CsvSource({"highs,decomposed", "highs,monolithic", "scip,decomposed", "scip,monolithic"})
  void meritOrder(String solver, String method) throws IOException {
    check(1007.000, 1007.001, MERIT, Rig.by(solver, method), "{'solve':{'gap':1e-5}}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"decomposed", "monolithic"})
  void pathway(String method) throws IOException {
    check(19_591.807, 19_591.808, "pathway.json", MERIT, Rig.by("highs", method));
  }
}
