package org.headroom.formulation.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Budget;
import org.headroom.api.formulation.Expression;
import org.headroom.api.formulation.Hourly;
import org.headroom.api.formulation.Measure;
import org.headroom.api.formulation.Part;
import org.headroom.api.formulation.RowLabel;
import org.headroom.api.formulation.Span;
import org.headroom.api.model.Block;
import org.headroom.api.model.Reserve;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Study;
import org.headroom.api.plan.CostComponent;
import org.headroom.api.plan.Quantity;
import org.jspecify.annotations.Nullable;

/** One block's program as it is written, with the expressions that families share. */
final class BlockProgram {
  final ProgramBuilder builder;
  final PricedRows pricedRows;
  final CostAccounts costs;
  final EnergyBalance balance;
  final Network network;
  final FleetProgram fleet;

  /** The columns that lose energy on its way, in storage or on a line. */
  final BitSet lossyColumns = new BitSet();

  /** Each hourly margin's shortfall, by the policy's name. */
  final Map<String, Hourly> marginShortfalls = new HashMap<>();

  private final TimeSteps hours;
  private final int year;
  private final double probability;
  private final Hourly none;
  private final List<Map<Quantity, Hourly>> quantities = new ArrayList<>();
  private final Map<Reserve, Hourly> shortfalls = new EnumMap<>(Reserve.class);
  private final Map<Budget, List<Expression>> uses = new LinkedHashMap<>();

  private Hourly spinningNeed;

  BlockProgram(FleetProgram fleet, TimeSteps hours, int year) {
    this.fleet = fleet;
    this.hours = hours;
    this.year = year;
    probability = fleet.study().years().get(year).probability();
    builder = new ProgramBuilder(fleet.builder);
    costs = builder.openAccounts(fleet.period.discount());
    pricedRows = new PricedRows(builder);
    none = each(t -> Expression.ZERO);
    balance = new EnergyBalance(this);
    network = new Network(this);
    spinningNeed = none;
    fleet.plants().forEach(plant -> quantities.add(new EnumMap<>(Quantity.class)));
  }

  /** The index of its weather year in its period. */
  int year() {
    return year;
  }

  /** How much its year counts in the objective: its probability, discounted. */
  double yearWeight() {
    return probability * fleet.period.discount();
  }

  Scenario scenario() {
    return study().scenario();
  }

  /** The plants that can give anything at all. */
  List<ClusterParameters> plants() {
    return fleet.plants().stream().filter(ClusterParameters::operates).toList();
  }

  List<ClusterParameters> plants(Predicate<ClusterParameters> which) {
    return plants().stream().filter(which).toList();
  }

  int hours() {
    return block().hours();
  }

  void forEachHour(IntConsumer action) {
    IntStream.range(0, hours()).forEach(action);
  }

  boolean ordered() {
    return hours.kind() != TimeSteps.Kind.TYPICAL;
  }

  /** Whether its steps are real hours, in order. */
  boolean hourly() {
    return hours.kind() == TimeSteps.Kind.HOURS;
  }

  /** The hours of the year that a step stands for. */
  double weight(int hour) {
    return block().weight() * duration(hour);
  }

  /** The hours of its block that a step stands for. Rules use this, since a weight may be 0. */
  double duration(int hour) {
    return hours.durations().at(hour);
  }

  double demand(int hour) {
    return block().demandMw().at(hour);
  }

  Expression installed(ClusterParameters plant) {
    return fleet.units(plant).installed();
  }

  Expression available(ClusterParameters plant) {
    return fleet.outage(plant, block()).available();
  }

  Hourly each(IntFunction<Expression> byHour) {
    return new Hourly(hours(), byHour);
  }

  boolean has(ClusterParameters plant, Quantity quantity) {
    return quantities.get(plant.index()).containsKey(quantity);
  }

  Hourly of(ClusterParameters plant, Quantity quantity) {
    return quantities.get(plant.index()).getOrDefault(quantity, none);
  }

  /** Σ (P − C) of these plants. */
  Expression netOutput(List<ClusterParameters> plants, int hour) {
    return Expression.sum(
        plants.stream()
            .map(
                plant ->
                    of(plant, Quantity.OUTPUT_MW)
                        .at(hour)
                        .minus(of(plant, Quantity.CHARGE_MW).at(hour)))
            .toList());
  }

  /** A quantity summed over all plants. */
  Expression total(Quantity quantity, int hour) {
    List<Expression> parts = new ArrayList<>();
    for (ClusterParameters plant : fleet.plants()) {
      parts.add(of(plant, quantity).at(hour));
    }
    return Expression.sum(parts);
  }

  Hourly define(ClusterParameters plant, Quantity quantity, Hourly hourly) {
    quantities.get(plant.index()).put(quantity, hourly);
    return hourly;
  }

  /** Gives a plant a column of MW or MWh for each hour. */
  Hourly power(ClusterParameters plant, Quantity quantity) {
    return define(plant, quantity, hourly(quantity.column() + " " + plant.name(), Measure.POWER));
  }

  /** Gives a plant a column of units for each hour. */
  Hourly count(ClusterParameters plant, Quantity quantity, boolean integer) {
    Span.Role role = integer ? Span.Role.WHOLE : Span.Role.CONTINUOUS;
    return define(
        plant,
        quantity,
        each(
            builder.columns(
                quantity.column() + " " + plant.name(),
                hours(),
                Measure.NUMBER,
                role,
                plant.minMw(),
                Double.POSITIVE_INFINITY)));
  }

  /** A slack in MW for each hour, which a null price forbids. */
  Hourly slack(String name, CostComponent component, @Nullable Double usdPerMwh) {
    Span.Role role = usdPerMwh == null ? Span.Role.FORBIDDEN : Span.Role.CONTINUOUS;
    Hourly slack =
        each(builder.columns(name, hours(), Measure.POWER, role, 0, Double.POSITIVE_INFINITY));
    if (usdPerMwh != null) {
      forEachHour(t -> chargeSystem(component, t, slack.at(t).times(usdPerMwh)));
    }
    return slack;
  }

  /**
   * Columns of MW or MWh that are 0 in any plan. They let a planner measure how far a fleet is from
   * one.
   */
  Hourly forbidden(String name, int count) {
    return new Hourly(
        count,
        builder.columns(
            name, count, Measure.POWER, Span.Role.FORBIDDEN, 0, Double.POSITIVE_INFINITY));
  }

  /** Notes that the columns of this quantity lose energy. */
  void markLossy(Hourly mw) {
    forEachHour(t -> Arrays.stream(builder.terms(mw.at(t)).columns()).forEach(lossyColumns::set));
  }

  /** Adds one hour's dollars to the cost that belongs to no cluster. */
  void chargeSystem(CostComponent component, int hour, Expression usd) {
    costs.charge(component, new CostAccounts.Account(CostAccounts.SYSTEM, year), annual(hour, usd));
  }

  /** The upward reserve that plants must hold beside their output: the need, less its shortfall. */
  Hourly spinningNeed() {
    return spinningNeed;
  }

  void needSpinning(Reserve product, Hourly need) {
    Hourly others = spinningNeed;
    Hourly shortfall = requireNonNull(shortfalls.get(product));
    spinningNeed = each(t -> others.at(t).plus(need.at(t)).minus(shortfall.at(t)));
  }

  Map<Reserve, Hourly> shortfalls() {
    return shortfalls;
  }

  /** Adds one hour's dollars to a cluster's cost. */
  void charge(CostComponent component, ClusterParameters plant, int hour, Expression usd) {
    costs.charge(component, new CostAccounts.Account(plant.index(), year), annual(hour, usd));
  }

  /** One hour's dollars, as they count in the expected annual cost. */
  Expression annual(int hour, Expression usd) {
    return usd.times(probability * weight(hour));
  }

  /**
   * A finished block.
   *
   * @param uses what it uses of each budget in a year
   */
  record Written(BlockProgram week, Part part, Map<Budget, Terms> uses) {}

  /** Ends the writing, and frees what only the writing needed. */
  Written finish() {
    Map<Budget, Terms> totals = new LinkedHashMap<>();
    uses.forEach((budget, parts) -> totals.put(budget, builder.terms(Expression.sum(parts))));
    uses.clear();
    return new Written(this, builder.finish(), totals);
  }

  Study study() {
    return fleet.study();
  }

  Block block() {
    return hours.block();
  }

  /** A new column for each hour, from 0 up. */
  Hourly hourly(String name, Measure measure) {
    return each(builder.columns(name, hours(), measure, Double.POSITIVE_INFINITY));
  }

  void atMost(RowLabel label, Expression left, Expression right) {
    builder.atMost(label, left, right);
  }

  void atLeast(RowLabel label, Expression left, Expression right) {
    builder.atMost(label, /* left= */ right, /* right= */ left);
  }

  void equal(RowLabel label, Expression left, Expression right) {
    builder.equal(label, left, right);
  }

  /** Counts one hour's amount against its year's budget. */
  void use(Budget budget, int hour, Expression amount) {
    uses.computeIfAbsent(budget, key -> new ArrayList<>()).add(amount.times(weight(hour)));
  }
}
