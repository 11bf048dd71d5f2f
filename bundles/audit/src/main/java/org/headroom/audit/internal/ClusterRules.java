package org.headroom.audit.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Fuel;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Grid;
import org.headroom.api.model.NamedPolicy;
import org.headroom.api.model.Scenario;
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
      double newUnitsLimit) {
    static Kind of(Generator row) {
      return new Kind(
          row.fuel(),
          row.profile(),
          row.energyProfile(),
          row.renewable(),
          row.canRetire(),
          row.isStorage(),
          row.newUnitsLimit());
    }
  }

  private final Cluster cluster;
  private final Scenario scenario;
  private final List<Violation> violations;

  private ClusterRules(Cluster cluster, Scenario scenario, List<Violation> violations) {
    this.cluster = cluster;
    this.scenario = scenario;
    this.violations = violations;
  }

  static List<Violation> check(Study study) {
    List<Violation> violations = new ArrayList<>();
    Set<String> rows = new HashSet<>();
    for (Cluster cluster : study.clusters()) {
      new ClusterRules(cluster, study.scenario(), violations).checkMembers(rows, study.grid());
    }
    return violations;
  }

  private void checkMembers(Set<String> rowsSeen, Grid grid) {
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
      if (!row.grid().equals(merged.grid())) {
        report(
            "the row "
                + row.name()
                + " has another zone, tags, divisible, must_run, availability, inflow, seasonal or retire_year");
      }
    }
    for (NamedPolicy policy : grid.policies()) {
      if (cluster.members().stream().map(policy::includes).distinct().count() > 1) {
        report("only some of its rows are members of the policy " + policy.name());
      }
    }
    if (cluster.members().size() > 1 && merged.newUnitsLimit() > 0) {
      report("candidates must not merge");
    }
    double units = cluster.members().stream().mapToDouble(Generator::existingUnits).sum();
    if (!isClose(merged.existingUnits(), units)) {
      report(
          "it has "
              + number(merged.existingUnits())
              + " units, but its rows have "
              + number(units));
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
    double due = mean(row -> value(row, trait), PER_UNIT.contains(trait));
    if (isClose(found, due)) {
      return;
    }
    String difference =
        trait.column() + " is " + number(found) + ", but its rows give " + number(due);
    boolean ramp = trait == Trait.RAMP_SHARE_PER_HOUR;
    double released =
        ramp
            ? Math.min(1, mean(row -> row.get(trait), false))
            : mean(row -> value(row, trait), trait == Trait.UNIT_MW);
    if (!isClose(found, released)) {
      report(difference);
    } else if (isModelled(trait)) {
      report(
          difference
              + ". It was averaged "
              + (ramp ? "before ramps above 1 were capped" : "by capacity")
              + ", as release 0.1.0 did: plan the case again");
    }
  }

  /** The mean of release 0.1.0 did no harm to a plan whose model never read the figure. */
  private boolean isModelled(Trait trait) {
    Generator merged = cluster.merged();
    boolean committed =
        scenario.operations() == Scenario.Operations.UNIT_COMMITMENT
            && merged.profile() == null
            && !merged.isStorage();
    boolean starts = committed && scenario.commitment().startCosts();
    return switch (trait) {
      case START_COST_USD -> starts;
      case START_FUEL_MMBTU -> starts && merged.fuel() != null;
      case NO_LOAD_FUEL_MMBTU_PER_HOUR -> merged.fuel() != null;
      case RAMP_SHARE_PER_HOUR -> committed && scenario.commitment().ramping();
      case MAINTENANCE_USD_PER_UNIT_WEEK ->
          committed && scenario.maintenance().enabled() && merged.get(Trait.MAINTENANCE_WEEKS) > 0;
      default -> true;
    };
  }

  /** Rows with no units at all count alike. */
  private double mean(ToDoubleFunction<Generator> value, boolean byCount) {
    boolean hasUnits = cluster.members().stream().anyMatch(row -> row.existingUnits() > 0);
    double sum = 0;
    double weights = 0;
    for (Generator row : cluster.members()) {
      double weight = hasUnits ? row.existingUnits() * (byCount ? 1 : row.unitMw()) : 1;
      sum += weight * value.applyAsDouble(row);
      weights += weight;
    }
    return sum / weights;
  }

  /** A ramp above 1 counts as 1, and an absent maintenance cost as its share of fixed O&amp;M. */
  private double value(Generator row, Trait trait) {
    double weeks = row.get(Trait.MAINTENANCE_WEEKS);
    if (trait == Trait.MAINTENANCE_USD_PER_UNIT_WEEK && !row.traits().has(trait) && weeks > 0) {
      return scenario.maintenance().fixedOmShare()
          * 1000
          * row.get(Trait.FIXED_OM_USD_PER_KW_YEAR)
          * row.unitMw()
          / weeks;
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
