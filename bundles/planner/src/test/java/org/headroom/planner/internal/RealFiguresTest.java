package org.headroom.planner.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Formulator;
import org.headroom.api.formulation.Model;
import org.headroom.api.input.BadInputException;
import org.headroom.api.model.Block;
import org.headroom.api.model.Series;
import org.headroom.api.model.Study;
import org.headroom.api.model.Year;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.Plan;
import org.headroom.api.solver.Engine;
import org.headroom.api.solver.Search;
import org.headroom.api.solver.Solution;
import org.headroom.planner.internal.lp.ExtensiveForm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Negative demand, fuel prices and CO2 factors, and blocks of weight 0. */
class RealFiguresTest extends RigTest {
  private double cost(SmallCase small) throws BadInputException {
    Plan plan = rig.plan(small.study());
    assertThat(plan.status()).isEqualTo(Plan.Status.OPTIMAL);
    return plan.schedule().totalCostUsd();
  }

  @ParameterizedTest
  @ValueSource(strings = {"decomposed", "monolithic"})
  void storageIsBuiltToTakeInANegativeDemand(String method) throws BadInputException {
    SmallCase small =
        new SmallCase()
            .set("solve.method=" + method)
            .demand(-25, 100)
            .row("gas", "units=1 unit_mw=100 variable_om_usd_per_mwh=40")
            .row(
                "battery",
                "unit_mw=10 max_new_units=inf storage_hours=2 round_trip_efficiency=0.8 capital_usd_per_kw=300 life_years=1");
    // Three units take in 25 MWh, and give back 20.
    assertThat(cost(small)).isCloseTo(3 * 3e6 + 4380 * 80 * 40, within(10.0));
  }

  @Test
  void removalsMakeRoomUnderACap() throws BadInputException {
    SmallCase small =
        new SmallCase()
            .fuel("wood", 9, -0.15)
            .set("policy.carbon_cap_mt=0")
            .row("gas", "units=1 unit_mw=100 fuel=gas heat_rate_mmbtu_per_mwh=10")
            .row("capture", "units=1 unit_mw=100 fuel=wood heat_rate_mmbtu_per_mwh=10");
    // 25 MW at -1.5 t/MWh offset 75 MW at 0.5.
    assertThat(cost(small)).isCloseTo(8760 * (75 * 40 + 25 * 90), within(20.0));
  }

  @Test
  void aNegativeFuelPriceGivesANegativeCost() throws BadInputException {
    assertThat(
            cost(
                new SmallCase()
                    .fuel("waste", -2, 0)
                    .row("burner", "units=1 unit_mw=200 fuel=waste heat_rate_mmbtu_per_mwh=15")))
        .isCloseTo(-30 * 100 * 8760, within(1.0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"decomposed", "monolithic"})
  void anEnergyLimitHoldsInABlockOfWeightZero(String method) throws BadInputException {
    SmallCase small =
        new SmallCase()
            .set("solve.method=" + method, "system.unserved_usd_per_mwh=null")
            .series("block,weight,demand_mw,inflow", "1,8760,100,1", "2,0,100,0.3", "2,0,100,0.3")
            .row("hydro", "units=1 unit_mw=100 energy_profile=inflow")
            .row(
                "gas",
                "unit_mw=10 max_new_units=20 variable_om_usd_per_mwh=90 capital_usd_per_kw=100 life_years=1");
    // The drought leaves 70 MW to build, whose running there costs nothing.
    assertThat(cost(small)).isCloseTo(7e6, within(1.0));
    assertThat(rig.plan(small.set("system.unserved_usd_per_mwh=9000").study()).warnings())
        .singleElement()
        .asString()
        .contains("block 2", "system.unserved_usd_per_mwh to null");
  }

  static IntStream seeds() {
    return IntStream.range(Integer.getInteger("seeds.from", 0), Integer.getInteger("seeds.to", 12));
  }

  /** The reference is the plain form, in the solver alone. */
  @ParameterizedTest
  @MethodSource("seeds")
  void theDecompositionFindsThePlainFormsOptimum(int seed) {
    Study study = awkward(seed);
    Model model = rig.formulation.formulate(study, Formulator.Form.PLAIN);
    ExtensiveForm plain = new ExtensiveForm(model);
    Solution known;
    try (Engine engine = rig.highs.start()) {
      known =
          engine.search(
              plain.program,
              new Search(plain.integerColumns(), 1e-6, 0, Integer.MAX_VALUE, new double[0]));
    }
    if (known.status() == Solution.Status.INFEASIBLE) {
      assertThat(rig.solve(study)).isInstanceOf(Outcome.Infeasible.class);
      return;
    }
    double cost = known.objective() * model.usdPerCost();
    Plan plan = rig.plan(study);
    assertThat(plan.status()).isEqualTo(Plan.Status.OPTIMAL);
    assertThat(plan.lowerBoundUsd()).isLessThanOrEqualTo(cost + 1e-5 * Math.abs(cost));
    assertThat(plan.schedule().totalCostUsd())
        .isBetween(cost - 1e-5 * Math.abs(cost), cost + 1.1e-3 * Math.abs(cost));
  }

  static Study awkward(int seed) {
    Random random = new Random(seed * 104_729L + 7);
    Study study =
        Rig.inline(
            RandomSystem.of(seed),
            "{'fuels':{'coal':{'price_usd_per_mmbtu':%s,'co2_t_per_mmbtu':%s}},'generators':{'g0':{'max_new_units':8,'start_fuel_mmbtu':200},'battery':{'max_new_units':4}}}"
                .formatted(random.nextBoolean() ? -1.5 : 7, random.nextBoolean() ? -0.1 : 0.097));
    List<Block> given = study.blocks();
    int weightless = given.size() > 1 ? random.nextInt(given.size() + 1) : -1;
    List<Block> blocks = new ArrayList<>();
    for (Block block : given) {
      double[] demand = block.demandMw().toArray();
      if (demand.length > 1 && random.nextBoolean()) {
        demand[random.nextInt(demand.length)] = -random.nextInt(70);
      }
      blocks.add(
          new Block(
              block.number(),
              blocks.size() == weightless ? 0 : block.weight(),
              Series.of(demand),
              block.profiles()));
    }
    return new Study(study.scenario(), study.clusters(), List.of(new Year(1, blocks)));
  }
}
