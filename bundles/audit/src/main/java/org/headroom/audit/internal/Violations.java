package org.headroom.audit.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.headroom.api.plan.Violation;

/** Collects broken rules. Every comparison is written so that NaN breaks it. */
final class Violations {
  private static final int MOST_PER_RULE = 10;

  private final Tolerances tolerances;
  private final List<Violation> violations;
  private final Map<String, Integer> counts;

  /** The tolerance of an hour's MW or MWh. */
  private final double hourlyMw;

  /** The tolerance of a count of units. */
  private final double units;

  Violations(Tolerances tolerances) {
    this.tolerances = tolerances;
    violations = new ArrayList<>();
    counts = new LinkedHashMap<>();
    hourlyMw = tolerances.systemMw();
    units = Tolerances.UNITS;
  }

  private Violations(Violations shared, double hourlyMw, double units) {
    tolerances = shared.tolerances;
    violations = shared.violations;
    counts = shared.counts;
    this.hourlyMw = hourlyMw;
    this.units = units;
  }

  /** A view that adds to the same violations, and checks to one cluster's tolerances. */
  Violations of(PlannedCluster plant) {
    return new Violations(this, tolerances.clusterMw(plant), tolerances.units(plant));
  }

  Tolerances tolerances() {
    return tolerances;
  }

  double tolerance(Rule rule) {
    return switch (rule.measuredIn()) {
      case NONE -> Tolerances.UNITS;
      case UNITS, UNIT_WEEKS -> units;
      case MW, MWH -> hourlyMw;
      case TONNES -> tolerances.annual();
      case USD -> Tolerances.USD;
    };
  }

  /** Checks {@code left ≤ right}, to within the rule's tolerance. */
  void atMost(Rule rule, Location where, double left, double right) {
    atMost(rule, where, left, right, tolerance(rule));
  }

  void atMost(Rule rule, Location where, double left, double right, double tolerance) {
    if (!(left - right <= tolerance)) {
      report(rule, where, wording(rule).exceeds(left, right));
    }
  }

  void atLeast(Rule rule, Location where, double left, double right) {
    atLeast(rule, where, left, right, tolerance(rule));
  }

  void atLeast(Rule rule, Location where, double left, double right, double tolerance) {
    if (!(right - left <= tolerance)) {
      report(rule, where, wording(rule).isShort(left, right));
    }
  }

  void equal(Rule rule, Location where, double found, double due) {
    equal(rule, where, found, due, tolerance(rule));
  }

  void equal(Rule rule, Location where, double found, double due, double tolerance) {
    if (!(Math.abs(found - due) <= tolerance)) {
      report(rule, where, wording(rule).differs(found, due));
    }
  }

  void report(Rule rule, Location where, String what) {
    if (counts.merge(rule.title(), 1, Integer::sum) <= MOST_PER_RULE) {
      violations.add(new Violation(rule.title(), where.describe() + ": " + what));
    }
  }

  boolean isClean() {
    return violations.isEmpty();
  }

  List<Violation> violations() {
    List<Violation> all = new ArrayList<>(violations);
    counts.forEach(
        (title, count) -> {
          if (count > MOST_PER_RULE) {
            all.add(new Violation(title, "and in " + (count - MOST_PER_RULE) + " more places"));
          }
        });
    return List.copyOf(all);
  }

  private ViolationText wording(Rule rule) {
    return ViolationText.in(rule.measuredIn(), tolerances.peakMw());
  }
}
