package org.headroom.planner.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.Plan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InfeasibleTest extends RigTest {
  private static final String FIRM = "{'system':{'unserved_usd_per_mwh':null}}";

  /** Three 100 MW gas units that emit 0.5 t/MWh, and one of wind, for 200 MW of demand all year. */
  private static CaseFiles system(String gas, int demand) {
    return CaseFiles.ofText(
        Map.of(
            "technologies.csv",
            "technology,unit_mw\nt,100\n",
            "fuels.csv",
            "fuel,price_usd_per_mmbtu,co2_t_per_mmbtu\ngas,4,0.05\n",
            "generators.csv",
            "name,technology,fuel,profile,units,heat_rate_mmbtu_per_mwh,renewable,min_output_share,maintenance_weeks\ngas,t,gas,,3,10,false,"
                + gas
                + "\nwind,t,,wind,1,,true,,\n",
            "timeseries.csv",
            "demand_mw,wind\n" + demand + ",0.2\n" + demand + ",0.2\n"));
  }

  private List<String> reasons(CaseFiles files, String... scenarios) {
    Outcome outcome = rig.solve(Rig.inline(files, scenarios));
    assertThat(outcome).isInstanceOf(Outcome.Infeasible.class);
    return ((Outcome.Infeasible) outcome).reasons();
  }

  @ParameterizedTest
  @ValueSource(strings = {"decomposed", "monolithic"})
  void saysHowFarTheCapIsOutOfReach(String method) {
    assertThat(
            reasons(
                system("0,0", 200),
                FIRM,
                Rig.by("highs", method),
                "{'policy':{'carbon_cap_mt':0.5}}"))
        .singleElement()
        .asString()
        .contains("carbon cap", "0.288 Mt");
  }

  @Test
  void saysHowFarTheRpsIsOutOfReach() {
    assertThat(reasons(system("0,0", 200), FIRM, "{'policy':{'rps':0.3}}"))
        .singleElement()
        .asString()
        .contains("the RPS", "350 GWh");
  }

  @Test
  void saysWhenMaintenanceLeavesDemandUncovered() {
    assertThat(reasons(system("0,2", 300), FIRM))
        .singleElement()
        .asString()
        .contains("block 1, hour", "unserved energy of 80.0 MW");
  }

  @Test
  void saysWhenOnlyIntegralityMakesItInfeasible() {
    assertThat(reasons(system("0.9,0", 50), FIRM))
        .singleElement()
        .asString()
        .contains("hour 1", "demand of 50 MW", "90 MW for a unit of \"gas\"");
  }

  @Test
  void shedsLoadForAHardRpsWhereThatIsAllowed() {
    Plan plan = rig.plan(Rig.inline(system("0,0", 200), "{'policy':{'rps':0.25}}"));
    assertThat(plan.schedule().blocks().get(0).unservedMw().sum()).isCloseTo(240, within(0.3));
  }
}
