package org.headroom.planner.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.model.Block;
import org.headroom.api.model.Reserve;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Plan;
import org.headroom.api.plan.Prices;
import org.headroom.api.solver.Engine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Prices against finite differences of a dispatch that is written apart from the formulation. */
class PricesTest extends RigTest {
  private static final String UNITS =
      """
      name,technology,fuel,profile,units,unit_mw,heat_rate_mmbtu_per_mwh,min_output_share,ramp_share_per_hour,start_cost_usd,\
      primary_reserve_share,secondary_reserve_share,quick_start_share,variable_om_usd_per_mwh,renewable,storage_hours,round_trip_efficiency
      coal,t,coal,,3,150,10,0.3,0.4,3000,0.03,0.1,0,3,false,,
      cc,t,gas,,3,120,7,0.2,1,900,0.04,0.3,0,2,false,,
      gt,t,gas,,4,40,11,0.1,1,100,0.1,1,1,9,false,,
      biomass,t,,,2,60,0,0,1,0,0,0,0,95,true,,
      wind,t,,wind,2,80,,,,,,,,0,true,,
      battery,t,,,1,20,,,,,0.2,0.5,,1,false,2,0.85
      """;
  private static final String RULES =
      "{'clustering':'none','maintenance':{'enabled':false},'system':{'unserved_usd_per_mwh':3000},"
          + "'reserves':{'shortfall_usd_per_mwh':500,'primary_up':{'fixed_mw':17},'primary_down':{'fixed_mw':16},"
          + "'secondary_up':{'fixed_mw':110,'output_share':0.1},'secondary_down':{'fixed_mw':70},'tertiary':{'fixed_mw':130}}}";
  private static final String POLICIES = "{'policy':{'rps':0.3,'carbon_cap_mt':1.9}}";
  private static final String TWO_YEARS =
      "{'years':[{'timeseries':'timeseries.csv','probability':0.25},{'timeseries':'timeseries.csv','probability':0.75,'demand_scale':0.96}]}";

  private static Study study(int seed, String... scenarios) {
    Random random = new Random(seed);
    StringBuilder hours = new StringBuilder("block,weight,demand_mw,wind\n");
    int[] weights = {1200, 740, 250};
    for (int hour = 0; hour < 12; hour++) {
      hours.append(hour / 4 + 1).append(',').append(weights[hour / 4]).append(',');
      hours
          .append(300 + 330 * random.nextDouble())
          .append(',')
          .append(random.nextDouble())
          .append('\n');
    }
    return Rig.inline(
        CaseFiles.ofText(
            Map.of(
                "generators.csv",
                UNITS,
                "technologies.csv",
                "technology,unit_mw\nt,100\n",
                "fuels.csv",
                "fuel,price_usd_per_mmbtu,co2_t_per_mmbtu\ngas,6,0.053\ncoal,2,0.097\n",
                "timeseries.csv",
                hours.toString(),
                "scenario.json",
                RULES.replace('\'', '"'))),
        scenarios);
  }

  static Stream<Arguments> studies() {
    return Stream.of(
        Arguments.of(1, List.of(POLICIES)),
        Arguments.of(2, List.of(POLICIES, TWO_YEARS)),
        Arguments.of(3, List.of(POLICIES, "{'operations':'merit_order'}")),
        Arguments.of(4, List.of(POLICIES, Rig.by("scip", "monolithic"))));
  }

  @ParameterizedTest
  @MethodSource("studies")
  void eachPriceLiesBetweenTheSlopesOfTheCost(int seed, List<String> scenarios) {
    Study study = study(seed, scenarios.toArray(String[]::new));
    Plan plan = rig.plan(study);
    Prices prices = plan.prices();
    try (Engine engine = rig.highs.start()) {
      FixedDispatch dispatch = new FixedDispatch(engine, study, plan.schedule());
      assertThat(plan.schedule().totalCostUsd()).isCloseTo(dispatch.cost(), withinPercentage(1e-5));
      int b = 0;
      for (int y = 0; y < study.years().size(); y++) {
        double probability = study.years().get(y).probability();
        Prices.OfYear year = prices.years().get(y);
        assertThat(year.carbonCapUsdPerT()).isPositive();
        assertThat(year.rpsUsdPerMwh()).isPositive();
        between(dispatch.slopes(dispatch.cap(y), 10), probability, -year.carbonCapUsdPerT());
        between(dispatch.slopes(dispatch.rps(y), 10), probability, -year.rpsUsdPerMwh());
        for (Block block : study.years().get(y).blocks()) {
          checkHours(dispatch, b, probability * block.weight(), prices.blocks().get(b));
          b++;
        }
      }
    }
  }

  private static void checkHours(
      FixedDispatch dispatch, int block, double weight, Prices.OfBlock prices) {
    for (int t = 0; t < prices.energyUsdPerMwh().length(); t++) {
      between(
          dispatch.slopes(dispatch.demand(block, t), 0.01), weight, prices.energyUsdPerMwh().at(t));
      for (Reserve product : Reserve.values()) {
        between(
            dispatch.slopes(dispatch.freeReserve(product, block, t), 0.01),
            weight,
            -prices.reserveAt(product, t));
      }
    }
  }

  private static void between(double[] slopes, double weight, double price) {
    assertThat(price).isBetween(slopes[0] / weight - 0.02, slopes[1] / weight + 0.02);
  }

  @Test
  void aMeritOrderPriceIsTheMarginalUnitsCostAndAnIdlePolicyIsFree() {
    Prices prices =
        rig.plan(
                study(
                    5,
                    "{'operations':'merit_order','generators':{'battery':{'units':0}},'policy':{'rps':0.01,'carbon_cap_mt':90}}"))
            .prices();
    assertThat(prices.years()).containsExactly(new Prices.OfYear(0, 0));
    assertThat(
            prices.blocks().stream()
                .flatMapToDouble(block -> Arrays.stream(block.energyUsdPerMwh().toArray()))
                .mapToObj(Math::round))
        .containsOnly(10 * 2 + 3L, 7 * 6 + 2L);
  }
}
