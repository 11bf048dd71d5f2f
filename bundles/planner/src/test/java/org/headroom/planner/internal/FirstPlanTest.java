package org.headroom.planner.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicBoolean;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.Plan;
import org.headroom.api.plan.PlanMonitor;
import org.headroom.api.plan.Progress;
import org.headroom.audit.internal.PlanAuditor;
import org.headroom.example.internal.SyntheticCase;
import org.headroom.planner.internal.run.Parameters;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A large model gets a plan before its bound, which is seen in the order of events, not in seconds.
 */
class FirstPlanTest extends RigTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "{}",
        "{'policy':{'rps':0.5}}",
        "{'policy':{'rps':0.5},'generators':{'new_wind':{'unit_mw':1500}}}"
      })
  void anAuditedPlanComesBeforeTheFirstBound(String scenario) {
    Study study = Rig.inline(new SyntheticCase().files(3), scenario);
    MilpPlanner planner =
        new MilpPlanner(
            rig.formulation, new PlanAuditor(), Parameters.DEFAULT.with("firstPlanRows", 0));
    planner.addSolver(rig.highs);
    AtomicBoolean bounded = new AtomicBoolean();
    Outcome outcome =
        planner.plan(
            study,
            null,
            new PlanMonitor() {
              @Override
              public void progress(Progress progress) {
                bounded.compareAndSet(false, progress.phase().equals("bound"));
              }

              @Override
              public boolean cancelled() {
                return bounded.get();
              }
            });
    Plan plan = Rig.audited(study, outcome);
    assertThat(plan.status()).isEqualTo(Plan.Status.FEASIBLE);
    assertThat(plan.lowerBoundUsd()).isInfinite();
  }
}
