package org.headroom.studies.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.headroom.api.input.Fault;
import org.headroom.api.report.Entry;
import org.headroom.api.report.Role;
import org.jspecify.annotations.Nullable;

/**
 * What came of one run.
 *
 * @param role null in a sweep that does not compare
 * @param name its folder's
 * @param file null where it left no result
 * @param problem why it has no plan, if it has none
 * @param faults what is wrong with its case, if that is why it left no result
 */
record RunResult(
    @Nullable Role role,
    String name,
    @Nullable StoredPlan file,
    @Nullable String problem,
    List<Fault> faults) {
  static RunResult failed(@Nullable Role role, String name, String problem) {
    return new RunResult(role, name, null, problem, List.of());
  }

  static RunResult badInput(@Nullable Role role, String name, List<Fault> faults) {
    return new RunResult(
        role,
        name,
        null,
        faults.stream().map(Fault::describe).collect(Collectors.joining(" ")),
        faults);
  }

  static RunResult of(@Nullable Role role, String name, StoredPlan file) {
    return new RunResult(
        role,
        name,
        file,
        file.totals().planned()
            ? null
            : "No plan exists: " + String.join("; ", file.totals().reasons()),
        List.of());
  }

  boolean isBadInput() {
    return !faults.isEmpty();
  }

  /** Its figures, if it has a plan. */
  Optional<StoredPlan.Totals> plan() {
    return Optional.ofNullable(file).map(StoredPlan::totals).filter(StoredPlan.Totals::planned);
  }

  String status() {
    return file == null ? "failed" : file.totals().status();
  }

  Entry entry(Path study) {
    return new Entry(role, file == null ? null : study.resolve(name), problem);
  }
}
