package org.headroom.planner;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Function;
import org.headroom.api.formulation.Formulator;
import org.headroom.api.formulation.Part;
import org.headroom.api.model.Study;
import org.headroom.api.plan.PlanMonitor;
import org.junit.jupiter.api.Test;

class MemoryTest extends RigTest {
  /**
   * How many of the first study's cuts, one lifted and one not, a checkpoint brings to the second.
   */
  private int carried(String first, String second, boolean fleetToo) {
    Memory memory =
        with(
            first,
            benders -> {
              Part block = benders.model.blocks().get(0);
              Cut cut =
                  new Cut(
                      0, 1, new double[block.uses().size()], 1, new double[block.links().size()]);
              benders.master.add(List.of(cut));
              benders.master.addLifted(List.of(cut));
              return Memory.read(Memory.of(benders, Start.anyFleet(benders).orElseThrow()).save())
                  .orElseThrow();
            });
    return with(
        second,
        benders -> {
          assertThat(memory.restore(benders).isPresent()).isEqualTo(fleetToo);
          return benders.master.cuts().size();
        });
  }

  private <T> T with(String scenario, Function<Benders, T> work) {
    Study study = Rig.inline(RandomSystem.of(1), scenario);
    Roster roster = new Roster();
    roster.add(rig.highs);
    try (Backend backend =
        new Backend(
            roster, study.scenario().solve(), new Clock(null, new PlanMonitor() {}), what -> {})) {
      return work.apply(
          new Benders(
              backend,
              rig.formulation.formulate(study, Formulator.Form.COMPACT),
              1,
              (phase, detail) -> {}));
    }
  }

  @Test
  void aRelaxedCutSurvivesAChangeToTheFleetsCostsOrTheCap() {
    assertThat(
            carried(
                "{'system':{'wacc':0.05},'policy':{'carbon_cap_mt':1}}",
                "{'system':{'wacc':0.1},'policy':{'carbon_cap_mt':1}}",
                true))
        .isEqualTo(1);
    assertThat(carried("{'policy':{'carbon_cap_mt':1}}", "{'policy':{'carbon_cap_mt':2}}", false))
        .isEqualTo(1);
  }

  @Test
  void noCutSurvivesAChangeToItsBlock() {
    assertThat(carried("{}", "{'system':{'demand_scale':0.999}}", false)).isZero();
  }
}
