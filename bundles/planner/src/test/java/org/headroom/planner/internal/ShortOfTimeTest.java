package org.headroom.planner.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.headroom.api.formulation.Formulator;
import org.headroom.api.formulation.Model;
import org.headroom.api.model.Study;
import org.headroom.api.plan.PlanMonitor;
import org.headroom.audit.internal.PlanAuditor;
import org.headroom.example.internal.SyntheticCase;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reaching a first plan under a short time limit, counted in passes and not in seconds. */
class ShortOfTimeTest extends RigTest {
  /** Short of time from the start, and out of time as soon as there is a plan. */
  private static final class ShortOfTimeListener implements Benders.Listener {
    private final IncumbentAndBound incumbent;
    private int passes;

    ShortOfTimeListener(IncumbentAndBound incumbent) {
      this.incumbent = incumbent;
    }

    @Override
    public void step(String phase, String detail) {
      if (incumbent.hasPlan()) {
        throw new RunStopped();
      }
    }

    @Override
    public void passEnded(double seconds) {
      passes++;
    }

    @Override
    public boolean shortOfTime() {
      return true;
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{}",
        "{'policy':{'rps':0.5}}",
        "{'policy':{'rps':0.5},'generators':{'new_wind':{'unit_mw':1500}}}"
      })
  void aFirstPlanTakesOnePassEachForTheStartTheBuildsAndMaintenance(String scenario) {
    Study study = Rig.inline(new SyntheticCase().files(3), scenario);
    DeployedSolvers deployedSolvers = new DeployedSolvers();
    deployedSolvers.add(rig.highs);
    PlanMonitor monitor = new PlanMonitor() {};
    Clock clock = new Clock(null, monitor);
    IncumbentAndBound incumbent = new IncumbentAndBound(study, new PlanAuditor(), monitor, clock);
    ShortOfTimeListener listener = new ShortOfTimeListener(incumbent);
    try (Backend backend =
        new Backend(deployedSolvers, study.scenario().solve(), clock, monitor, what -> {})) {
      Model model = rig.formulation.formulate(study, Formulator.Form.COMPACT);
      Model coarse = rig.formulation.formulate(study, Formulator.Form.SKETCH);
      StartingPoint start =
          CoarseModel.solve(backend, coarse, () -> model, (phase, detail) -> {}, null)
              .orElseThrow();
      incumbent.useUnitsOf(model);
      Decomposition decomposition =
          new Decomposition(new Benders(backend, model, 1, listener), incumbent, 1e-3);

      assertThatThrownBy(() -> decomposition.solve(start, () -> false))
          .isInstanceOf(RunStopped.class);
    }

    assertThat(incumbent.hasPlan()).isTrue();
    assertThat(listener.passes).isLessThanOrEqualTo(3);
  }
}
