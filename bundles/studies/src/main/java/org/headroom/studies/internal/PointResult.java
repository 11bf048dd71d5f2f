package org.headroom.studies.internal;

import java.util.List;
import java.util.Optional;
import org.headroom.api.report.Role;

/**
 * What came of one point: one plan, or those of a comparison in the order of their roles.
 *
 * @param relaxed the titles of the hard policies that the relaxed run goes without
 */
record PointResult(Point point, List<RunResult> runs, List<String> relaxed) {
  PointResult(Point point, List<RunResult> runs) {
    this(point, runs, List.of());
  }

  /** The figures of the plan in a role, if there is one. */
  Optional<StoredPlan.Totals> plan(Role role) {
    return runs.stream()
        .filter(run -> run.role() == role)
        .flatMap(run -> run.plan().stream())
        .findAny();
  }
}
