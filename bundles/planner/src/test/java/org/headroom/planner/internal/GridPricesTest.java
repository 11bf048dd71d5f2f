package org.headroom.planner.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.formulation.Formulator;
import org.headroom.api.formulation.Model;
import org.headroom.api.input.BadInputException;
import org.headroom.api.model.Block;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Grid;
import org.headroom.api.model.GridProperties;
import org.headroom.api.model.NamedPolicy;
import org.headroom.api.model.Pathway;
import org.headroom.api.model.Series;
import org.headroom.api.model.Study;
import org.headroom.api.model.Trait;
import org.headroom.api.model.Traits;
import org.headroom.api.model.Year;
import org.headroom.api.plan.LineFlow;
import org.headroom.api.plan.Plan;
import org.headroom.api.plan.Prices;
import org.headroom.api.solver.Engine;
import org.headroom.api.solver.Session;
import org.headroom.planner.internal.lp.ExtensiveForm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A grid's prices against finite differences. All its plant is divisible, so its least cost is
 * convex, and each price must lie between two slopes.
 */
class GridPricesTest extends RigTest {

  private static final String EXACT = "solve.gap=0";

  static IntStream seeds() {
    return IntStream.range(Integer.getInteger("seeds.from", 0), Integer.getInteger("seeds.to", 4));
  }

  /** The least cost, by one linear program, which has no part in how prices are found. */
  private double cost(Study study) {
    Model model = rig.formulation.formulate(study, Formulator.Form.PLAIN);
    try (Engine engine = rig.highs.start();
        Session session = engine.load(new ExtensiveForm(model).program)) {
      return session.solve().objective() * model.usdPerCost();
    }
  }

  /**
   * {@code eased} makes the study easier by an amount, and the price is what each unit of that
   * saves.
   */
  private void between(String what, double price, double step, DoubleFunction<Study> eased) {
    double cost = cost(eased.apply(0));
    double allowed = 0.01 + 1e-4 * Math.abs(price) + 1e-8 * cost / step;
    assertThat(price)
        .as(what)
        .isBetween(
            (cost - cost(eased.apply(step))) / step - allowed,
            (cost(eased.apply(-step)) - cost) / step + allowed);
  }

  private static Study withPolicy(Study study, NamedPolicy policy, double value) {
    Grid grid = study.grid();
    NamedPolicy changed =
        new NamedPolicy(
            policy.name(),
            policy.kind(),
            value,
            policy.zones(),
            policy.generators(),
            policy.gross(),
            policy.shortfallUsd());
    return study.withGrid(
        new Grid(
            grid.zones(),
            grid.lines(),
            grid.policies().stream().map(each -> each.equals(policy) ? changed : each).toList(),
            grid.demandResponse()));
  }

  /**
   * The study with a free must-run plant that gives this many MW in one zone and hour. No policy
   * counts it.
   */
  private static Study withGift(Study study, String zone, int block, int hour, double mw) {
    List<Block> blocks = new ArrayList<>();
    for (Block old : study.blocks()) {
      Map<String, Series> profiles = new TreeMap<>(old.profiles());
      profiles.put(
          "gift", Series.of(old.hours(), t -> blocks.size() == block && t == hour ? mw : 0));
      blocks.add(
          new Block(
              old.number(),
              old.weight(),
              old.demandMw(),
              profiles,
              old.zoneDemandMw(),
              old.fuelPrices()));
    }
    Generator gift =
        new Generator(
                "gift",
                "gift",
                null,
                "gift",
                null,
                1,
                0,
                false,
                false,
                null,
                Traits.NONE.with(Trait.UNIT_MW, 1).with(Trait.CAPACITY_CREDIT, 0))
            .withGrid(new GridProperties(zone, List.of(), false, true, null, null, false, null));
    List<Cluster> clusters =
        Stream.concat(study.clusters().stream(), Stream.of(new Cluster(gift, List.of(gift))))
            .toList();
    return new Study(study.scenario(), clusters, List.of(new Year(1, blocks)))
        .withGrid(study.grid());
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aZonesPriceIsWhatAFreeMwhThereSaves(int seed) throws BadInputException {
    Study study = new RandomGrid(seed, true).entire().set(EXACT).study();
    Prices prices = rig.plan(study).prices();
    for (int z = 0; z < 3; z++) {
      for (int b = 0; b < 2; b++) {
        String zone = RandomGrid.ZONES.get(z);
        int block = b;
        int hour = (z + b) % 3;
        double weight = study.blocks().get(b).weight();
        between(
            zone + " in block " + b,
            prices.blocks().get(b).energyUsdPerMwh(z).at(hour),
            0.1 * weight,
            mwh -> withGift(study, zone, block, hour, mwh / weight));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aPolicysPriceIsWhatEasingItSaves(int seed) throws BadInputException {
    Study study =
        new RandomGrid(seed + 100, true)
            .entire()
            .set(
                EXACT,
                "system.demand_response=[]",
                "policies.p1.gross=false",
                "solve.method=" + (seed % 2 == 0 ? "decomposed" : "monolithic"))
            .study();
    Prices prices = rig.plan(study).prices();
    assertThat(prices.years().get(0).policyUsd().values()).anyMatch(price -> price > 1);
    for (NamedPolicy policy : study.grid().policies()) {
      double demand = overZones(study, policy, (b, t) -> 1);
      double price = prices.years().get(0).policyUsd().get(policy.name());
      // How much of the policy's own unit a rise of 1 in its value eases it by.
      double easing =
          switch (policy.kind()) {
            case CO2_CAP_MT -> 1e6;
            case CO2_RATE_T_PER_MWH -> demand;
            case ENERGY_SHARE, HOURLY_MARGIN -> -demand;
            case MIN_CAPACITY_MW -> -1;
            case MAX_CAPACITY_MW -> 1;
          };
      if (policy.kind() == NamedPolicy.Kind.HOURLY_MARGIN) {
        price =
            overZones(
                    study,
                    policy,
                    (b, t) -> prices.blocks().get(b).marginUsdPerMwh().get(policy.name()).at(t))
                / demand;
      }
      between(
          policy.kind().key(),
          price,
          1e-3 * Math.abs(easing * policy.value()),
          amount -> withPolicy(study, policy, policy.value() + amount / easing));
    }
  }

  /** The policy's zones' demand over the year, each hour times a factor. */
  private static double overZones(
      Study study, NamedPolicy policy, ToDoubleBiFunction<Integer, Integer> factor) {
    double sum = 0;
    for (int b = 0; b < study.blocks().size(); b++) {
      Block block = study.blocks().get(b);
      for (int z = 0; z < 3; z++) {
        for (int t = 0; t < block.hours() && policy.covers(RandomGrid.ZONES.get(z)); t++) {
          sum += block.weight() * block.demandMw(z).at(t) * factor.applyAsDouble(b, t);
        }
      }
    }
    return sum;
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aLinesRentIsItsCapacityTimesWhatOneMoreMwSaves(int seed) throws BadInputException {
    RandomGrid grid = new RandomGrid(seed + 200, true);
    DoubleFunction<Study> wider =
        mw -> {
          try {
            return grid.zones(List.of("a", "b"), false)
                .line("a", "b", "loss_share=0.04 capacity_mw=" + (5 + mw))
                .set(EXACT)
                .study();
          } catch (BadInputException e) {
            throw new AssertionError(e);
          }
        };
    Study study = wider.apply(0);
    Plan plan = rig.plan(study);
    double rent = 0;
    for (int b = 0; b < study.blocks().size(); b++) {
      LineFlow flow = plan.schedule().blocks().get(b).flows().get(0);
      List<Series> price = plan.prices().blocks().get(b).zoneUsdPerMwh();
      for (int t = 0; t < 3; t++) {
        rent +=
            study.blocks().get(b).weight()
                * (flow.forwardMw().at(t) * (0.98 * price.get(1).at(t) - 1.02 * price.get(0).at(t))
                    + flow.backwardMw().at(t)
                        * (0.98 * price.get(0).at(t) - 1.02 * price.get(1).at(t)));
      }
    }
    assertThat(rent).isPositive();
    between("rent", rent / 5, 0.1, wider);
  }

  @Test
  void aLaterPeriodsPricesAreInItsOwnDollars() throws BadInputException {
    RandomGrid grid = new RandomGrid(300, true);
    Study study =
        grid.entire()
            .scenario(
                grid.scenario(
                    ",'periods':[{'year':2030,'years':10},{'year':2040,'years':10,'scenario':{'policies':{'p0':{'value':0.1}}}}]"))
            .set(EXACT)
            .study();
    Pathway<Study> pathway = study.pathway();
    Study later = pathway.contents().get(1);
    double price = rig.plan(study).prices().periods().get(1).years().get(0).policyUsd().get("p0");
    assertThat(price).isGreaterThan(1);
    between(
        "the cap of 2040",
        price * pathway.presentValueFactor(1),
        100,
        tonnes ->
            study.withPathway(
                pathway.map(
                    each ->
                        each.equals(later)
                            ? withPolicy(later, later.grid().policies().get(0), 0.1 + tonnes / 1e6)
                            : each)));
  }
}
