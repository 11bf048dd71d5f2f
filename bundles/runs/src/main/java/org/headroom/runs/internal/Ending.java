package org.headroom.runs.internal;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.headroom.api.input.Fault;
import org.headroom.api.plan.Progress;
import org.headroom.api.run.RunStatus;
import org.headroom.api.run.RunStatus.State;
import org.headroom.api.run.RunStatus.Verdict;
import org.headroom.storage.JsonFormat;
import org.jspecify.annotations.Nullable;

/**
 * How a run ended, as {@code end.json} holds it. A run without that file has yet to end.
 *
 * @param solver the last that it had; null if it had none, or ended under release 0.1.0
 */
record Ending(
    State state,
    long epochMillis,
    Verdict verdict,
    @Nullable Progress progress,
    List<Integer> blocks,
    List<Fault> errors,
    List<String> warnings,
    @Nullable String solver) {
  static final JsonFormat<Ending> FORMAT = JsonFormat.of("run's ending", Ending.class);

  /** An end with no result. */
  static Ending without(State state, Verdict verdict, List<Fault> errors) {
    return new Ending(
        state, System.currentTimeMillis(), verdict, null, List.of(), errors, List.of(), null);
  }

  static Ending failed(String problem, String remedy) {
    return without(State.FAILED, Verdict.ERROR, List.of(fault(problem, remedy)));
  }

  /** For the remedy of a run that failed after it had stored a plan. */
  static String whereKept(String id) {
    return "Any finished plan is kept in runs/"
        + id
        + "/result in the data folder, and a fetch brings it.";
  }

  static Ending cancelled() {
    return without(State.CANCELLED, Verdict.NO_PLAN, List.of());
  }

  static Fault fault(String problem, String remedy) {
    return new Fault("run", 0, "", problem, remedy);
  }

  /** The same, with this solver unless it names one already. */
  Ending orSolver(@Nullable String last) {
    return solver != null
        ? this
        : new Ending(state, epochMillis, verdict, progress, blocks, errors, warnings, last);
  }

  /** Whether the document that it was read from had every key that it needs. */
  boolean complete() {
    return Stream.of(state, verdict, blocks, errors, warnings).allMatch(Objects::nonNull)
        && Stream.of(blocks, errors, warnings).flatMap(List::stream).allMatch(Objects::nonNull)
        && errors.stream()
            .flatMap(
                fault -> Stream.of(fault.file(), fault.column(), fault.problem(), fault.remedy()))
            .allMatch(Objects::nonNull)
        && state.ended();
  }

  RunStatus.End end() {
    return new RunStatus.End(Instant.ofEpochMilli(epochMillis), verdict, blocks, errors, warnings);
  }
}
