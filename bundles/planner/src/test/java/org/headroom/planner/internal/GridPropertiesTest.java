package org.headroom.planner.internal;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.headroom.api.input.BadInputException;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Checkpoint;
import org.headroom.api.plan.Plan;
import org.headroom.api.plan.PlanMonitor;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What must hold on any grid, on seeded random ones. */
class GridPropertiesTest extends RigTest {

  private static final double GAP = 1e-3;
  private static final String GROWING =
      ",'periods':[{'year':2030,'years':10},{'year':2040,'years':10,'scenario':{'system':{'demand_scale':1.2}}},{'year':2050,'years':5,'scenario':{'policies':{'p0':{'value':0.4,'shortfall_usd':150}}}}]";

  static IntStream seeds() {
    return IntStream.range(Integer.getInteger("seeds.from", 0), Integer.getInteger("seeds.to", 3));
  }

  private Plan plan(SmallCase small) throws BadInputException {
    Plan plan = rig.plan(small.set("solve.gap=" + GAP).study());
    assertThat(plan.status()).isEqualTo(Plan.Status.OPTIMAL);
    assertThat(plan.prices()).isNotNull();
    return plan;
  }

  private static double cost(Plan plan) {
    return plan.schedule().totalCostUsd();
  }

  /** Two ranges that each hold the same optimum must overlap. */
  private static void same(Plan plan, double bound, double cost) {
    assertThat(cost(plan)).isGreaterThan(bound * (1 - 1e-6));
    assertThat(plan.lowerBoundUsd()).isLessThan(cost * (1 + 1e-6));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void ampleLosslessLinesMakeOneZone(int seed) throws BadInputException {
    RandomGrid grid = new RandomGrid(seed, false);
    Plan one = plan(grid.zones(RandomGrid.ZONES, true));
    SmallCase joined =
        grid.zones(RandomGrid.ZONES, false)
            .line("a", "b", "capacity_mw=9000 reactance=1")
            .line("c", "b", "capacity_mw=9000 reactance=2")
            .line("a", "c", "capacity_mw=9000 reactance=3");
    same(plan(joined), one.lowerBoundUsd(), cost(one));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void zonesWithNoLinesCostTheSumOfTheirOwnPlans(int seed) throws BadInputException {
    RandomGrid grid = new RandomGrid(seed + 1000, false);
    List<Plan> own = new ArrayList<>();
    for (String zone : RandomGrid.ZONES) {
      own.add(plan(grid.zones(List.of(zone), true)));
    }
    same(
        plan(grid.zones(RandomGrid.ZONES, false)),
        own.stream().mapToDouble(Plan::lowerBoundUsd).sum(),
        own.stream().mapToDouble(GridPropertiesTest::cost).sum());
  }

  /** A line with a reactance would be no mere offer: even unbuilt, it ties its ends' angles. */
  @ParameterizedTest
  @MethodSource("seeds")
  void offeringALineNeverRaisesTheBoundAboveTheCostWithoutIt(int seed) throws BadInputException {
    RandomGrid grid = new RandomGrid(seed + 2000, false);
    Plan offered =
        plan(
            grid.entire()
                .line(
                    "a",
                    "c",
                    "capacity_mw=0 max_new_mw=100 capital_usd_per_kw=300 loss_share=0.02"));
    assertThat(offered.lowerBoundUsd()).isLessThan(cost(plan(grid.entire())) * (1 + 1e-6));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void equalPeriodsCostOneYearTimesTheirDiscountFactors(int seed) throws BadInputException {
    RandomGrid grid = new RandomGrid(seed + 3000, false);
    Plan year = plan(grid.entire());
    double factor = IntStream.range(0, 25).mapToDouble(y -> Math.pow(1.06, -y)).sum();
    same(
        plan(
            grid.entire()
                .scenario(
                    grid.scenario(
                        ",'periods':[{'year':2030,'years':18},{'year':2048,'years':7}]"))),
        factor * year.lowerBoundUsd(),
        factor * cost(year));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void myopicIsNeverCheaperThanTheBoundOfPerfectForesight(int seed) throws BadInputException {
    RandomGrid grid = new RandomGrid(seed + 4000, false);
    Study myopic =
        grid.entire()
            .scenario(grid.scenario(GROWING + ",'foresight':'myopic'"))
            .set("solve.gap=" + GAP)
            .study();
    Plan inTurn = rig.plan(myopic);
    assertThat(inTurn.periods())
        .hasSize(3)
        .allSatisfy(period -> assertThat(period.gap()).isLessThanOrEqualTo(GAP));
    assertThat(cost(inTurn))
        .isGreaterThan(
            plan(grid.entire().scenario(grid.scenario(GROWING))).lowerBoundUsd() * (1 - 1e-6));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void decomposedAndMonolithicAgree(int seed) throws BadInputException {
    RandomGrid grid = new RandomGrid(seed + 5000, false);
    String[] rules = {
      "policy.rps=0.3",
      "reserves.secondary_up.demand_share=0.02",
      "reserves.shortfall_usd_per_mwh=40",
      "system.planning_margin=0.1"
    };
    Plan known =
        plan(
            grid.entire()
                .set(rules)
                .set(
                    "solve.method=monolithic",
                    "solve.solver=" + (seed % 2 == 0 ? "scip" : "highs")));
    Plan plan =
        plan(grid.entire().set(rules).set("solve.solver=" + (seed % 3 == 0 ? "scip" : "highs")));
    same(plan, known.lowerBoundUsd(), cost(known));
    assertThat(plan.history())
        .allSatisfy(
            point ->
                assertThat(Objects.requireNonNullElse(point.lowerBoundUsd(), 0.0))
                    .isLessThan(cost(known) * (1 + 1e-6)));
  }

  /**
   * A cut of the first plan that no longer holds would show as a bound above the second plan's
   * cost.
   */
  @ParameterizedTest
  @MethodSource("seeds")
  void aReplanFromACheckpointAgreesWithAFreshPlan(int seed) throws BadInputException {
    RandomGrid grid = new RandomGrid(seed + 6000, false);
    AtomicReference<Checkpoint> saved = new AtomicReference<>();
    rig.planner.plan(
        grid.entire().set("solve.gap=" + GAP).study(),
        null,
        new PlanMonitor() {
          @Override
          public void checkpoint(Checkpoint checkpoint) {
            saved.set(checkpoint);
          }
        });
    String change =
        List.of(
                "policies.p0.value=5",
                "policies.p2.value=0.05",
                "lines.a_b.capacity_mw=300",
                "generators.a2.capital_usd_per_kw=300")
            .get(seed % 4);
    Study changed = grid.entire().set(change, "solve.gap=" + GAP).study();
    Plan fresh = plan(grid.entire().set(change));
    same(
        Rig.audited(
            changed, rig.planner.plan(changed, requireNonNull(saved.get()), new PlanMonitor() {})),
        fresh.lowerBoundUsd(),
        cost(fresh));
  }
}
