package org.headroom.audit.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.model.NamedPolicy;
import org.headroom.api.model.Study;
import org.headroom.api.model.Trait;
import org.headroom.api.plan.Quantity;
import org.headroom.audit.internal.Rule.Unit;

/** One named policy in one year, with the shortfall that the plan states. */
final class NamedPolicyRules {
  static final Rule CO2_CAP = new Rule("CO2 cap policy", Unit.TONNES);
  static final Rule CO2_RATE = new Rule("CO2 rate policy", Unit.TONNES);
  static final Rule ENERGY_SHARE = new Rule("energy share policy", Unit.MWH);
  static final Rule MINIMUM_CAPACITY = new Rule("minimum capacity policy", Unit.MW);
  static final Rule MAXIMUM_CAPACITY = new Rule("maximum capacity policy", Unit.MW);
  static final Rule HOURLY_MARGIN = new Rule("hourly margin policy", Unit.MW);
  static final Rule POLICY_SHORTFALL = new Rule("policy shortfall", Unit.NONE);

  private final NamedPolicy policy;
  private final Study study;
  private final List<SystemHours> year;
  private final double shortfall;
  private final Location where;
  private final Violations violations;

  /** Positions in the study's clusters. */
  private final int[] members;

  NamedPolicyRules(
      NamedPolicy policy,
      Study study,
      List<SystemHours> year,
      double shortfall,
      Location where,
      Violations violations) {
    this.policy = policy;
    this.study = study;
    this.year = year;
    this.shortfall = shortfall;
    this.where = where;
    this.violations = violations;
    members =
        IntStream.range(0, study.clusters().size())
            .filter(g -> policy.includes(study.clusters().get(g)))
            .toArray();
  }

  void check() {
    boolean exempt = policy.kind().limitsCapacity() && study.scenario().fixedBuild() != null;
    double tolerance =
        policy.kind().limitsCapacity()
            ? violations.tolerances().systemMw()
            : violations.tolerances().policy(0);
    violations.atLeast(POLICY_SHORTFALL, where, shortfall, 0, tolerance);
    if (exempt || policy.shortfallUsd() == null) {
      violations.atMost(POLICY_SHORTFALL, where, shortfall, 0, tolerance);
    }
    if (exempt) {
      return;
    }
    switch (policy.kind()) {
      case CO2_CAP_MT -> checkCo2(CO2_CAP, policy.value() * 1e6);
      case CO2_RATE_T_PER_MWH -> checkCo2(CO2_RATE, policy.value() * rateBaseMwh());
      case ENERGY_SHARE -> checkEnergyShare();
      case MIN_CAPACITY_MW ->
          violations.atLeast(MINIMUM_CAPACITY, where, capacityMw() + shortfall, policy.value());
      case MAX_CAPACITY_MW ->
          violations.atMost(MAXIMUM_CAPACITY, where, capacityMw() - shortfall, policy.value());
      case HOURLY_MARGIN -> checkHourlyMargin();
    }
  }

  /** The members' CO2 − shortfall ≤ limit. */
  private void checkCo2(Rule rule, double limitTonnes) {
    double gross = overMembers(run -> Math.abs(run.co2Tonnes()));
    violations.atMost(
        rule,
        where,
        overMembers(ClusterHours::co2Tonnes) - shortfall,
        limitTonnes,
        violations.tolerances().policy(Math.max(gross, Math.abs(limitTonnes))));
  }

  /** Demand − response − unserved, and with {@code gross} the zones' storage losses. */
  private double rateBaseMwh() {
    return overZones(zone -> zone.servedMwh() + (policy.gross() ? zone.storageLossMwh() : 0));
  }

  /** The members' output − losses + shortfall ≥ value·demand. */
  private void checkEnergyShare() {
    double output = overMembers(ClusterHours::netOutputMwh);
    double losses =
        policy.gross() ? 0 : overZones(zone -> zone.lineLossMwh() + zone.storageLossMwh());
    double demand = overZones(zone -> zone.demandMw().sum());
    violations.atLeast(
        ENERGY_SHARE,
        where,
        output - losses + shortfall,
        policy.value() * demand,
        violations.tolerances().policy(Math.max(Math.abs(output), Math.abs(demand))));
  }

  /** Σ s·N. */
  private double capacityMw() {
    return Arrays.stream(members)
        .mapToDouble(g -> year.get(0).runs().get(g).plant().installedMw())
        .sum();
  }

  /**
   * Each hour, Σ capacity_credit·firm + net imports ≥ (1 + value)·demand. Where the policy has a
   * price, the shortfall covers the weighted sum of what the hours miss.
   */
  private void checkHourlyMargin() {
    double missedMwh = 0;
    double tolerance = violations.tolerances().policy(0);
    for (SystemHours week : year) {
      List<ZoneHours> zones = covered(week).toList();
      for (int t = 0; t < week.block().hours(); t++) {
        double firm = 0;
        double due = 0;
        for (int g : members) {
          firm += creditedMw(week.runs().get(g), t);
        }
        for (ZoneHours zone : zones) {
          firm += zone.netImportMw(t);
          due += (1 + policy.value()) * zone.demandMw().at(t);
        }
        if (policy.shortfallUsd() == null) {
          Location hour = new Location(where.subject(), week.block().number(), t + 1);
          violations.atLeast(HOURLY_MARGIN, hour, firm, due);
        } else if (!(firm >= due)) {
          double weight = week.block().weight();
          missedMwh += weight * (due - firm);
          tolerance += weight * Math.min(due - firm, violations.tolerance(HOURLY_MARGIN));
        }
      }
    }
    if (missedMwh != 0) {
      violations.atLeast(
          HOURLY_MARGIN.in(Unit.MWH), where.about("shortfall"), shortfall, missedMwh, tolerance);
    }
  }

  /** Firm is s·A times the profile or the availability, and for storage P − C. */
  private static double creditedMw(ClusterHours run, int t) {
    PlannedCluster plant = run.plant();
    double firm =
        plant.isStorage()
            ? run.at(Quantity.OUTPUT_MW, t) - run.at(Quantity.CHARGE_MW, t)
            : plant.unit().unitMw() * run.available() * run.availableShare(t);
    return plant.get(Trait.CAPACITY_CREDIT) * firm;
  }

  private Stream<ZoneHours> covered(SystemHours week) {
    return week.zones().stream().filter(zone -> policy.covers(zone.name()));
  }

  private double overZones(ToDoubleFunction<ZoneHours> inBlock) {
    return overYear(week -> covered(week).mapToDouble(inBlock).sum());
  }

  private double overMembers(ToDoubleFunction<ClusterHours> inBlock) {
    return overYear(
        week -> Arrays.stream(members).mapToObj(week.runs()::get).mapToDouble(inBlock).sum());
  }

  private double overYear(ToDoubleFunction<SystemHours> inBlock) {
    return year.stream()
        .mapToDouble(week -> week.block().weight() * inBlock.applyAsDouble(week))
        .sum();
  }
}
