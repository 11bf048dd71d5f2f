package org.headroom.studies.internal;

import java.util.List;
import java.util.Optional;
import org.headroom.api.report.Role;

/** What came of one point: one plan, or those of a comparison in the order of their roles. */
record PointResult(Point point, List<RunResult> trials) {
  /** The figures of the plan in a role, if there is one. */
  Optional<PlanFile.Totals> plan(Role role) {
    return trials.stream()
        .filter(trial -> trial.role() == role)
        .flatMap(trial -> trial.plan().stream())
        .findAny();
  }
}
