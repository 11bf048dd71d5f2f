package org.headroom.planner.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.headroom.api.formulation.Formulator;
import org.headroom.api.formulation.Model;
import org.headroom.api.input.BadInputException;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.PlanMonitor;
import org.headroom.audit.internal.PlanAuditor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An infeasible grid names the zone, the policy or the period, and the amount. */
class InfeasibleGridTest extends RigTest {

  /**
   * For 1,000 hours the zone b needs 200 MW. Gas in a emits 0.5 t/MWh, and up to 100 MW of clean
   * plant can be built in b.
   */
  private static SmallCase grid(double lineMw) {
    return new SmallCase()
        .zone("a")
        .zone("b")
        .line("a", "b", "capacity_mw=" + lineMw)
        .row("gas", "zone=a units=3 unit_mw=100 fuel=gas heat_rate_mmbtu_per_mwh=10")
        .row("clean", "zone=b max_new_units=1 unit_mw=100 divisible=true capital_usd_per_kw=900")
        .series("block,weight,a,b", "1,1000,0,200")
        .set("system.unserved_usd_per_mwh=null");
  }

  private void says(SmallCase small, String... parts) throws BadInputException {
    for (String method : List.of("decomposed", "monolithic")) {
      Outcome outcome = rig.solve(small.set("solve.method=" + method).study());
      assertThat(outcome).as(method).isInstanceOf(Outcome.Infeasible.class);
      assertThat(((Outcome.Infeasible) outcome).reasons())
          .singleElement()
          .asString()
          .contains(parts);
    }
  }

  @Test
  void aZoneThatCannotImportEnough() throws BadInputException {
    says(grid(70), "zone \"b\"", "30 MW");
  }

  @Test
  void aZoneWhoseNeighbourHasTooLittle() throws BadInputException {
    says(
        grid(900)
            .set(
                "generators.gas.units=0",
                "generators.gas.max_new_units=1",
                "generators.gas.unit_mw=60"),
        "zone \"b\"",
        "40 MW");
  }

  @Test
  void aZoneThatCannotExportItsMustRunOutput() throws BadInputException {
    says(
        grid(120).set("generators.gas.must_run=true", "generators.gas.min_output_share=0.5"),
        "surplus in the zone \"a\"",
        "30 MW");
  }

  @Test
  void aCapOutOfReach() throws BadInputException {
    says(
        grid(900).policy("tight", "kind=co2_cap_mt value=0.02 zones=a"),
        "policy \"tight\"",
        "30 kt");
  }

  @Test
  void aShareOutOfReach() throws BadInputException {
    says(
        grid(900).policy("green", "kind=energy_share value=0.6 generators=clean"),
        "policy \"green\"",
        "20,000 MWh");
  }

  @Test
  void aMarginOutOfReach() throws BadInputException {
    says(grid(900).policy("firm", "kind=hourly_margin value=1.25"), "policy \"firm\"", "50 MW");
  }

  @Test
  void aMinimumBuildOutOfReach() throws BadInputException {
    says(
        grid(900).policy("least", "kind=min_capacity_mw value=130 generators=clean"),
        "policy \"least\"",
        "30 MW");
  }

  @Test
  void twoCapacityPoliciesInConflict() throws BadInputException {
    says(
        grid(900)
            .policy("least", "kind=min_capacity_mw value=80 generators=clean")
            .policy("idle", "kind=min_capacity_mw value=1")
            .policy("most", "kind=max_capacity_mw value=55 zones=b"),
        "policy \"least\" and the policy \"most\"",
        "25 MW");
  }

  @ParameterizedTest
  @ValueSource(strings = {"perfect", "myopic"})
  void aLaterPeriodsCap(String foresight) throws BadInputException {
    says(
        grid(900)
            .policy("tight", "kind=co2_cap_mt value=1")
            .scenario(
                "{'foresight':'"
                    + foresight
                    + "','periods':[{'year':2030,'years':5},{'year':2035,'years':5,'scenario':{'policies':{'tight':{'value':0.02}}}}]}"),
        "Period 2035: ",
        "policy \"tight\"",
        "30 kt");
  }

  @Test
  void aLimitBelowWhatMyopicForesightBuiltBefore() throws BadInputException {
    says(
        grid(150)
            .scenario(
                "{'foresight':'myopic','periods':[{'year':2030,'years':5},{'year':2035,'years':5,'scenario':{'system':{'demand_scale':0.5},'generators':{'clean':{'max_new_units':0.2}}}}]}"),
        "Period 2035: ",
        "\"clean\"",
        "0.8 units");
  }

  @Test
  void aMinimumBuildThatOutlivesALaterMaximum() throws BadInputException {
    says(
        grid(900)
            .policy("least", "kind=min_capacity_mw value=80 generators=clean")
            .policy("most", "kind=max_capacity_mw zones=b")
            .scenario(
                "{'periods':[{'year':2030,'years':5},{'year':2035,'years':5,'scenario':{'policies':{'least':{'value':null},'most':{'value':55}}}}]}"),
        "\"least\" in 2030",
        "\"most\" in 2035",
        "life_years",
        "cannot be met together");
  }

  @Test
  void aFormulatorThatKnowsNoGridsCannotProveOneInfeasible() throws BadInputException {
    Formulator old =
        new Formulator() {
          @Override
          public Model formulate(Study study, Form form) {
            throw new AssertionError();
          }

          @Override
          public List<String> obstacles(Study study) {
            return List.of("too little plant");
          }
        };
    Study grid = new RandomGrid(1, false).entire().study();
    Outcome verdict =
        new MilpPlanner(old, new PlanAuditor()).plan(grid, null, new PlanMonitor() {});
    assertThat(grid.features()).isNotEmpty();
    assertThat(((Outcome.Infeasible) verdict).features()).isEmpty();
  }
}
