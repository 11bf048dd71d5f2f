package org.headroom.api.plan;

import java.util.List;
import java.util.Optional;
import org.headroom.api.model.Study;
import org.osgi.annotation.versioning.ConsumerType;

/** Checks a schedule against every rule of the model, and recomputes its cost, with no solver. */
@ConsumerType
public interface Auditor {
  /** Returns what the schedule breaks: nothing if it is clean. */
  List<Violation> audit(Study study, Schedule schedule);

  /** A sentence for each part of the schedule that {@link #audit} has no rule for. */
  default List<String> unchecked(Study study, Schedule schedule) {
    return schedule.contributions().stream().map(Auditor::notChecked).toList();
  }

  /** The sentence for a family that no rule checks. */
  static String notChecked(Contribution family) {
    return "The audit did not check the constraints or the cost of the family \"%s\", since no audit rule for it is deployed."
        .formatted(family.name());
  }

  /** The audit's own sums by cluster and by year, for a schedule that states none. */
  default Optional<CostBreakdown> breakdown(Study study, Schedule schedule) {
    return Optional.empty();
  }

  /** Returns each way in which a cluster is not what the model makes of its member rows. */
  default List<Violation> auditClusters(Study study) {
    return List.of();
  }
}
