package org.headroom.planner.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import org.headroom.api.input.BadInputException;
import org.headroom.api.plan.Plan;
import org.junit.jupiter.api.Test;

/** Small synthetic grids whose answers are worked by hand, by both methods and both solvers. */
class HandWorkedGridTest extends RigTest {

  private static final String CHEAP = "units=1 unit_mw=500 variable_om_usd_per_mwh=10";
  private static final String COSTLY = "units=1 unit_mw=500 variable_om_usd_per_mwh=50";

  /** Plans it in every way, checks the cost each time, and returns the plans. */
  private List<Plan> costs(double usd, SmallCase small) throws BadInputException {
    List<Plan> plans = new ArrayList<>();
    for (String way :
        List.of(
            "decomposed highs unit_commitment",
            "decomposed scip merit_order",
            "monolithic highs merit_order",
            "monolithic scip unit_commitment")) {
      String[] parts = way.split(" ");
      Plan plan =
          rig.plan(
              small
                  .set(
                      "solve.method=" + parts[0],
                      "solve.solver=" + parts[1],
                      "operations=" + parts[2])
                  .study());
      assertThat(plan.schedule().totalCostUsd()).as(way).isCloseTo(usd, withinPercentage(1e-4));
      plans.add(plan);
    }
    return plans;
  }

  private static double price(Plan plan, int zone) {
    return plan.prices().blocks().get(0).energyUsdPerMwh(zone).at(0);
  }

  private static double policyPrice(Plan plan, String name) {
    return plan.prices().years().get(0).policyUsd().get(name);
  }

  /** For 1,000 hours the zone b needs 200 MW. Power costs 10 $/MWh in a, and 50 in b. */
  private static SmallCase twoZones(String line) {
    return new SmallCase()
        .zone("a")
        .zone("b")
        .line("a", "b", line)
        .row("cheap", "zone=a " + CHEAP)
        .row("costly", "zone=b " + COSTLY)
        .series("block,weight,a,b", "1,1000,0,200");
  }

  @Test
  void aFullLinePartsThePricesAndEachEndBearsHalfItsLoss() throws BadInputException {
    // a sends 105 MW and b gets 95, so b makes 105 itself.
    assertThat(costs(1000 * (105 * 10 + 105 * 50), twoZones("capacity_mw=100 loss_share=0.1")))
        .allSatisfy(
            plan -> {
              assertThat(price(plan, 0)).isCloseTo(10, within(1e-3));
              assertThat(price(plan, 1)).isCloseTo(50, within(1e-3));
            });
  }

  @Test
  void aLineGrowsUntilThePriceDifferencePaysForIt() throws BadInputException {
    // A MW costs 10,000 $ a year, which is 10 $/MWh, and all 200 MW are imported.
    double flow = 200 / 0.95;
    assertThat(
            costs(
                1000 * 1.05 * flow * 10 + (flow - 100) * 10_000,
                twoZones(
                    "capacity_mw=100 loss_share=0.1 max_new_mw=900 capital_usd_per_kw=100 life_years=10")))
        .allSatisfy(
            plan -> {
              assertThat(plan.schedule().newLineMw().get(0)).isCloseTo(flow - 100, within(1e-3));
              assertThat(price(plan, 1)).isCloseTo((1.05 * 10 + 10) / 0.95, within(1e-3));
            });
  }

  @Test
  void powerSplitsAroundALoopByReactance() throws BadInputException {
    // The direct line takes two thirds of what a sends to c, and a third of what it sends to b.
    SmallCase loop =
        new SmallCase()
            .zone("a")
            .zone("b")
            .zone("c")
            .line("a", "c", "capacity_mw=100 reactance=1")
            .line("a", "b", "capacity_mw=900 reactance=1")
            .line("c", "b", "capacity_mw=900 reactance=1")
            .row("cheap", "zone=a " + CHEAP)
            .row("costly", "zone=c " + COSTLY)
            .series("block,weight,a,b,c", "1,1000,0,30,300");
    // So 2/3·(a − 30) + 30/3 = 100, and a gives 165 MW. One more MW for b is half a's and half c's.
    assertThat(costs(1000 * (165 * 10 + 165 * 50), loop))
        .allSatisfy(plan -> assertThat(price(plan, 1)).isCloseTo(30, within(1e-3)));
  }

  @Test
  void demandRespondsBeforeItIsShed() throws BadInputException {
    costs(
        1000 * (100 * 10 + 12 * 300 + 8 * 1000),
        new SmallCase()
            .row("only", "units=1 unit_mw=100 variable_om_usd_per_mwh=10")
            .series("block,weight,demand_mw", "1,1000,120")
            .scenario(
                "{'system':{'unserved_usd_per_mwh':1000,'demand_response':[{'share':0.1,'usd_per_mwh':300}]}}"));
  }

  @Test
  void mustRunPlantGivesItsMinimumOrWhatIsAvailable() throws BadInputException {
    // It gives 60 MW, then 40, at 50 $/MWh, and cheap plant gives the other 100.
    costs(
        1000 * (100 * 50 + 100 * 10),
        new SmallCase()
            .row("cheap", CHEAP)
            .row(
                "chp",
                "units=1 unit_mw=100 variable_om_usd_per_mwh=50 min_output_share=0.6 must_run=true availability=heat")
            .series("block,weight,demand_mw,heat", "1,1000,100,1", "1,1000,100,0.4"));
  }

  @Test
  void thePlanChoosesABatterysPowerAndDuration() throws BadInputException {
    // Three dark hours of 10 MW need 10 MW and 30 MWh.
    SmallCase night =
        new SmallCase()
            .row("solar", "units=1 unit_mw=100 profile=sun")
            .row(
                "battery",
                "unit_mw=4 max_new_units=inf divisible=true storage_hours=0.5 max_storage_hours=8 charge_share=3 capital_usd_per_kw=100 capital_usd_per_kwh=50 life_years=1")
            .series(
                "block,weight,demand_mw,sun",
                "1,1000,0,1",
                "1,1000,10,0",
                "1,1000,10,0",
                "1,1000,10,0");
    assertThat(costs(10 * 100_000 + 30 * 50_000, night))
        .allSatisfy(
            plan ->
                assertThat(plan.schedule().fleet().get(1).built()).isCloseTo(2.5, within(1e-5)));
  }

  @Test
  void onlyASeasonalStoreCarriesSummerIntoWinter() throws BadInputException {
    // Winter needs 300 MWh, and the store holds 200.
    for (boolean seasonal : List.of(true, false)) {
      costs(
          (seasonal ? 100 : 300) * 50,
          new SmallCase()
              .row("solar", "units=1 unit_mw=100 profile=sun")
              .row("costly", COSTLY)
              .row(
                  "store",
                  "units=1 unit_mw=100 storage_hours=2 round_trip_efficiency=0.5 seasonal="
                      + seasonal)
              .series("block,weight,demand_mw,sun", "1,10,0,1", "2,30,10,0"));
    }
  }

  @Test
  void aRegionalCapIsPricedAtTheCostOfSwitching() throws BadInputException {
    // Gas in a costs 20 $/MWh and emits 0.25 t/MWh. The cap allows 120 MW, and each tonne saves 4
    // MWh at 30 $.
    SmallCase capped =
        new SmallCase()
            .zone("a")
            .zone("b")
            .line("a", "b", "capacity_mw=900")
            .row("gas", "zone=a units=1 unit_mw=500 fuel=gas heat_rate_mmbtu_per_mwh=5")
            .row("costly", "zone=b " + COSTLY)
            .policy("cap", "kind=co2_cap_mt value=0.03 zones=a")
            .series("block,weight,a,b", "1,1000,0,200");
    assertThat(costs(1000 * (120 * 20 + 80 * 50), capped))
        .allSatisfy(plan -> assertThat(policyPrice(plan, "cap")).isCloseTo(120, within(1e-3)));
  }

  @Test
  void aPricedShareIsMissedWhereThatIsCheaper() throws BadInputException {
    // Meeting it would cost 40 $/MWh, so all 60 MW are missed at 25.
    assertThat(
            costs(
                1000 * (200 * 10 + 60 * 25),
                twoZones("capacity_mw=900")
                    .policy(
                        "local", "kind=energy_share value=0.3 generators=costly shortfall_usd=25")))
        .allSatisfy(
            plan -> {
              assertThat(plan.schedule().policyShortfall("local", 0))
                  .isCloseTo(60_000, within(0.1));
              assertThat(policyPrice(plan, "local")).isCloseTo(25, within(1e-3));
            });
  }

  @Test
  void aMinimumBuildCostsItsAnnuity() throws BadInputException {
    SmallCase least =
        twoZones("capacity_mw=900")
            .row(
                "idle",
                "zone=b unit_mw=100 max_new_units=9 divisible=true capital_usd_per_kw=300 variable_om_usd_per_mwh=99")
            .policy("least", "kind=min_capacity_mw value=70 generators=idle");
    assertThat(costs(1000 * 200 * 10 + 70 * 10_000, least))
        .allSatisfy(plan -> assertThat(policyPrice(plan, "least")).isCloseTo(10_000, within(0.01)));
  }

  /**
   * 100 MW all year. Gas costs 1 M$ a year, and clean plant 1.5 M$. From 2040 nothing may be
   * emitted.
   */
  private static SmallCase tightening(String foresight) {
    return new SmallCase()
        .fuel("free", 0, 0.05)
        .row(
            "gas",
            "unit_mw=100 max_new_units=5 capital_usd_per_kw=300 fuel=free heat_rate_mmbtu_per_mwh=5")
        .row("clean", "unit_mw=100 max_new_units=5 capital_usd_per_kw=450")
        .policy("cap", "kind=co2_cap_mt value=9")
        .scenario(
            "{'foresight':'"
                + foresight
                + "','periods':[{'year':2030,'years':10},{'year':2040,'years':10,'scenario':{'policies':{'cap':{'value':0}}}}]}");
  }

  @Test
  void foresightAvoidsAStrandedPlant() throws BadInputException {
    costs(20 * 1.5e6, tightening("perfect"));
    assertThat(costs(10 * 1e6 + 10 * 2.5e6, tightening("myopic")))
        .allSatisfy(
            plan -> {
              assertThat(plan.lowerBoundUsd()).isNegative().isInfinite();
              assertThat(plan.periods().get(1).lowerBoundUsd())
                  .isCloseTo(2.5e6, withinPercentage(1e-4));
            });
  }

  @Test
  void aVintagePaysItsOwnAnnuityUntilItsLifeEnds() throws BadInputException {
    // The old unit serves 2030. One built in 2031 at 2 M$ a year lasts through 2032, and 2033
    // builds at 0.5 M$.
    String cheaper = ",'scenario':{'generators':{'new':{'capital_usd_per_kw':10}}}";
    costs(
        2e6 / 1.1 + 2e6 / 1.21 + 0.5e6 / 1.331,
        new SmallCase()
            .row("old", "unit_mw=100 units=1 retire_year=2031")
            .row("new", "unit_mw=100 max_new_units=1 capital_usd_per_kw=40 life_years=2")
            .scenario(
                "{'system':{'discount_rate':0.1},'periods':[{'year':2030,'years':1,'scenario':{'generators':{'new':{'max_new_units':0}}}},{'year':2031,'years':1},{'year':2032,'years':1"
                    + cheaper
                    + "},{'year':2033,'years':1"
                    + cheaper
                    + "}]}"));
  }

  @Test
  void aRetiredUnitDoesNotComeBack() throws BadInputException {
    // Keeping the second unit through the lean year costs 1 M$. Myopic foresight retires it, and
    // must build for 9 M$.
    for (String foresight : List.of("perfect", "myopic")) {
      costs(
          foresight.equals("perfect") ? 4e6 : 11e6,
          new SmallCase()
              .row("old", "unit_mw=100 units=2 can_retire=true fixed_om_usd_per_kw_year=10")
              .row("new", "unit_mw=100 max_new_units=1 capital_usd_per_kw=90 life_years=1")
              .scenario(
                  "{'foresight':'"
                      + foresight
                      + "','periods':[{'year':2030,'years':1},{'year':2031,'years':1,'scenario':{'system':{'demand_scale':2}}}]}"));
    }
  }
}
