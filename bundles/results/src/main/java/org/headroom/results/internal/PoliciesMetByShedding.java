package org.headroom.results.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.headroom.api.model.NamedPolicy;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Trait;
import org.headroom.tables.Figures;
import org.headroom.tables.Names;
import org.headroom.tables.PrintedUnit;

/**
 * Finds the hard policies that one year would break if idle plant served the load that it sheds.
 */
final class PoliciesMetByShedding {
  private final Operation operation;
  private final int year;
  private final List<Shortage> shed;
  private final AmountText amounts;
  private final Precision precision;
  private final List<String> warnings = new ArrayList<>();

  PoliciesMetByShedding(Operation operation, int year, List<Shortage> shed, AmountText amounts) {
    this.operation = operation;
    this.year = year;
    this.shed = shed;
    this.amounts = amounts;
    precision = Precision.of(operation.study());
  }

  List<String> warnings() {
    double servable = servableMwh(hour -> true);
    if (matters(servable)) {
      checkSystem(operation.study().scenario().policy(), servable);
      for (NamedPolicy policy : operation.study().grid().policies()) {
        double blocked = policy.shortfallUsd() == null ? blockedMwh(policy, servable) : 0;
        if (matters(blocked)) {
          warnings.add("The policy " + Names.quote(policy.name()) + because(blocked));
        }
      }
    }
    return warnings;
  }

  private boolean matters(double mwh) {
    return mwh >= precision.negligibleMwh() && operation.matters(year, mwh);
  }

  /** Zones that are short in the same hour share the idle plant. */
  private double servableMwh(Predicate<Shortage> wanted) {
    Map<List<Integer>, Shortage> byHour = new LinkedHashMap<>();
    for (Shortage own : shed.stream().filter(wanted).toList()) {
      byHour.merge(
          List.of(own.system().block().number(), own.hour()),
          new Shortage(own.system(), own.hour(), own.servableMw(), own.zones()),
          (one, other) ->
              new Shortage(one.system(), one.hour(), one.mw() + other.mw(), one.system().zones()));
    }
    return Shortage.annualMwh(List.copyOf(byHour.values()), Shortage::servableMw);
  }

  private String because(double servableMwh) {
    return " is met only by shedding load: serving the "
        + amounts.energy(servableMwh)
        + " that idle plant could supply would break it.";
  }

  private void checkSystem(Scenario.Policy policy, double servable) {
    if (policy.rps() > 0
        && policy.rpsShortfallUsdPerMwh() == null
        && operation.inYear(year, SystemBlock::renewableMwh)
            < policy.rps() * (operation.inYear(year, SystemBlock::netMwh) + servable)) {
      warnings.add(
          "The RPS of "
              + Figures.brief(100 * policy.rps())
              + "%"
              + because(servable)
              + " Its base is generation, not demand.");
    }
    Double cap = policy.carbonCapMt();
    if (cap != null && exceeds(any -> true, servable, cap / Precision.MT)) {
      PrintedUnit unit = amounts.units().co2(0);
      warnings.add(
          "The carbon cap of "
              + Figures.brief(cap / Precision.MT / unit.size())
              + " "
              + unit.symbol()
              + because(servable));
    }
  }

  /** The load that could be served but for a policy. A limit on capacity keeps no plant idle. */
  private double blockedMwh(NamedPolicy policy, double servable) {
    Predicate<ClusterBlock> member = run -> policy.includes(run.cluster());
    return switch (policy.kind()) {
      case CO2_CAP_MT -> exceeds(member, servable, policy.value() / Precision.MT) ? servable : 0;
      case CO2_RATE_T_PER_MWH -> {
        double base =
            total(policy, PolicyBlock::servedMwh)
                + servableMwh(hour -> policy.covers(hour.zone().name()));
        yield exceeds(member, servable, policy.value() * base) ? servable : 0;
      }
      case ENERGY_SHARE -> {
        double spare =
            total(policy, block -> block.qualifyingMwh() - policy.value() * block.demandMwh());
        yield !policy.gross() && spare <= precision.negligibleMwh()
            ? servableMwh(hour -> addsOnlyLosses(policy, hour))
            : 0;
      }
      case HOURLY_MARGIN -> servableMwh(hour -> drawsOnMargin(policy, hour));
      case MIN_CAPACITY_MW, MAX_CAPACITY_MW -> 0;
    };
  }

  private double total(NamedPolicy policy, ToDoubleFunction<PolicyBlock> figure) {
    return operation.inYear(year, block -> figure.applyAsDouble(PolicyBlock.of(policy, block)));
  }

  private Stream<ClusterBlock> idle(Shortage hour) {
    return hour.clusters().filter(run -> hour.idleMwOf(run) > precision.negligibleMw());
  }

  /**
   * Whether the members' CO2 would pass a limit, even at the lowest rate of the idle plant that
   * emits or removes any.
   */
  private boolean exceeds(Predicate<ClusterBlock> member, double servableMwh, double limitTonnes) {
    ToDoubleFunction<ClusterBlock> rate =
        run -> run.tonnesPerMmbtu() * run.unit().get(Trait.HEAT_RATE_MMBTU_PER_MWH);
    double cleanest =
        shed.stream()
            .flatMap(this::idle)
            .filter(run -> rate.applyAsDouble(run) != 0)
            .mapToDouble(run -> member.test(run) ? rate.applyAsDouble(run) : 0)
            .min()
            .orElse(0);
    double tonnes =
        operation.inYear(year, block -> block.total(run -> member.test(run) ? run.co2Tonnes() : 0));
    return cleanest > 0 && tonnes + servableMwh * cleanest > limitTonnes;
  }

  /**
   * Whether the power could only come from plant that is no member, over a line whose losses count.
   */
  private boolean addsOnlyLosses(NamedPolicy share, Shortage hour) {
    ZoneBlock zone = hour.zone();
    return share.covers(zone.name())
        && zone.total(hour::idleMwOf) <= precision.negligibleMw()
        && zone.lines().stream().allMatch(line -> line.line().lossShare() > 0)
        && idle(hour).noneMatch(run -> share.includes(run.cluster()));
  }

  /** Whether the power could only be exported by zones whose margin has none to spare. */
  private boolean drawsOnMargin(NamedPolicy margin, Shortage hour) {
    PolicyBlock block = PolicyBlock.of(margin, hour.system());
    return !margin.covers(hour.zone().name())
        && block.firmMw(hour.hour()) - block.requiredMw(hour.hour()) <= precision.negligibleMw()
        && idle(hour).allMatch(run -> margin.covers(run.unit().grid().zone()));
  }
}
