package org.headroom.results.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Reserve;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Trait;
import org.headroom.api.plan.Quantity;
import org.headroom.tables.Dimension;
import org.headroom.tables.Figures;
import org.headroom.tables.PrintedUnit;
import org.headroom.tables.SystemUnits;

/** Says when and why a plan sheds load, runs short of reserves, or misses the RPS. */
final class Shortages {
  private static final int MOST_BLOCKS_NAMED = 8;

  /** An hour in which something is short. */
  private record Lack(SystemBlock system, int hour, double mw) {
    boolean isWeighted() {
      return system.block().weight() > 0;
    }

    double total(ToDoubleFunction<ClusterBlock> figure) {
      return system.total(figure);
    }

    /** MW that could run but does not. A store gives no more than it held before it charged. */
    double idleMw() {
      return total(
          cluster -> {
            double idle =
                Math.max(0, cluster.availableMw(hour) - cluster.at(Quantity.OUTPUT_MW, hour));
            double held =
                cluster.at(Quantity.STORED_MWH, hour)
                    - cluster.unit().get(Trait.ROUND_TRIP_EFFICIENCY)
                        * cluster.at(Quantity.CHARGE_MW, hour);
            return cluster.isStorage() ? Math.min(idle, Math.max(0, held)) : idle;
          });
    }

    double heldUpMw() {
      double spinning =
          total(
              cluster ->
                  cluster.at(Quantity.PRIMARY_UP_MW, hour)
                      + cluster.at(Quantity.SECONDARY_UP_MW, hour));
      return Math.min(
          requiredUpMw(), spinning + total(cluster -> cluster.at(Quantity.QUICK_START_MW, hour)));
    }

    double requiredUpMw() {
      return Stream.of(Reserve.PRIMARY_UP, Reserve.SECONDARY_UP, Reserve.TERTIARY)
          .mapToDouble(product -> system.requiredMw(product, hour))
          .sum();
    }
  }

  private final Operation operation;
  private final Scenario scenario;
  private final Precision precision;
  private final SystemUnits units;

  Shortages(Operation operation) {
    this.operation = operation;
    scenario = operation.study().scenario();
    precision = Precision.of(operation.study());
    units = SystemUnits.ofPeak(precision.peakMw());
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (int year = 1; year <= operation.years(); year++) {
      String prefix = operation.years() > 1 ? "Year " + year + ": " : "";
      warningsOf(year).forEach(warning -> warnings.add(prefix + warning));
    }
    return warnings;
  }

  private List<String> warningsOf(int year) {
    List<String> warnings = new ArrayList<>();
    List<Lack> allShed = hours(year, (system, hour) -> system.schedule().unservedMw().at(hour));
    List<Lack> shed = allShed.stream().filter(Lack::isWeighted).toList();
    if (!shed.isEmpty()) {
      List<String> policies = policiesMetByShedding(year, shed);
      warnings.add("Load is shed " + when(shed) + " " + whyShed(worst(shed), !policies.isEmpty()));
      warnings.addAll(policies);
    }
    unweighted("Load is shed", allShed, "system.unserved_usd_per_mwh").ifPresent(warnings::add);
    for (Reserve product : Reserve.values()) {
      String what = "The " + product.key() + " reserve runs short";
      List<Lack> all = hours(year, (system, hour) -> system.schedule().shortfallAt(product, hour));
      List<Lack> lacking = all.stream().filter(Lack::isWeighted).toList();
      if (!lacking.isEmpty()) {
        warnings.add(what + " " + when(lacking) + " " + whyShort(product, worst(lacking)));
      }
      unweighted(what, all, "reserves.shortfall_usd_per_mwh").ifPresent(warnings::add);
    }
    double missed = operation.schedule().rpsShortfallMwh().get(year - 1);
    if (missed > precision.negligibleMwh()) {
      warnings.add(
          "The RPS is missed by " + energy(missed) + ", which is paid for at its shortfall price.");
    }
    return warnings;
  }

  /** Hours in blocks of weight 0 are in no annual total, so they have a warning of their own. */
  private Optional<String> unweighted(String what, List<Lack> all, String priceKey) {
    List<Lack> hours = all.stream().filter(hour -> !hour.isWeighted()).toList();
    if (hours.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        what
            + " "
            + where(hours)
            + ", where the weight is 0. "
            + worstOf(hours)
            + ". A shortage there costs nothing and is in no annual total. To forbid it, set "
            + priceKey
            + " to null.");
  }

  private List<Lack> hours(int year, Column.Hourly<SystemBlock> amount) {
    List<Lack> hours = new ArrayList<>();
    for (SystemBlock system : operation.year(year)) {
      for (int hour = 0; hour < system.block().hours(); hour++) {
        if (amount.at(system, hour) > precision.negligibleMw()) {
          hours.add(new Lack(system, hour, amount.at(system, hour)));
        }
      }
    }
    return hours;
  }

  private static Lack worst(List<Lack> hours) {
    return Collections.max(hours, Comparator.comparingDouble(Lack::mw));
  }

  private static double annualMwh(List<Lack> hours, ToDoubleFunction<Lack> mw) {
    return hours.stream()
        .mapToDouble(hour -> hour.system().block().weight() * mw.applyAsDouble(hour))
        .sum();
  }

  private String when(List<Lack> hours) {
    return where(hours)
        + ", by "
        + energy(annualMwh(hours, Lack::mw))
        + " a year. "
        + worstOf(hours)
        + ":";
  }

  private static String where(List<Lack> hours) {
    List<String> blocks =
        hours.stream()
            .map(hour -> Integer.toString(hour.system().block().number()))
            .distinct()
            .toList();
    String named =
        blocks.size() > MOST_BLOCKS_NAMED
            ? blocks.size() + " blocks"
            : (blocks.size() == 1 ? "block " : "blocks ") + String.join(", ", blocks);
    return "in " + Figures.count(hours.size(), "hour") + " of " + named;
  }

  private String worstOf(List<Lack> hours) {
    Lack worst = worst(hours);
    return "The worst is block "
        + worst.system().block().number()
        + ", hour "
        + (worst.hour() + 1)
        + ", with "
        + power(worst.mw());
  }

  private String whyShed(Lack hour, boolean policyBinds) {
    double idle = hour.idleMw();
    if (idle < hour.mw()) {
      double out = hour.total(cluster -> cluster.schedule().out() * cluster.unit().unitMw());
      double charging = hour.total(cluster -> cluster.at(Quantity.CHARGE_MW, hour.hour()));
      return "demand of "
          + power(hour.system().block().demandMw().at(hour.hour()))
          + (charging > precision.negligibleMw()
              ? ", with " + power(charging) + " of charging,"
              : "")
          + " exceeds all that is available"
          + (out > 0 ? ", with " + power(out) + " on maintenance" : "")
          + (scenario.fixedBuild() == null
              ? ", and building more is not allowed or costs more."
              : " in the fixed fleet.");
    }
    if (idle - hour.heldUpMw() < hour.mw()) {
      return "the " + power(idle) + " that stand idle are needed for reserves.";
    }
    return power(idle)
        + " stand idle, "
        + (policyBinds
            ? "but a hard policy keeps them from running."
            : "but minimum times, minimum output, ramps or energy limits hold them back, or running them costs more than shedding.");
  }

  /** A policy is met by shedding if serving that load from idle fossil plant would break it. */
  private List<String> policiesMetByShedding(int year, List<Lack> shed) {
    double servable =
        annualMwh(shed, hour -> Math.min(hour.mw(), Math.max(0, hour.idleMw() - hour.heldUpMw())));
    List<String> met = new ArrayList<>();
    if (servable < precision.negligibleMwh() || !operation.matters(year, servable)) {
      return met;
    }
    String because =
        " is met only by shedding load: serving the "
            + energy(servable)
            + " that idle plant could supply would break it.";
    Scenario.Policy policy = scenario.policy();
    double all = operation.inYear(year, block -> block.total(ClusterBlock::netMwh));
    double renewable = operation.inYear(year, block -> block.total(ClusterBlock::renewableMwh));
    if (policy.rps() > 0
        && policy.rpsShortfallUsdPerMwh() == null
        && renewable < policy.rps() * (all + servable)) {
      met.add(
          "The RPS of "
              + Figures.brief(100 * policy.rps())
              + "%"
              + because
              + " Its base is generation, not demand.");
    }
    Double cap = policy.carbonCapMt();
    double cleanest = cleanestTonnesPerMwh(shed);
    if (cap != null
        && cleanest > 0
        && operation.inYear(year, block -> block.total(ClusterBlock::co2Tonnes))
                + servable * cleanest
            > cap * 1e6) {
      PrintedUnit unit = units.co2(0);
      met.add(
          "The carbon cap of "
              + Figures.brief(cap * 1e6 / unit.size())
              + " "
              + unit.symbol()
              + because);
    }
    return met;
  }

  /** The lowest rate of the plant that emits or removes CO2, and stands idle while load is shed. */
  private double cleanestTonnesPerMwh(List<Lack> shed) {
    return shed.stream()
        .flatMap(
            hour ->
                hour.system().clusters().stream()
                    .filter(
                        cluster ->
                            cluster.availableMw(hour.hour())
                                    - cluster.at(Quantity.OUTPUT_MW, hour.hour())
                                > precision.negligibleMw()))
        .mapToDouble(
            cluster -> cluster.tonnesPerMmbtu() * cluster.unit().get(Trait.HEAT_RATE_MMBTU_PER_MWH))
        .filter(rate -> rate != 0)
        .min()
        .orElse(0);
  }

  private String whyShort(Reserve product, Lack hour) {
    boolean down = product == Reserve.PRIMARY_DOWN || product == Reserve.SECONDARY_DOWN;
    double capable =
        hour.total(
            cluster ->
                cluster.unit().profile() == null
                    ? share(product, cluster.unit()) * cluster.availableMw(hour.hour())
                    : 0);
    double required = hour.system().requiredMw(product, hour.hour());
    double due =
        switch (product) {
          case SECONDARY_UP -> (1 - scenario.reserves().offlineShare()) * required;
          case TERTIARY -> required + hour.system().requiredMw(Reserve.SECONDARY_UP, hour.hour());
          default -> required;
        };
    if (capable < due) {
      return "all available units together can hold only "
          + power(capable)
          + " of the "
          + power(due)
          + " needed.";
    }
    if (!down && hour.idleMw() < hour.requiredUpMw()) {
      return "demand leaves only "
          + power(hour.idleMw())
          + " idle, against "
          + power(hour.requiredUpMw())
          + " of upward reserves.";
    }
    return down
        ? "the units on line are too few, or too near their minimum output, to back down further."
        : "the units that could hold it are off line or fully loaded, and changing that is not possible or costs more.";
  }

  private static double share(Reserve product, Generator unit) {
    return switch (product) {
      case PRIMARY_UP, PRIMARY_DOWN -> unit.get(Trait.PRIMARY_RESERVE_SHARE);
      case SECONDARY_UP, SECONDARY_DOWN -> unit.get(Trait.SECONDARY_RESERVE_SHARE);
      case TERTIARY ->
          Math.max(unit.get(Trait.SECONDARY_RESERVE_SHARE), unit.get(Trait.QUICK_START_SHARE));
    };
  }

  private String power(double mw) {
    return units.power(Math.abs(mw) < 10 ? 2 : 0).text(mw);
  }

  /** In the system's unit, or in a smaller one that suits a small amount. */
  private String energy(double mwh) {
    PrintedUnit own = Dimension.ENERGY.unitFor(mwh).withDecimals(1);
    return (own.size() < units.energy(1).size() ? own : units.energy(1)).text(mwh);
  }
}
