package org.headroom.results.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Reserve;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Trait;
import org.headroom.api.plan.Quantity;
import org.headroom.tables.Figures;

/** Says when and why a plan sheds load, runs short of reserves, or misses the RPS. */
final class Shortages {
  private static final double NOISE_MW = 0.01;
  private static final int MOST_BLOCKS_NAMED = 8;

  /** An hour in which something is short. */
  private record Lack(SystemBlock system, int hour, double mw) {
    double total(ToDoubleFunction<ClusterBlock> figure) {
      return system.total(figure);
    }

    /** MW that could run but does not. A store gives no more than it holds. */
    double idleMw() {
      return total(
          cluster -> {
            double idle =
                Math.max(0, cluster.availableMw(hour) - cluster.at(Quantity.OUTPUT_MW, hour));
            return cluster.isStorage()
                ? Math.min(idle, cluster.at(Quantity.STORED_MWH, hour))
                : idle;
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

  Shortages(Operation operation) {
    this.operation = operation;
    scenario = operation.study().scenario();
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
    List<Lack> shed = hours(year, (system, hour) -> system.schedule().unservedMw().at(hour));
    if (!shed.isEmpty()) {
      List<String> policies = policiesMetByShedding(year, shed);
      warnings.add("Load is shed " + when(shed) + " " + whyShed(worst(shed), !policies.isEmpty()));
      warnings.addAll(policies);
    }
    for (Reserve product : Reserve.values()) {
      List<Lack> lacking =
          hours(year, (system, hour) -> system.schedule().shortfallAt(product, hour));
      if (!lacking.isEmpty()) {
        warnings.add(
            "The "
                + product.key()
                + " reserve runs short "
                + when(lacking)
                + " "
                + whyShort(product, worst(lacking)));
      }
    }
    double missed = operation.schedule().rpsShortfallMwh().get(year - 1);
    if (missed > 1) {
      warnings.add(
          "The RPS is missed by " + energy(missed) + ", which is paid for at its shortfall price.");
    }
    return warnings;
  }

  private List<Lack> hours(int year, Column.Hourly<SystemBlock> amount) {
    List<Lack> hours = new ArrayList<>();
    for (SystemBlock system : operation.year(year)) {
      for (int hour = 0; hour < system.block().hours(); hour++) {
        if (amount.at(system, hour) > NOISE_MW) {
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

  private static String when(List<Lack> hours) {
    List<String> blocks =
        hours.stream()
            .map(hour -> Integer.toString(hour.system().block().number()))
            .distinct()
            .toList();
    String named =
        blocks.size() > MOST_BLOCKS_NAMED
            ? blocks.size() + " blocks"
            : (blocks.size() == 1 ? "block " : "blocks ") + String.join(", ", blocks);
    Lack worst = worst(hours);
    return "in "
        + Figures.count(hours.size(), "hour")
        + " of "
        + named
        + ", by "
        + energy(annualMwh(hours, Lack::mw))
        + " a year. The worst is block "
        + worst.system().block().number()
        + ", hour "
        + (worst.hour() + 1)
        + ", with "
        + power(worst.mw())
        + ":";
  }

  private String whyShed(Lack hour, boolean policyBinds) {
    double idle = hour.idleMw();
    if (idle < hour.mw()) {
      double out = hour.total(cluster -> cluster.schedule().unitsOut() * cluster.unit().unitMw());
      return "demand of "
          + power(hour.system().block().demandMw().at(hour.hour()))
          + " exceeds all that is available"
          + (out > 0 ? ", with " + power(out) + " on maintenance" : "")
          + (scenario.build() == null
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
    if (servable < 1 || !operation.matters(year, servable)) {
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
    double cleanest =
        operation.blocks().get(0).installed().stream()
            .mapToDouble(
                cluster ->
                    cluster.tonnesPerMmbtu() * cluster.unit().get(Trait.HEAT_RATE_MMBTU_PER_MWH))
            .filter(rate -> rate > 0)
            .min()
            .orElse(0);
    if (cap != null
        && operation.inYear(year, block -> block.total(ClusterBlock::co2Tonnes))
                + servable * cleanest
            > cap * 1e6) {
      met.add("The carbon cap of " + Figures.brief(cap) + " Mt" + because);
    }
    return met;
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

  private static String power(double mw) {
    return Figures.fixed(mw, mw < 10 ? 2 : 0) + " MW";
  }

  private static String energy(double mwh) {
    return mwh < 1000 ? Figures.fixed(mwh, 1) + " MWh" : Figures.fixed(mwh / 1000, 1) + " GWh";
  }
}
