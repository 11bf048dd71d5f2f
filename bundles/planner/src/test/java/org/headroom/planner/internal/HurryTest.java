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

/** The way to a first plan under a short time limit, counted in passes and not in seconds. */
class HurryTest extends RigTest {
  /** In a hurry from the start, and out of time as soon as there is a plan. */
  private static final class Rush implements Benders.Listener {
    private final IncumbentAndBound board;
    private int passes;

    Rush(IncumbentAndBound board) {
      this.board = board;
    }

    @Override
    public void step(String phase, String detail) {
      if (board.hasPlan()) {
        throw new RunStopped();
      }
    }

    @Override
    public void passed(double seconds) {
      passes++;
    }

    @Override
    public boolean hurried() {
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
    DeployedSolvers roster = new DeployedSolvers();
    roster.add(rig.highs);
    PlanMonitor monitor = new PlanMonitor() {};
    Clock clock = new Clock(null, monitor);
    IncumbentAndBound board = new IncumbentAndBound(study, new PlanAuditor(), monitor, clock);
    Rush rush = new Rush(board);
    try (Backend backend = new Backend(roster, study.scenario().solve(), clock, what -> {})) {
      Model model = rig.formulation.formulate(study, Formulator.Form.COMPACT);
      Model sketch = rig.formulation.formulate(study, Formulator.Form.SKETCH);
      Start start =
          CoarseModel.solve(backend, sketch, () -> model, (phase, detail) -> {}, null)
              .orElseThrow();
      board.measureIn(model);
      Decomposition decomposition =
          new Decomposition(new Benders(backend, model, 1, rush), board, 1e-3);

      assertThatThrownBy(() -> decomposition.solve(start, () -> false))
          .isInstanceOf(RunStopped.class);
    }

    assertThat(board.hasPlan()).isTrue();
    assertThat(rush.passes).isLessThanOrEqualTo(3);
  }
}
