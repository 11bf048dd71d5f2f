package org.headroom.audit.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Fuel;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Study;
import org.headroom.api.model.Trait;
import org.headroom.api.plan.Violation;
import org.jspecify.annotations.Nullable;

/** Each cluster is what the model makes of its member rows, and no row is in two. */
final class ClusterRules {
  static final String RULE = "clustering";

  /** The audit's own list, so that a slip in the clusterer's cannot pass. */
  private static final Set<Trait> PER_UNIT =
      Set.of(
          Trait.UNIT_MW,
          Trait.NO_LOAD_FUEL_MMBTU_PER_HOUR,
          Trait.START_FUEL_MMBTU,
          Trait.START_COST_USD,
          Trait.MAINTENANCE_USD_PER_UNIT_WEEK);

  private static final double RELATIVE_TOLERANCE = 1e-9;

  /** What has no mean, so that all members must agree on it. */
  private record Kind(
      @Nullable Fuel fuel,
      @Nullable String profile,
      @Nullable String energyProfile,
      boolean renewable,
      boolean canRetire,
      boolean storage,
      int maxNewUnits) {
    static Kind of(Generator row) {
      return new Kind(
          row.fuel(),
          row.profile(),
          row.energyProfile(),
          row.renewable(),
          row.canRetire(),
          row.isStorage(),
          row.maxNewUnits());
    }
  }

  private final Cluster cluster;
  private final double fixedOmShare;
  private final List<Violation> violations;

  private ClusterRules(Cluster cluster, double fixedOmShare, List<Violation> violations) {
    this.cluster = cluster;
    this.fixedOmShare = fixedOmShare;
    this.violations = violations;
  }

  static List<Violation> check(Study study) {
    List<Violation> violations = new ArrayList<>();
    Set<String> rows = new HashSet<>();
    for (Cluster cluster : study.clusters()) {
      new ClusterRules(cluster, study.scenario().maintenance().fixedOmShare(), violations)
          .checkMembers(rows);
    }
    return violations;
  }

  private void checkMembers(Set<String> rowsSeen) {
    Generator merged = cluster.merged();
    if (cluster.members().isEmpty()) {
      report("it has no rows");
      return;
    }
    for (Generator row : cluster.members()) {
      if (!rowsSeen.add(row.name())) {
        report("the row " + row.name() + " is counted twice");
      }
      if (!Kind.of(row).equals(Kind.of(merged))
          || !isClose(row.get(Trait.STORAGE_HOURS), merged.get(Trait.STORAGE_HOURS))) {
        report(
            "the row "
                + row.name()
                + " has another fuel, profile, energy_profile, renewable, can_retire, storage_hours or max_new_units");
      }
    }
    if (cluster.members().size() > 1 && merged.maxNewUnits() > 0) {
      report("candidates must not merge");
    }
    long units = cluster.members().stream().mapToLong(Generator::units).sum();
    if (units != merged.units()) {
      report("it has " + merged.units() + " units, but its rows have " + units);
    }
    for (Trait trait : Trait.values()) {
      checkMean(trait);
    }
  }

  private void checkMean(Trait trait) {
    if (!cluster.merged().traits().has(trait)
        && cluster.members().stream().noneMatch(row -> row.traits().has(trait))) {
      return;
    }
    double found = value(cluster.merged(), trait);
    double due = mean(trait, PER_UNIT.contains(trait));
    if (!isClose(found, due)) {
      boolean byCapacity = isClose(found, mean(trait, false));
      report(
          trait.column()
              + " is "
              + number(found)
              + ", but its rows give "
              + number(due)
              + (byCapacity
                  ? ". It was averaged by capacity, as release 0.1.0 did: plan the case again"
                  : ""));
    }
  }

  /** Rows with no units at all count alike. */
  private double mean(Trait trait, boolean byCount) {
    boolean hasUnits = cluster.members().stream().anyMatch(row -> row.units() > 0);
    double sum = 0;
    double weights = 0;
    for (Generator row : cluster.members()) {
      double weight = hasUnits ? row.units() * (byCount ? 1 : row.unitMw()) : 1;
      sum += weight * value(row, trait);
      weights += weight;
    }
    return sum / weights;
  }

  /** A ramp above 1 counts as 1, and an absent maintenance cost as its share of fixed O&amp;M. */
  private double value(Generator row, Trait trait) {
    double weeks = row.get(Trait.MAINTENANCE_WEEKS);
    if (trait == Trait.MAINTENANCE_USD_PER_UNIT_WEEK && !row.traits().has(trait) && weeks > 0) {
      return fixedOmShare * 1000 * row.get(Trait.FIXED_OM_USD_PER_KW_YEAR) * row.unitMw() / weeks;
    }
    return trait == Trait.RAMP_SHARE_PER_HOUR ? Math.min(1, row.get(trait)) : row.get(trait);
  }

  private static boolean isClose(double found, double due) {
    return Math.abs(found - due) <= RELATIVE_TOLERANCE * Math.max(Math.abs(due), 1e-6);
  }

  private static String number(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(10)).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }

  private void report(String what) {
    violations.add(new Violation(RULE, cluster.name() + ": " + what));
  }
}
