package org.headroom.audit.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.headroom.api.model.Study;
import org.headroom.api.plan.AuditRule;
import org.headroom.api.plan.Auditor;
import org.headroom.api.plan.Contribution;
import org.headroom.api.plan.CostComponent;
import org.headroom.api.plan.Schedule;
import org.headroom.api.plan.Violation;

/** The audit rules that other bundles bring for their constraint families. */
final class FamilyRules {
  private static final int MOST_PER_RULE = 10;

  private final List<AuditRule> rules = new CopyOnWriteArrayList<>();

  void add(AuditRule rule) {
    rules.add(rule);
  }

  void remove(AuditRule rule) {
    rules.remove(rule);
  }

  private List<AuditRule> of(Contribution family) {
    return rules.stream().filter(rule -> rule.name().equals(family.name())).toList();
  }

  List<Violation> check(Study study, Schedule schedule) {
    List<Violation> violations = new ArrayList<>();
    for (Contribution family : schedule.contributions()) {
      for (AuditRule rule : of(family)) {
        try {
          List<Violation> found = rule.check(study, schedule, family);
          found.stream().limit(MOST_PER_RULE).forEach(violations::add);
          if (found.size() > MOST_PER_RULE) {
            violations.add(
                new Violation(
                    family.name(), "and in " + (found.size() - MOST_PER_RULE) + " more places"));
          }
        } catch (RuntimeException | LinkageError e) {
          violations.add(new Violation(family.name(), "its audit rule failed: " + e));
        }
      }
    }
    return violations;
  }

  List<String> unchecked(Schedule schedule) {
    if (schedule.contributions().isEmpty()
        && schedule.costsUsd().getOrDefault(CostComponent.CONTRIBUTED, 0.0) != 0) {
      return List.of(
          "The audit did not check the contributed cost, since the result does not name the constraint families that charged it.");
    }
    return schedule.contributions().stream()
        .filter(family -> of(family).isEmpty())
        .map(Auditor::notChecked)
        .toList();
  }
}
