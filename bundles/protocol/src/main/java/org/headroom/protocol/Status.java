package org.headroom.protocol;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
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
 * @param inParts the topics whose messages were over the broker's limit, and went as {@link Part}s
 * @param undelivered the topics whose messages the broker refused; the errors say why
 * @param workerOnline false while the run waits for a worker that is offline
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
    List<String> warnings,
    List<String> inParts,
    List<String> undelivered,
    Boolean workerOnline) {
  public static final JsonFormat<Status> FORMAT = JsonFormat.of("status", Status.class);

  private static final String SHORTENED = "This status is shortened to fit the broker's limit.";

  /** Release 0.1.0 sends none of the last three. */
  public Status {
    Objects.requireNonNull(state);
    blocks = List.copyOf(blocks);
    errors = List.copyOf(errors);
    warnings = List.copyOf(warnings);
    inParts = List.copyOf(Objects.requireNonNullElse(inParts, List.of()));
    undelivered = List.copyOf(Objects.requireNonNullElse(undelivered, List.of()));
    workerOnline = Objects.requireNonNullElse(workerOnline, true);
  }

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
    return of(run.id(), run, worker, true);
  }

  /** The refusal of an event, which made no run. */
  public static Status rejected(@Nullable String id, List<Fault> faults, String worker) {
    RunStatus.End end =
        new RunStatus.End(Instant.now(), RunStatus.Verdict.ERROR, List.of(), faults, List.of());
    return of(id, new RunStatus("", RunStatus.State.REJECTED, null, end, null, null), worker, true);
  }

  /** The status of an unfinished run whose worker is offline. */
  public static Status offline(String id, String worker, @Nullable String base, String detail) {
    Progress waiting =
        new Progress(0, "waiting for " + worker + ", which is offline", detail, null, null);
    return of(
        id, new RunStatus(id, RunStatus.State.QUEUED, waiting, null, base, null), worker, false);
  }

  private static Status of(
      @Nullable String id, RunStatus run, String worker, boolean workerOnline) {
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
        end == null ? List.of() : end.warnings(),
        List.of(),
        List.of(),
        workerOnline);
  }

  /** This status with what became of the run's messages. The faults come before its errors. */
  public Status withDelivery(
      List<Integer> sentBlocks, List<String> split, List<String> refused, List<Fault> faults) {
    return with(
        sentBlocks,
        Stream.concat(faults.stream().map(Problem::of), errors.stream()).toList(),
        warnings,
        split,
        refused);
  }

  /** This status with another warning, before the others. */
  public Status withWarning(String warning) {
    return with(
        blocks,
        errors,
        Stream.concat(Stream.of(warning), warnings.stream()).toList(),
        inParts,
        undelivered);
  }

  /** This status with only the first few of each list but the blocks, and a warning of that. */
  public Status shortened(int items, int characters) {
    UnaryOperator<String> cut =
        text ->
            text.codePointCount(0, text.length()) <= characters
                ? text
                : text.substring(0, text.offsetByCodePoints(0, characters)) + "...";
    return with(
            blocks,
            errors.stream()
                .limit(items)
                .map(
                    error ->
                        Problem.of(
                            new Fault(
                                cut.apply(error.file()),
                                error.row(),
                                cut.apply(error.column()),
                                cut.apply(error.problem()),
                                cut.apply(error.remedy()))))
                .toList(),
            warnings.stream().limit(items).map(cut).toList(),
            inParts.stream().limit(items).toList(),
            undelivered.stream().limit(items).toList())
        .withWarning(SHORTENED);
  }

  private Status with(
      List<Integer> newBlocks,
      List<Problem> newErrors,
      List<String> newWarnings,
      List<String> newInParts,
      List<String> newUndelivered) {
    return new Status(
        id,
        state,
        worker,
        phase,
        detail,
        seconds,
        bestCostUsd,
        lowerBoundUsd,
        gap,
        solver,
        outcome,
        newBlocks,
        base,
        latest,
        newErrors,
        newWarnings,
        newInParts,
        newUndelivered,
        workerOnline);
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
