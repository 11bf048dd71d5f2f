package org.headroom.studies.internal;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.headroom.storage.PolicyEntry;
import org.headroom.tables.Names;
import org.headroom.tables.PrintedUnit;
import org.headroom.tables.SystemUnits;
import org.jspecify.annotations.Nullable;

/**
 * What became of one named policy in a plan.
 *
 * @param period its first year, or null outside a pathway
 */
record PolicyOutcome(PolicyEntry entry, @Nullable Integer period) {
  private static final double ROUND_OFF = 1e-6;

  /** What matches it with the same policy in another plan. */
  record Key(String name, @Nullable Integer period) {}

  Key key() {
    return new Key(entry.name(), period);
  }

  /** Each policy that any of these plans has, by name and then by period. */
  static List<PolicyOutcome> distinct(List<StoredPlan.Totals> plans) {
    Map<Key, PolicyOutcome> first = new HashMap<>();
    plans.forEach(plan -> plan.policies().forEach(each -> first.putIfAbsent(each.key(), each)));
    return first.values().stream()
        .sorted(
            Comparator.comparing((PolicyOutcome each) -> each.entry().name())
                .thenComparingInt(each -> Objects.requireNonNullElse(each.period(), 0)))
        .toList();
  }

  /** The unit in which to print a target, or what was achieved. */
  PrintedUnit unit(SystemUnits units) {
    return switch (entry.kind()) {
      case CO2_CAP_MT -> {
        PrintedUnit co2 = units.co2(2);
        double mt = 1 / TerminalTables.TONNES_PER_MT;
        yield new PrintedUnit(co2.symbol(), mt * co2.size(), co2.decimals(), mt * co2.typical());
      }
      case CO2_RATE_T_PER_MWH -> new PrintedUnit("t/MWh", 1, 3, 1);
      case ENERGY_SHARE, HOURLY_MARGIN -> new PrintedUnit("%", 0.01, 1, 1);
      case MIN_CAPACITY_MW, MAX_CAPACITY_MW -> units.power(0);
    };
  }

  /** Such as: {@code "clean" in 2030 (41.0% against 55.0%)}. */
  String againstTarget(SystemUnits units) {
    PrintedUnit unit = unit(units);
    Double achieved = entry.achieved();
    String figures =
        achieved == null
            ? ""
            : " (" + unit.text(achieved) + " against " + unit.text(entry.target()) + ")";
    return Names.quote(entry.name()) + TerminalTables.in(period) + figures.replace(" %", "%");
  }

  /** Whether the plan falls short of it by more than round-off, in any weather year. */
  boolean isMissed() {
    double sign =
        switch (entry.kind()) {
          case CO2_CAP_MT, CO2_RATE_T_PER_MWH, MAX_CAPACITY_MW -> 1;
          case ENERGY_SHARE, HOURLY_MARGIN, MIN_CAPACITY_MW -> -1;
        };
    return !entry.exempt()
        && entry.years().stream()
            .filter(year -> year.shortfall() > 0)
            .flatMap(year -> Stream.ofNullable(year.achieved()))
            .anyMatch(
                achieved ->
                    sign * (achieved - entry.target())
                        > ROUND_OFF * Math.max(Math.abs(entry.target()), ROUND_OFF));
  }
}
