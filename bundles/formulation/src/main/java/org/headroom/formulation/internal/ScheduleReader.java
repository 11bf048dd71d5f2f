package org.headroom.formulation.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Expression;
import org.headroom.api.formulation.Hourly;
import org.headroom.api.formulation.Limit;
import org.headroom.api.formulation.Part;
import org.headroom.api.model.NamedPolicy;
import org.headroom.api.model.Reserve;
import org.headroom.api.model.Series;
import org.headroom.api.plan.BlockSchedule;
import org.headroom.api.plan.ClusterSchedule;
import org.headroom.api.plan.CostComponent;
import org.headroom.api.plan.Holding;
import org.headroom.api.plan.LineFlow;
import org.headroom.api.plan.Quantity;
import org.headroom.api.plan.Schedule;
import org.headroom.api.plan.ZoneSchedule;

/** Reads one period's decisions and costs from a solution. */
final class ScheduleReader {

  private final WrittenPeriod period;
  private final FleetProgram fleet;
  private final double[] fleetValues;
  private final PlanCosts costs;
  private final double[] rpsShortfallMwh;
  private final List<Map<String, Double>> policyShortfalls = new ArrayList<>();

  /** {@code fleetValues} are normalised. */
  ScheduleReader(WrittenPeriod period, double[] fleetValues) {
    this.period = period;
    this.fleetValues = fleetValues;
    fleet = period.fleet();
    costs = new PlanCosts(period.study(), period.contributed().size());
    rpsShortfallMwh = new double[period.study().years().size()];
    for (int y = 0; y < rpsShortfallMwh.length; y++) {
      Map<String, Double> shortfalls = new TreeMap<>();
      fleet.capacityPolicies.forEach(
          (name, written) -> shortfalls.put(name, value(written.shortfallMw())));
      policyShortfalls.add(shortfalls);
    }
  }

  /** The parts and the solutions are those of the period's own blocks. */
  Schedule read(List<Limit> limits, List<Part> parts, List<double[]> solved) {
    fleet.costs.addTo(costs, fleetValues);
    List<double[]> blockValues = new ArrayList<>();
    Map<Integer, Double> used = new TreeMap<>();
    List<BlockSchedule> schedules = new ArrayList<>();
    for (int b = 0; b < parts.size(); b++) {
      BlockProgram week = period.weeks().get(b);
      double[] values = week.builder.normalise(solved.get(b));
      blockValues.add(values);
      week.costs.addTo(costs, values);
      parts.get(b).uses().forEach(use -> used.merge(use.limit(), use.at(values), Double::sum));
      schedules.add(read(week, values));
    }
    used.forEach((k, amount) -> chargeExcess(limits.get(k), amount));
    return new Schedule(
        fleet.plants().stream().map(this::holding).toList(),
        schedules,
        Arrays.stream(rpsShortfallMwh).boxed().toList(),
        costs.byComponent(),
        costs.breakdown(),
        period.contributed().stream()
            .map(family -> family.read(fleet, fleetValues, period.weeks(), blockValues, costs))
            .toList(),
        period.study().features(),
        fleet.newLineMw.stream().map(this::value).toList(),
        period.study().grid().policies().isEmpty() ? List.of() : policyShortfalls,
        List.of());
  }

  private Holding holding(ClusterParameters plant) {
    double retired = Math.min(plant.keptUnits(), count(plant, fleet.units(plant).retired()));
    return new Holding(
        plant.keptUnits() - retired,
        count(plant, fleet.units(plant).built()),
        retired,
        value(fleet.extraMwh.getOrDefault(plant.index(), Expression.ZERO)));
  }

  /** Charges for a limit that may be passed at a price. */
  private void chargeExcess(Limit limit, double used) {
    Double price = limit.budget().excessUsd();
    if (price == null) {
      return;
    }
    int year = limit.year() - period.firstYear();
    double excess = Math.max(0, used - limit.atMost()) * limit.scale();
    double usd = excess * price * period.study().years().get(year).probability();
    Optional<NamedPolicy> named =
        period.study().grid().policies().stream()
            .filter(policy -> Policies.budget(policy).equals(limit.budget()))
            .findFirst();
    if (named.isPresent()) {
      chargeSystem(CostComponent.POLICY_SHORTFALL, year, usd);
      policyShortfalls.get(year).put(named.get().name(), excess);
    } else if (limit
        .budget()
        .equals(RenewableStandard.budget(period.study().scenario().policy()))) {
      chargeSystem(CostComponent.RPS_SHORTFALL, year, usd);
      rpsShortfallMwh[year] += excess;
    } else {
      // Of families that share a budget, the first pays for its excess.
      costs.add(CostComponent.CONTRIBUTED, usd);
      costs.addFamily(
          period.contributed().stream()
              .filter(family -> family.uses(limit.budget()))
              .findFirst()
              .orElseThrow()
              .index,
          usd);
    }
  }

  private void chargeSystem(CostComponent component, int year, double usd) {
    costs.add(component, usd);
    costs.add(new CostAccounts.Account(CostAccounts.SYSTEM, year), usd);
  }

  private double value(Expression ofFleet) {
    return Math.max(0, fleet.builder.value(ofFleet, fleetValues, fleetValues));
  }

  private double count(ClusterParameters plant, Expression units) {
    return plant.divisible() ? value(units) : Math.rint(value(units));
  }

  private BlockSchedule read(BlockProgram week, double[] values) {
    Function<Hourly, Series> series =
        hourly ->
            Series.of(
                week.hours(),
                t -> Math.max(0, week.builder.value(hourly.at(t), fleetValues, values)));
    Map<Reserve, Series> shortfalls = new EnumMap<>(Reserve.class);
    week.shortfalls().forEach((product, slack) -> shortfalls.put(product, series.apply(slack)));
    for (NamedPolicy policy : period.study().grid().policies()) {
      Hourly missing = week.marginShortfalls.get(policy.name());
      if (missing != null && policy.shortfallUsd() != null) {
        policyShortfalls
            .get(week.year())
            .merge(policy.name(), week.block().weight() * series.apply(missing).sum(), Double::sum);
      }
    }
    List<ZoneSchedule> zones =
        IntStream.range(0, period.study().grid().zoneCount())
            .mapToObj(
                z ->
                    new ZoneSchedule(
                        series.apply(week.balance.unserved(z)),
                        week.balance.response(z).stream().map(series).toList()))
            .toList();
    return new BlockSchedule(
        fleet.plants().stream().map(plant -> read(week, plant, series)).toList(),
        Series.of(
            week.hours(), t -> zones.stream().mapToDouble(zone -> zone.unservedMw().at(t)).sum()),
        shortfalls,
        zones,
        week.network.flows().stream().map(flow -> read(week, flow, series)).toList());
  }

  private ClusterSchedule read(
      BlockProgram week, ClusterParameters plant, Function<Hourly, Series> series) {
    Map<Quantity, Series> hourly = new EnumMap<>(Quantity.class);
    for (Quantity quantity : Quantity.values()) {
      if (week.has(plant, quantity)) {
        hourly.put(quantity, series.apply(week.of(plant, quantity)));
      }
    }
    FleetProgram.Outage outage = fleet.outage(plant, week.block());
    SeasonalLevels.Levels levels = fleet.levels.get(new FleetProgram.Slot(plant, week.block()));
    return new ClusterSchedule(
        count(plant, outage.out()),
        count(plant, outage.beginning()),
        hourly,
        levels == null ? 0 : value(levels.start()));
  }

  /**
   * On a line with no loss and no cost, flows both ways at once mean nothing, so only their
   * difference is kept.
   */
  private static LineFlow read(
      BlockProgram week, Network.Flow flow, Function<Hourly, Series> series) {
    return flow.line().lossShare() == 0 && flow.line().variableOmUsdPerMwh() == 0
        ? new LineFlow(
            series.apply(week.each(flow::net)), series.apply(week.each(t -> flow.net(t).times(-1))))
        : new LineFlow(series.apply(flow.forward()), series.apply(flow.backward()));
  }
}
