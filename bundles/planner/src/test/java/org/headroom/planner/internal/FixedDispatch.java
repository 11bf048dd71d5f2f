package org.headroom.planner.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.model.Block;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Reserve;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Study;
import org.headroom.api.model.Trait;
import org.headroom.api.plan.Quantity;
import org.headroom.api.plan.Schedule;
import org.headroom.api.solver.Engine;
import org.headroom.api.solver.Session;
import org.headroom.planner.internal.lp.ProgramBuilder;

/**
 * A study's dispatch as one linear program with a schedule's commitment fixed, written here from
 * the documented equations alone. Its costs are a year's, in dollars. It covers fixed fleets with
 * no maintenance.
 */
final class FixedDispatch {
  private static final double FREE = Double.POSITIVE_INFINITY;

  private final ProgramBuilder builder = new ProgramBuilder();
  private final Study study;
  private final Schedule schedule;
  private final Map<String, Integer> columns = new HashMap<>();
  private final Session session;
  private double constant;

  FixedDispatch(Engine engine, Study study, Schedule schedule) {
    this.study = study;
    this.schedule = schedule;
    int b = 0;
    for (int y = 0; y < study.years().size(); y++) {
      int first = b;
      for (Block block : study.years().get(y).blocks()) {
        for (int t = 0; t < block.hours(); t++) {
          hour(new Hour(b, t, block, study.years().get(y).probability() * block.weight()));
        }
        b++;
      }
      policies(y, first, b);
    }
    session = engine.load(builder.program());
  }

  private record Hour(int b, int t, Block block, double weight) {
    Hour before() {
      return new Hour(b, Math.floorMod(t - 1, block.hours()), block, weight);
    }
  }

  private int column(String name) {
    return columns.computeIfAbsent(
        name, key -> builder.column(0, 0, key.startsWith("perturbation") ? 0 : FREE));
  }

  private int at(String name, Hour hour) {
    return column(name + " " + hour.b() + " " + hour.t());
  }

  private int of(Quantity quantity, int cluster, Hour hour) {
    return at(quantity + " " + cluster, hour);
  }

  int demand(int block, int hour) {
    return column("perturbation demand " + block + " " + hour);
  }

  /** MW of a product that is supplied at no cost. */
  int freeReserve(Reserve product, int block, int hour) {
    return column("perturbation " + product + " " + block + " " + hour);
  }

  int cap(int year) {
    return column("perturbation cap " + year);
  }

  int rps(int year) {
    return column("perturbation rps " + year);
  }

  double cost() {
    return session.solve().objective() + constant;
  }

  /** The cost's slopes to the left and to the right of 0 in one of the four perturbations. */
  double[] slopes(int perturbation, double step) {
    double[] costs = new double[3];
    for (int side : new int[] {-1, 1, 0}) {
      session.setBounds(
          new int[] {perturbation}, new double[] {side * step}, new double[] {side * step});
      costs[side + 1] = cost();
    }
    return new double[] {(costs[1] - costs[0]) / step, (costs[2] - costs[1]) / step};
  }

  private boolean committing() {
    return study.scenario().operations() == Scenario.Operations.UNIT_COMMITMENT;
  }

  private Generator unit(int cluster) {
    return study.clusters().get(cluster).merged();
  }

  private double fixed(Quantity quantity, int cluster, Hour hour) {
    return schedule.blocks().get(hour.b()).clusters().get(cluster).at(quantity, hour.t());
  }

  private void row(double low, double high, double... columnsAndFactors) {
    for (int i = 0; i < columnsAndFactors.length; i += 2) {
      builder.term((int) columnsAndFactors[i], columnsAndFactors[i + 1]);
    }
    builder.row(low, high);
  }

  private void total(Quantity quantity, Hour hour, double factor) {
    IntStream.range(0, study.clusters().size())
        .forEach(c -> builder.term(of(quantity, c, hour), factor));
  }

  private void hour(Hour hour) {
    IntStream.range(0, study.clusters().size()).forEach(c -> cluster(c, hour));
    builder.price(
        at("unserved", hour), hour.weight() * study.scenario().system().unservedUsdPerMwh());
    total(Quantity.OUTPUT_MW, hour, 1);
    total(Quantity.CHARGE_MW, hour, -1);
    double demand = hour.block().demandMw().at(hour.t());
    row(demand, demand, at("unserved", hour), 1, demand(hour.b(), hour.t()), -1);
    for (Reserve product : Reserve.values()) {
      freeReserve(product, hour.b(), hour.t());
      if (committing()) {
        reserve(product, hour);
      }
    }
  }

  private void reserve(Reserve product, Hour hour) {
    Scenario.Reserves rules = study.scenario().reserves();
    builder.price(at("short " + product, hour), hour.weight() * rules.shortfallUsdPerMwh());
    double share = product == Reserve.SECONDARY_UP ? 1 - rules.offlineShare() : 1;
    double need = 0;
    for (Reserve part :
        product == Reserve.TERTIARY ? List.of(product, Reserve.SECONDARY_UP) : List.of(product)) {
      total(
          part == Reserve.TERTIARY ? Quantity.QUICK_START_MW : Quantity.valueOf(part + "_MW"),
          hour,
          1);
      builder.term(at("short " + part, hour), 1);
      builder.term(freeReserve(part, hour.b(), hour.t()), 1);
      need += share * rules.rule(part).fixedMw();
      for (int c = 0; c < study.clusters().size(); c++) {
        builder.term(
            of(Quantity.OUTPUT_MW, c, hour),
            unit(c).profile() == null ? 0 : -share * rules.rule(part).shares().outputShare());
      }
    }
    builder.row(need, FREE);
  }

  private void cluster(int c, Hour hour) {
    Generator unit = unit(c);
    double mw = unit.unitMw() * unit.units();
    boolean stores = unit.get(Trait.STORAGE_HOURS) > 0;
    boolean committed = committing() && !stores && unit.profile() == null;
    double running = committed ? unit.unitMw() * fixed(Quantity.UNITS_ON, c, hour) : mw;
    int output = of(Quantity.OUTPUT_MW, c, hour);
    int charge = of(Quantity.CHARGE_MW, c, hour);
    double fuel =
        unit.fuel() == null
            ? 0
            : unit.fuel().priceUsdPerMmbtu() * unit.get(Trait.HEAT_RATE_MMBTU_PER_MWH);
    builder.price(output, hour.weight() * (fuel + unit.get(Trait.VARIABLE_OM_USD_PER_MWH)));
    constant += hour.weight() * unit.get(Trait.START_COST_USD) * fixed(Quantity.STARTS, c, hour);
    builder.bound(charge, 0, stores ? FREE : 0);
    builder.bound(
        of(Quantity.QUICK_START_MW, c, hour),
        0,
        unit.get(Trait.QUICK_START_SHARE) * (mw - running));
    int[] held =
        Stream.of(
                Quantity.PRIMARY_UP_MW,
                Quantity.SECONDARY_UP_MW,
                Quantity.PRIMARY_DOWN_MW,
                Quantity.SECONDARY_DOWN_MW)
            .mapToInt(quantity -> of(quantity, c, hour))
            .toArray();
    for (int i = 0; i < held.length; i++) {
      builder.bound(
          held[i],
          0,
          running
              * unit.get(i % 2 == 0 ? Trait.PRIMARY_RESERVE_SHARE : Trait.SECONDARY_RESERVE_SHARE));
    }
    double most =
        unit.profile() == null ? running : mw * hour.block().profile(unit.profile()).at(hour.t());
    row(-FREE, most, output, 1, charge, -1, held[0], 1, held[1], 1);
    double least = stores ? -mw : committed ? running * unit.get(Trait.MIN_OUTPUT_SHARE) : 0;
    row(least, FREE, output, 1, charge, -1, held[2], -1, held[3], -1);
    if (stores) {
      int stored = of(Quantity.STORED_MWH, c, hour);
      double kept = unit.get(Trait.ROUND_TRIP_EFFICIENCY);
      row(0, 0, stored, 1, of(Quantity.STORED_MWH, c, hour.before()), -1, charge, -kept, output, 1);
      row(-FREE, mw, output, 1, charge, 1);
      row(0, FREE, stored, 1, held[0], -1, held[1], -1);
      row(-FREE, mw * unit.get(Trait.STORAGE_HOURS), stored, 1, held[2], kept, held[3], kept);
    } else if (committed && unit.get(Trait.RAMP_SHARE_PER_HOUR) < 1) {
      ramps(c, hour);
    }
  }

  private void ramps(int c, Hour hour) {
    double m = unit(c).unitMw() * unit(c).get(Trait.MIN_OUTPUT_SHARE);
    double r = unit(c).unitMw() * unit(c).get(Trait.RAMP_SHARE_PER_HOUR);
    double starts = fixed(Quantity.STARTS, c, hour);
    double stops = fixed(Quantity.STOPS, c, hour);
    double steady = r * (fixed(Quantity.UNITS_ON, c, hour) - starts);
    row(
        -(steady + Math.max(m, r) * stops - m * starts),
        steady + Math.max(m, r) * starts - m * stops,
        of(Quantity.OUTPUT_MW, c, hour),
        1,
        of(Quantity.OUTPUT_MW, c, hour.before()),
        -1);
  }

  private void policies(int year, int first, int end) {
    Scenario.Policy policy = study.scenario().policy();
    forEachOutput(
        first,
        end,
        (c, hour) -> {
          double counts = unit(c).renewable() || unit(c).get(Trait.STORAGE_HOURS) > 0 ? 1 : 0;
          builder.term(of(Quantity.OUTPUT_MW, c, hour), hour.weight() * (counts - policy.rps()));
          builder.term(of(Quantity.CHARGE_MW, c, hour), -hour.weight() * (counts - policy.rps()));
        });
    row(0, FREE, rps(year), 1);
    forEachOutput(
        first,
        end,
        (c, hour) ->
            builder.term(
                of(Quantity.OUTPUT_MW, c, hour),
                unit(c).fuel() == null
                    ? 0
                    : hour.weight()
                        * unit(c).fuel().co2TonnesPerMmbtu()
                        * unit(c).get(Trait.HEAT_RATE_MMBTU_PER_MWH)));
    row(-FREE, 1e6 * policy.carbonCapMt(), cap(year), -1);
  }

  private void forEachOutput(int first, int end, BiConsumer<Integer, Hour> action) {
    for (int b = first; b < end; b++) {
      Block block = study.blocks().get(b);
      for (int t = 0; t < block.hours(); t++) {
        Hour hour = new Hour(b, t, block, block.weight());
        IntStream.range(0, study.clusters().size()).forEach(c -> action.accept(c, hour));
      }
    }
  }
}
