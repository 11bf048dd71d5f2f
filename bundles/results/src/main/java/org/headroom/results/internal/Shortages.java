package org.headroom.results.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.headroom.api.model.Generator;
import org.headroom.api.model.NamedPolicy;
import org.headroom.api.model.Reserve;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Trait;
import org.headroom.api.plan.Quantity;
import org.headroom.tables.Figures;
import org.headroom.tables.Names;
import org.headroom.tables.SystemUnits;

/** Says when and why a plan sheds load, runs short of reserves, or misses a policy. */
final class Shortages {
  private static final int MOST_BLOCKS_NAMED = 8;

  private final Operation operation;
  private final Scenario scenario;
  private final Precision precision;
  private final AmountText amounts;

  Shortages(Operation operation) {
    this.operation = operation;
    scenario = operation.study().scenario();
    precision = Precision.of(operation.study());
    amounts = new AmountText(SystemUnits.ofPeak(precision.peakMw()));
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (int year = 1; year <= operation.years(); year++) {
      String prefix = operation.years() > 1 ? "Year " + year + ": " : "";
      warningsOf(year).forEach(warning -> warnings.add(prefix + warning));
    }
    // The fleet is the same in every year.
    warnings.addAll(missedPolicies(1, true));
    return warnings;
  }

  private List<String> warningsOf(int year) {
    List<String> warnings = new ArrayList<>();
    List<List<Shortage>> byZone =
        IntStream.range(0, operation.study().grid().zoneCount())
            .mapToObj(zone -> shedIn(year, zone))
            .toList();
    List<Shortage> shed =
        byZone.stream().flatMap(List::stream).filter(Shortage::isWeighted).toList();
    List<String> policies = new PoliciesMetByShedding(operation, year, shed, amounts).warnings();
    List<String> weightless = new ArrayList<>();
    for (int zone = 0; zone < byZone.size(); zone++) {
      String name = operation.study().grid().zoneName(zone);
      String what = "Load is shed" + (name == null ? "" : " in the zone " + Names.quote(name));
      List<Shortage> own = byZone.get(zone).stream().filter(Shortage::isWeighted).toList();
      if (!own.isEmpty()) {
        warnings.add(what + " " + when(own) + " " + whyShed(worst(own), !policies.isEmpty()));
      }
      unweighted(what, byZone.get(zone), "system.unserved_usd_per_mwh").ifPresent(weightless::add);
    }
    warnings.addAll(policies);
    warnings.addAll(weightless);
    for (Reserve product : Reserve.values()) {
      String what = "The " + product.key() + " reserve runs short";
      List<Shortage> all =
          hours(year, (system, hour) -> system.schedule().shortfallAt(product, hour));
      List<Shortage> lacking = all.stream().filter(Shortage::isWeighted).toList();
      if (!lacking.isEmpty()) {
        warnings.add(what + " " + when(lacking) + " " + whyShort(product, worst(lacking)));
      }
      unweighted(what, all, "reserves.shortfall_usd_per_mwh").ifPresent(warnings::add);
    }
    double missed = operation.schedule().rpsShortfallMwh().get(year - 1);
    if (missed > precision.negligibleMwh()) {
      warnings.add(
          "The RPS is missed by "
              + amounts.energy(missed)
              + ", which is paid for at its shortfall price.");
    }
    warnings.addAll(missedPolicies(year, false));
    return warnings;
  }

  private List<String> missedPolicies(int year, boolean onCapacity) {
    List<String> warnings = new ArrayList<>();
    for (NamedPolicy policy : operation.study().grid().policies()) {
      double missed = operation.schedule().policyShortfall(policy.name(), year - 1);
      if (policy.kind().limitsCapacity() == onCapacity
          && Precision.isMissed(policy.kind(), missed, precision.peakMw())) {
        warnings.add(
            "The policy "
                + Names.quote(policy.name())
                + " is missed by "
                + amounts.shortfall(policy.kind(), missed)
                + ", which is paid for at its shortfall price.");
      }
    }
    return warnings;
  }

  private List<Shortage> shedIn(int year, int zone) {
    return hours(year, (system, hour) -> system.zones().get(zone).schedule().unservedMw().at(hour))
        .stream()
        .map(hour -> hour.in(zone))
        .toList();
  }

  /** Hours in blocks of weight 0 are in no annual total, so they have a warning of their own. */
  private Optional<String> unweighted(String what, List<Shortage> all, String priceKey) {
    List<Shortage> hours = all.stream().filter(hour -> !hour.isWeighted()).toList();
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

  private List<Shortage> hours(int year, Column.Hourly<SystemBlock> amount) {
    List<Shortage> hours = new ArrayList<>();
    for (SystemBlock system : operation.year(year)) {
      for (int hour = 0; hour < system.block().hours(); hour++) {
        if (amount.at(system, hour) > precision.negligibleMw()) {
          hours.add(new Shortage(system, hour, amount.at(system, hour), system.zones()));
        }
      }
    }
    return hours;
  }

  private static Shortage worst(List<Shortage> hours) {
    return Collections.max(hours, Comparator.comparingDouble(Shortage::mw));
  }

  private String when(List<Shortage> hours) {
    return where(hours)
        + ", by "
        + amounts.energy(Shortage.annualMwh(hours, Shortage::mw))
        + " a year. "
        + worstOf(hours)
        + ":";
  }

  private static String where(List<Shortage> hours) {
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

  private String worstOf(List<Shortage> hours) {
    Shortage worst = worst(hours);
    return "The worst is block "
        + worst.system().block().number()
        + ", hour "
        + (worst.hour() + 1)
        + ", with "
        + amounts.power(worst.mw());
  }

  private String whyShed(Shortage hour, boolean policyBinds) {
    double idle = hour.idleMw();
    if (idle < hour.mw() && hour.idleElsewhereMw() > precision.negligibleMw()) {
      List<String> lines = hour.limitingLines();
      return amounts.power(hour.idleElsewhereMw())
          + " stand idle in other zones, but "
          + (lines.isEmpty()
              ? "no line can bring that power here."
              : (lines.size() == 1 ? "the line " : "the lines ")
                  + Names.list(lines)
                  + (lines.size() == 1 ? " is" : " are")
                  + " congested.");
    }
    if (idle < hour.mw()) {
      double out = hour.total(cluster -> cluster.schedule().out() * cluster.unit().unitMw());
      double charging = hour.total(cluster -> cluster.at(Quantity.CHARGE_MW, hour.hour()));
      return "demand of "
          + amounts.power(
              hour.zones().stream().mapToDouble(zone -> zone.demandMw().at(hour.hour())).sum())
          + (hour.zones().size() > 1 ? " here and in the zones that can send it more" : "")
          + (charging > precision.negligibleMw()
              ? ", with " + amounts.power(charging) + " of charging,"
              : "")
          + " exceeds all that is available"
          + (out > 0 ? ", with " + amounts.power(out) + " on maintenance" : "")
          + (scenario.fixedBuild() == null
              ? ", and building more is not allowed or costs more."
              : " in the fixed fleet.");
    }
    if (idle - hour.heldUpMw() < hour.mw()) {
      return "the " + amounts.power(idle) + " that stand idle are needed for reserves.";
    }
    return amounts.power(idle)
        + " stand idle, "
        + (policyBinds
            ? "but a hard policy keeps them from running."
            : "but minimum times, minimum output, ramps or energy limits hold them back, or running them costs more than shedding.");
  }

  private String whyShort(Reserve product, Shortage hour) {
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
          + amounts.power(capable)
          + " of the "
          + amounts.power(due)
          + " needed.";
    }
    if (!down && hour.idleMw() < hour.requiredUpMw()) {
      return "demand leaves only "
          + amounts.power(hour.idleMw())
          + " idle, against "
          + amounts.power(hour.requiredUpMw())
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
}
