package org.headroom.audit.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.headroom.api.plan.Violation;

/** Collects broken rules. Every comparison is written so that NaN breaks it. */
final class Violations {
  static final double MW = 0.01;
  static final double UNITS = 1e-5;

  private static final int MOST_PER_RULE = 10;

  private final List<Violation> violations = new ArrayList<>();
  private final Map<Rule, Integer> counts = new LinkedHashMap<>();

  /** Checks {@code left ≤ right}, to within the rule's tolerance. */
  void atMost(Rule rule, Location where, double left, double right) {
    atMost(rule, where, left, right, rule.tolerance());
  }

  void atMost(Rule rule, Location where, double left, double right, double tolerance) {
    if (!(left - right <= tolerance)) {
      report(
          rule,
          where,
          number(left) + " exceeds " + number(right) + " by " + number(left - right) + rule.unit());
    }
  }

  void atLeast(Rule rule, Location where, double left, double right) {
    atLeast(rule, where, left, right, rule.tolerance());
  }

  void atLeast(Rule rule, Location where, double left, double right, double tolerance) {
    if (!(right - left <= tolerance)) {
      report(
          rule,
          where,
          number(left)
              + " is short of "
              + number(right)
              + " by "
              + number(right - left)
              + rule.unit());
    }
  }

  void equal(Rule rule, Location where, double found, double due) {
    equal(rule, where, found, due, rule.tolerance());
  }

  void equal(Rule rule, Location where, double found, double due, double tolerance) {
    if (!(Math.abs(found - due) <= tolerance)) {
      report(rule, where, number(found) + " should be " + number(due) + rule.unit());
    }
  }

  void report(Rule rule, Location where, String what) {
    if (counts.merge(rule, 1, Integer::sum) <= MOST_PER_RULE) {
      violations.add(new Violation(rule.title(), where.describe() + ": " + what));
    }
  }

  boolean isClean() {
    return violations.isEmpty();
  }

  List<Violation> violations() {
    List<Violation> all = new ArrayList<>(violations);
    counts.forEach(
        (rule, count) -> {
          if (count > MOST_PER_RULE) {
            all.add(
                new Violation(rule.title(), "and in " + (count - MOST_PER_RULE) + " more places"));
          }
        });
    return List.copyOf(all);
  }

  private static String number(double value) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(10)).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }
}
