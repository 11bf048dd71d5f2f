package org.headroom.planner.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.stream.Stream;
import org.headroom.api.plan.Plan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real cases against the bounds and plans of an independent implementation, in M$ a year. */
class KnownAnswersTest extends RigTest {
  private static final String MERIT = "{'operations':'merit_order','system':{'weeks':[13,33]}}";
  private static final String WEEK =
      "{'system':{'weeks':[13]},'maintenance':{'enabled':false},'build':{'new_wind':110,'new_ng_cc':45,'new_ng_gt':36,'new_nuclear':7}}";

  static Stream<String> solversAndMethods() {
    return Stream.of("highs", "scip")
        .flatMap(solver -> Stream.of(Rig.by(solver, "decomposed"), Rig.by(solver, "monolithic")));
  }

  private void check(double bound, double cost, String name, String... scenarios)
      throws IOException {
    Plan plan = rig.plan(Rig.shared(name, scenarios));
    assertThat(plan.status()).isEqualTo(Plan.Status.OPTIMAL);
    assertThat(plan.schedule().totalCostUsd() / 1e6).isGreaterThan(bound * (1 - 2e-6));
    assertThat(plan.lowerBoundUsd() / 1e6).isLessThan(cost * (1 + 2e-6));
  }

  @ParameterizedTest
  @MethodSource("solversAndMethods")
  void meritOrder(String solverAndMethod) throws IOException {
    check(32_367.662, 32_367.664, "ercot-2035", MERIT, solverAndMethod, "{'solve':{'gap':1e-6}}");
  }

  @ParameterizedTest
  @MethodSource("solversAndMethods")
  void meritOrderUnderACap(String solverAndMethod) throws IOException {
    check(
        24_670.728,
        24_670.728,
        "ercot-2035",
        MERIT,
        solverAndMethod,
        "{'policy':{'carbon_price_usd_per_t':0,'carbon_cap_mt':94},'solve':{'gap':1e-6}}");
  }

  @ParameterizedTest
  @MethodSource("solversAndMethods")
  void storageAndRetirement(String solverAndMethod) throws IOException {
    check(
        44_677.690,
        44_677.691,
        "ercot-2035",
        "flexible.json",
        MERIT,
        solverAndMethod,
        "{'policy':{'rps':0.5}}");
  }

  @Test
  void aSpringWeekOfAFixedFleet() throws IOException {
    check(26_219.781, 26_220.092, "ercot-2035", WEEK);
  }

  @ParameterizedTest
  @ValueSource(strings = {"highs", "scip"})
  void aSummerWeekOfAFixedFleet(String solver) throws IOException {
    check(
        39_859.670,
        39_859.769,
        "ercot-2035",
        WEEK,
        Rig.by(solver, "decomposed"),
        "{'system':{'weeks':[33]},'policy':{'rps':0}}");
  }

  @Test
  void aWeekWithBatteries() throws IOException {
    check(
        25_822.372,
        25_824.265,
        "ercot-2035",
        "flexible.json",
        "{'system':{'weeks':[13]},'maintenance':{'enabled':false},'build':{'new_wind':110,'new_ng_cc':30,'new_ng_gt':10,'new_battery':20,'old_ng_st':-20}}");
  }

  @Test
  void thePublishedMeritOrderYear() throws IOException {
    check(29_188.928, 29_188.928, "ercot-2035", "published-merit-order.json");
  }

  @Test
  void fourHeavyWeeks() throws IOException {
    check(30_360.02, 30_374.80, "ercot-2035", "{'system':{'weeks':[6,13,33,45]}}");
  }

  @Test
  void theAuthorsFiveWeeks() throws IOException {
    check(3_048.310, 3_049.110, "mini-ercot");
  }

  @Test
  void theAuthorsFourteenWeeks() throws IOException {
    check(2_973.333, 2_974.898, "mini-ercot", "{'files':{'timeseries':'timeseries-14-weeks.csv'}}");
  }
}
