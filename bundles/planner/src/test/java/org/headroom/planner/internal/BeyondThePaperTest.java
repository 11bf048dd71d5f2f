package org.headroom.planner.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Plan;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What storage, retirement and several years must never do, on random small systems. */
class BeyondThePaperTest extends RigTest {
  private static final String SOLVABLE =
      "{'solve':{'gap':1e-5},'system':{'unserved_usd_per_mwh':3000,'planning_margin':null}}";

  private Plan plan(int seed, String scenario) {
    return rig.plan(Rig.inline(RandomSystem.of(seed), SOLVABLE, scenario));
  }

  private static String offers(int batteries, boolean retirement) {
    String retire = "{'can_retire':" + retirement + "}";
    return "{'generators':{'battery':{'max_new_units':"
        + batteries
        + "},'g0':"
        + retire
        + ",'g1':"
        + retire
        + ",'g2':"
        + retire
        + "}}";
  }

  @ParameterizedTest
  @ValueSource(ints = {31, 32})
  void anOfferNeverRaisesTheBoundAboveTheCostWithoutIt(int seed) {
    double without = plan(seed, offers(0, false)).schedule().totalCostUsd();
    assertThat(plan(seed, offers(6, false)).lowerBoundUsd())
        .isLessThanOrEqualTo(without * (1 + 1e-8));
    assertThat(plan(seed, offers(0, true)).lowerBoundUsd())
        .isLessThanOrEqualTo(without * (1 + 1e-8));
  }

  @ParameterizedTest
  @ValueSource(ints = {33, 34})
  void severalYearsCostNoLessThanTheMeanOfTheirOwnBounds(int seed) {
    double mean =
        0.4 * plan(seed, "{'system':{'demand_scale':0.7}}").lowerBoundUsd()
            + 0.6 * plan(seed, "{'system':{'demand_scale':1.2}}").lowerBoundUsd();
    Plan both =
        plan(
            seed,
            "{'years':[{'timeseries':'timeseries.csv','probability':0.4,'demand_scale':0.7},{'timeseries':'timeseries.csv','probability':0.6,'demand_scale':1.2}]}");
    assertThat(both.schedule().totalCostUsd()).isGreaterThanOrEqualTo(mean * (1 - 1e-8));
  }

  /** Wind is spare in both hours, since gas must run for its reserves. A battery could burn it. */
  @ParameterizedTest
  @ValueSource(strings = {"decomposed", "monolithic"})
  void burningSpareWindInABatteryEarnsNoCredit(String method) {
    CaseFiles files =
        CaseFiles.ofText(
            Map.of(
                "generators.csv",
                """
                name,technology,profile,units,unit_mw,variable_om_usd_per_mwh,min_output_share,primary_reserve_share,renewable,storage_hours,round_trip_efficiency
                gas,t,,1,100,50,0.6,0.1,false,,
                wind,t,wind,1,500,0,,,true,,
                battery,t,,1,200,0,,,false,4,0.5
                """,
                "technologies.csv",
                "technology,unit_mw\nt,100\n",
                "fuels.csv",
                "fuel,price_usd_per_mmbtu,co2_t_per_mmbtu\ngas,6,0.053\n",
                "timeseries.csv",
                "demand_mw,wind\n100,1\n100,1\n"));
    Study study =
        Rig.inline(
            files,
            Rig.by("highs", method),
            "{'clustering':'none','solve':{'gap':0},'reserves':{'primary_up':{'fixed_mw':5}},'policy':{'rps':0.7,'rps_shortfall_usd_per_mwh':80}}");
    // Of each hour's 100 MWh, gas gives 60, so wind is 30 short of 70.
    assertThat(rig.plan(study).schedule().rpsShortfallMwh().get(0))
        .isCloseTo(30 * 8760.0, within(1.0));
  }
}
