package org.headroom.protocol;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.headroom.api.input.Fault;
import org.headroom.api.plan.Progress;
import org.headroom.api.run.RunStatus;
import org.headroom.storage.JsonFormat;
import org.jspecify.annotations.Nullable;

/**
 * The payload of {@code runs/{id}/status} and of {@code rejected}.
 *
 * @param id null for an event with no usable id
 * @param solver the one that the run has now or, once it has ended, had last
 * @param outcome once it has ended: optimal, feasible, infeasible, no_plan or error
 * @param blocks the blocks whose traces were sent
 */
public record Status(
    @Nullable String id,
    String state,
    String worker,
    @Nullable String phase,
    @Nullable String detail,
    @Nullable Double seconds,
    @Nullable Double bestCostUsd,
    @Nullable Double lowerBoundUsd,
    @Nullable Double gap,
    @Nullable String solver,
    @Nullable String outcome,
    List<Integer> blocks,
    @Nullable String base,
    @Nullable String latest,
    List<Problem> errors,
    List<String> warnings) {
  public static final JsonFormat<Status> FORMAT = JsonFormat.of("status", Status.class);

  /** A {@link Fault}, and the same as one line. */
  public record Problem(
      String message, String file, int row, String column, String problem, String remedy) {
    public Fault fault() {
      return new Fault(file, row, column, problem, remedy);
    }

    static Problem of(Fault fault) {
      return new Problem(
          fault.describe(),
          fault.file(),
          fault.row(),
          fault.column(),
          fault.problem(),
          fault.remedy());
    }
  }

  public static Status of(RunStatus run, String worker) {
    return of(run.id(), run, worker);
  }

  /** The refusal of an event, which made no run. */
  public static Status rejected(@Nullable String id, List<Fault> faults, String worker) {
    RunStatus.End end =
        new RunStatus.End(Instant.now(), RunStatus.Verdict.ERROR, List.of(), faults, List.of());
    return of(id, new RunStatus("", RunStatus.State.REJECTED, null, end, null, null), worker);
  }

  private static Status of(@Nullable String id, RunStatus run, String worker) {
    Progress progress = run.progress();
    RunStatus.End end = run.end();
    return new Status(
        id,
        key(run.state()),
        worker,
        progress == null ? null : progress.phase(),
        progress == null ? null : progress.detail(),
        progress == null ? null : progress.seconds(),
        progress == null ? null : finite(progress.bestCostUsd()),
        progress == null ? null : finite(progress.lowerBoundUsd()),
        progress == null ? null : finite(progress.gap()),
        run.solver(),
        end == null ? null : key(end.verdict()),
        end == null ? List.of() : end.blocks(),
        run.base(),
        run.latest(),
        end == null ? List.of() : end.errors().stream().map(Problem::of).toList(),
        end == null ? List.of() : end.warnings());
  }

  /** The outcome, once the run has ended. */
  public Optional<RunStatus.Verdict> verdict() {
    return Stream.of(RunStatus.Verdict.values())
        .filter(verdict -> key(verdict).equals(outcome))
        .findAny();
  }

  public boolean is(RunStatus.State wanted) {
    return key(wanted).equals(state);
  }

  private static String key(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static @Nullable Double finite(@Nullable Double value) {
    return value != null && Double.isFinite(value) ? value : null;
  }
}
