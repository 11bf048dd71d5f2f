package org.headroom.formulation.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Budget;
import org.headroom.api.formulation.Expression;
import org.headroom.api.formulation.Hourly;
import org.headroom.api.formulation.Limit;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.api.formulation.RowLabel;
import org.headroom.api.model.Block;
import org.headroom.api.model.Reserve;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Series;
import org.headroom.api.plan.BlockSchedule;
import org.headroom.api.plan.ClusterSchedule;
import org.headroom.api.plan.CostComponent;
import org.headroom.api.plan.Holding;
import org.headroom.api.plan.Prices;
import org.headroom.api.plan.Quantity;
import org.headroom.api.plan.Schedule;
import org.headroom.api.solver.Rows;
import org.jspecify.annotations.Nullable;

/** A finished model, which remembers enough of its writing to read a solution back. */
final class FormulatedModel implements Model {
  private final Scale scale;
  private final FleetProgram fleet;
  private final List<BlockProgram> weeks;
  private final List<ContributedFamily> contributed;
  private final Part fleetPart;
  private final List<Part> blocks;
  private final List<Limit> limits = new ArrayList<>();

  FormulatedModel(
      Scale scale,
      FleetProgram fleet,
      List<BlockProgram.Written> written,
      List<ContributedFamily> contributed) {
    this.contributed = contributed;
    this.scale = scale;
    this.fleet = fleet;
    weeks = written.stream().map(BlockProgram.Written::week).toList();
    fleetPart = fleet.builder.finish();
    List<Part> parts = new ArrayList<>();
    for (int y = 0; y < fleet.study().years().size(); y++) {
      Map<Budget, Integer> indices = new HashMap<>();
      int year = y;
      for (int b = 0; b < fleet.study().years().get(y).blocks().size(); b++) {
        BlockProgram.Written week = written.get(parts.size());
        List<Part.Use> uses = new ArrayList<>();
        week.uses()
            .forEach(
                (budget, terms) ->
                    uses.add(use(indices.computeIfAbsent(budget, key -> limit(key, year)), terms)));
        Part part = week.part();
        parts.add(
            new Part(part.program(), part.offset(), part.spans(), part.links(), List.copyOf(uses)));
      }
    }
    blocks = List.copyOf(parts);
  }

  /**
   * Amounts are scaled as money is, and by the year's probability, so a limit's price stays in
   * dollars a unit.
   */
  private int limit(Budget budget, int year) {
    double unit = scale.usd() / Math.max(1e-6, probability(year));
    Double price = budget.excessUsd();
    double excessCost =
        price == null ? Double.POSITIVE_INFINITY : price * probability(year) * unit / scale.usd();
    limits.add(new Limit(budget, year, budget.atMost() / unit, excessCost, unit));
    return limits.size() - 1;
  }

  private double probability(int year) {
    return fleet.study().years().get(year).probability();
  }

  private Part.Use use(int limit, Terms terms) {
    double unit = limits.get(limit).scale();
    return new Part.Use(
        limit,
        terms.columns(),
        Arrays.stream(terms.factors()).map(factor -> factor / unit).toArray(),
        terms.constant() / unit);
  }

  @Override
  public Part fleet() {
    return fleetPart;
  }

  @Override
  public List<Part> blocks() {
    return blocks;
  }

  @Override
  public List<Limit> limits() {
    return Collections.unmodifiableList(limits);
  }

  @Override
  public double usdPerCost() {
    return scale.usd();
  }

  @Override
  public double mwPerPower() {
    return scale.mw();
  }

  @Override
  public Schedule read(double[] fleetSolved, List<double[]> blocksSolved) {
    double[] fleetValues = fleet.builder.normalise(fleetSolved);
    PlanCosts costs = new PlanCosts(fleet.study(), contributed.size());
    fleet.builder.costs.addTo(costs, fleetValues);
    List<double[]> blockValues = new ArrayList<>();
    double[] used = new double[limits.size()];
    List<BlockSchedule> schedules = new ArrayList<>();
    for (int b = 0; b < weeks.size(); b++) {
      BlockProgram week = weeks.get(b);
      double[] values = week.builder.normalise(blocksSolved.get(b));
      blockValues.add(values);
      week.builder.costs.addTo(costs, values);
      blocks.get(b).uses().forEach(use -> used[use.limit()] += use.at(values));
      schedules.add(read(week, fleetValues, values));
    }
    List<Holding> holdings =
        fleet.plants().stream()
            .map(
                plant -> {
                  int retired = count(fleet.units(plant).retired(), fleetValues);
                  return new Holding(
                      plant.keptUnits() - retired,
                      count(fleet.units(plant).built(), fleetValues),
                      retired);
                })
            .toList();
    List<Double> shortfalls = chargeExcess(used, costs);
    return new Schedule(
        holdings,
        schedules,
        shortfalls,
        costs.byComponent(),
        costs.breakdown(),
        contributed.stream()
            .map(family -> family.read(fleet, fleetValues, weeks, blockValues, costs))
            .toList(),
        fleet.study().features());
  }

  /**
   * Charges for the limits that may be passed at a price, and returns each year's RPS shortfall.
   */
  private List<Double> chargeExcess(double[] used, PlanCosts costs) {
    double[] shortfall = new double[fleet.study().years().size()];
    for (int k = 0; k < used.length; k++) {
      Limit limit = limits.get(k);
      if (Double.isFinite(limit.excessCost())) {
        double excess = Math.max(0, used[k] - limit.atMost());
        double usd = excess * limit.excessCost() * scale.usd();
        if (limit.budget().equals(RenewableStandard.budget(fleet.study().scenario().policy()))) {
          costs.add(CostComponent.RPS_SHORTFALL, usd);
          costs.add(new CostAccounts.Account(CostAccounts.SYSTEM, limit.year()), usd);
          shortfall[limit.year()] += excess * limit.scale();
        } else {
          // Of families that share a budget, the first pays for its excess.
          costs.add(CostComponent.CONTRIBUTED, usd);
          costs.addFamily(
              contributed.stream()
                  .filter(family -> family.uses(limit.budget()))
                  .findFirst()
                  .orElseThrow()
                  .index,
              usd);
        }
      }
    }
    return Arrays.stream(shortfall).boxed().toList();
  }

  @Override
  public List<RowLabel> fleetRowLabels() {
    return fleet.builder.labels();
  }

  @Override
  public List<RowLabel> rowLabels(int block) {
    return weeks.get(block).builder.labels();
  }

  @Override
  public Map<Integer, Integer> calendarBlocks() {
    return fleet.calendarBlocks();
  }

  @Override
  public int[] slackRows(int block) {
    return weeks.get(block).builder.slackRows();
  }

  @Override
  public Optional<Rows> impliedRows(int block) {
    return Optional.of(weeks.get(block).builder.impliedRows());
  }

  @Override
  public int[] pricedRows(int block) {
    return weeks.get(block).pricedRows.rows();
  }

  @Override
  public Optional<Prices> prices(List<double[]> duals, double[] limitPrices) {
    Scenario.Policy policy = fleet.study().scenario().policy();
    List<Prices.OfBlock> hourly = new ArrayList<>();
    List<Prices.OfYear> yearly = new ArrayList<>();
    for (int y = 0; y < fleet.study().years().size(); y++) {
      double rps = price(RenewableStandard.budget(policy), y, limitPrices);
      yearly.add(new Prices.OfYear(rps, price(RunningCosts.cap(policy), y, limitPrices)));
      for (Block block : fleet.study().years().get(y).blocks()) {
        int b = hourly.size();
        // The RPS is written on demand in place of generation, which moves this out of the
        // balance's dual.
        hourly.add(
            weeks
                .get(b)
                .pricedRows
                .prices(duals.get(b), probability(y) * block.weight(), policy.rps() * rps));
      }
    }
    return Optional.of(new Prices(hourly, yearly));
  }

  private double price(@Nullable Budget budget, int year, double[] limitPrices) {
    return IntStream.range(0, limits.size())
        .filter(k -> limits.get(k).year() == year && limits.get(k).budget().equals(budget))
        .mapToDouble(k -> limitPrices[k])
        .sum();
  }

  private int count(Expression units, double[] fleetValues) {
    return (int) Math.round(fleet.builder.value(units, fleetValues, fleetValues));
  }

  private BlockSchedule read(BlockProgram week, double[] fleetValues, double[] values) {
    Function<Hourly, Series> series =
        hourly ->
            Series.of(
                week.hours(),
                t -> Math.max(0, week.builder.value(hourly.at(t), fleetValues, values)));
    List<ClusterSchedule> clusters = new ArrayList<>();
    for (ClusterParameters plant : fleet.plants()) {
      Map<Quantity, Series> hourly = new EnumMap<>(Quantity.class);
      for (Quantity quantity : Quantity.values()) {
        if (week.has(plant, quantity)) {
          hourly.put(quantity, series.apply(week.of(plant, quantity)));
        }
      }
      FleetProgram.Outage outage = fleet.outage(plant, week.block());
      clusters.add(
          new ClusterSchedule(
              count(outage.out(), fleetValues), count(outage.beginning(), fleetValues), hourly));
    }
    Map<Reserve, Series> shortfalls = new EnumMap<>(Reserve.class);
    week.shortfalls().forEach((product, slack) -> shortfalls.put(product, series.apply(slack)));
    return new BlockSchedule(clusters, series.apply(week.balance.unserved()), shortfalls);
  }
}
