package org.headroom.studies.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.headroom.api.input.BadInputException;
import org.headroom.api.inquiry.Delegate;
import org.headroom.api.inquiry.Inquiries;
import org.headroom.api.model.AppliedFamily;
import org.headroom.api.model.FamilyId;
import org.headroom.api.plan.Checkpoint;
import org.headroom.api.plan.ForwardingMonitor;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.PlanMonitor;
import org.headroom.api.plan.Planner;
import org.headroom.api.plan.Progress;
import org.headroom.api.plan.UnboundedException;
import org.headroom.api.report.Role;
import org.headroom.api.results.Result;
import org.headroom.api.results.Results;
import org.headroom.storage.DurableFiles;
import org.jspecify.annotations.Nullable;

/** Makes one plan of an inquiry, unless its folder already has it. */
final class PointRunner {
  static final String STOPPED = "It was not planned, since the study was stopped.";

  private final Inquiries.Task task;
  private final Planner planner;
  private final Results results;
  private final ReuseCheck reuse;
  private final PlanMonitor monitor;
  private final int points;
  private final UnfinishedState unfinished;
  private final long began = System.nanoTime();
  private final CopyOnWriteArrayList<String> warnings = new CopyOnWriteArrayList<>();

  PointRunner(
      Inquiries.Task task,
      Planner planner,
      Results results,
      ReuseCheck reuse,
      PlanMonitor monitor,
      int points,
      UnfinishedState unfinished) {
    this.task = task;
    this.planner = planner;
    this.results = results;
    this.reuse = reuse;
    this.monitor = monitor;
    this.points = points;
    this.unfinished = unfinished;
  }

  /** Those of the publishers, and any doubt about a stored plan. */
  List<String> warnings() {
    return List.copyOf(warnings);
  }

  static String name(Point point, @Nullable Role role) {
    return role == null
        ? point.name()
        : point.name().isEmpty() ? role.key() : point.name() + "_" + role.key();
  }

  Optional<RunResult> stored(Point point, @Nullable Role role, Cases.Loaded loaded) {
    String name = name(point, role);
    return StoredPlan.of(task.folder().resolve(name), loaded.provenance())
        .filter(file -> hasCurrentFamilies(file, loaded))
        .filter(file -> stillHolds(name, file, loaded))
        .map(file -> RunResult.of(role, name, file));
  }

  private boolean stillHolds(String name, StoredPlan stored, Cases.Loaded loaded) {
    Optional<String> objection =
        reuse.objection(task.folder().resolve(name), stored, loaded.study());
    objection.ifPresent(
        why ->
            warnings.addIfAbsent(
                "The stored plan " + name + " was not reused, since " + why + "."));
    return objection.isEmpty();
  }

  /** Whether a stored plan had the constraint families that a new one would have. */
  private boolean hasCurrentFamilies(StoredPlan stored, Cases.Loaded loaded) {
    Delegate delegate = task.delegate();
    if (delegate == null) {
      List<AppliedFamily> bound = Objects.requireNonNullElse(loaded.study().families(), List.of());
      return stored.families().equals(bound.stream().map(AppliedFamily::id).toList());
    }
    try {
      Set<List<FamilyId>> possible = delegate.families();
      if (possible.isEmpty()) {
        warnings.addIfAbsent(
            "Stored plans were reused without knowing which constraint families the workers have now.");
      }
      return possible.isEmpty() || possible.contains(stored.families());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  RunResult plan(Point point, @Nullable Role role, Cases.Loaded loaded) {
    return stored(point, role, loaded).orElseGet(() -> make(point, role, loaded));
  }

  private RunResult make(Point point, @Nullable Role role, Cases.Loaded loaded) {
    String name = name(point, role);
    Path folder = task.folder().resolve(name);
    if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS)
        && !(Files.isDirectory(folder) && Files.isWritable(folder))) {
      return RunResult.failed(
          role, name, folder + " is not a folder that can be written to. Move it away.");
    }
    String phase =
        (points > 1 ? "point " + (point.turn() + 1) + " of " + points + ", " : "") + name;
    Consumer<Progress> progress =
        inner ->
            monitor.progress(
                new Progress(
                    (System.nanoTime() - began) / 1e9,
                    phase,
                    (inner.phase() + " " + inner.detail()).strip(),
                    inner.bestCostUsd(),
                    inner.lowerBoundUsd()));
    try {
      Delegate delegate = task.delegate();
      Optional<String> problem =
          monitor.cancelled()
              ? Optional.of(STOPPED)
              : delegate == null
                  ? planLocally(role, loaded, folder, progress)
                  : planRemotely(delegate, loaded, folder, progress);
      return problem.isPresent()
          ? RunResult.failed(role, name, problem.get())
          : RunResult.of(role, name, StoredPlan.read(folder));
    } catch (InterruptedException e) {
      return RunResult.failed(role, name, STOPPED);
    } catch (UnboundedException e) {
      return RunResult.badInput(role, name, List.of(e.fault()));
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      return e.getCause() instanceof BadInputException bad
          ? RunResult.badInput(role, name, bad.faults())
          : RunResult.failed(role, name, Objects.toString(e.getMessage(), e.toString()));
    }
  }

  /** Starts from the last checkpoint of its kind: a neighbour's, or its own from before a stop. */
  private Optional<String> planLocally(
      @Nullable Role role, Cases.Loaded loaded, Path folder, Consumer<Progress> progress)
      throws IOException {
    Path last = unfinished.checkpoint(loaded.study().scenario().operations(), role);
    Checkpoint start = Files.exists(last) ? new Checkpoint(Files.readAllBytes(last)) : null;
    Outcome outcome =
        planner.plan(
            loaded.study(),
            start,
            new ForwardingMonitor(monitor) {
              @Override
              public void progress(Progress now) {
                progress.accept(now);
              }

              @Override
              public void checkpoint(Checkpoint checkpoint) {
                try {
                  DurableFiles.write(last, checkpoint.bytes());
                  if (start == null || !Arrays.equals(start.bytes(), checkpoint.bytes())) {
                    monitor.advanced();
                  }
                } catch (IOException e) {
                  warnings.add("A checkpoint could not be saved: " + e.getMessage());
                }
              }
            });
    // A plan that a stop cut short would pass for a finished one when the study resumes.
    if (monitor.cancelled()) {
      return Optional.of(STOPPED);
    } else if (outcome instanceof Outcome.Stopped stopped) {
      return Optional.of(stopped.reason());
    }
    warnings.addAll(
        results.write(new Result(loaded.provenance(), loaded.study(), outcome, null), folder));
    monitor.advanced();
    return Optional.empty();
  }

  /** The id is kept until the answer is in, so that a resumed study picks the same run up. */
  private Optional<String> planRemotely(
      Delegate delegate, Cases.Loaded loaded, Path folder, Consumer<Progress> progress)
      throws IOException, InterruptedException {
    Path idFile = unfinished.runId(String.valueOf(folder.getFileName()), loaded.provenance());
    if (!Files.exists(idFile)) {
      DurableFiles.write(idFile, ("study-" + UUID.randomUUID()).getBytes(StandardCharsets.UTF_8));
    }
    Optional<String> problem;
    try {
      problem =
          delegate.plan(Files.readString(idFile), loaded.provenance().snapshot(), folder, progress);
    } catch (IOException e) {
      if (e.getCause() instanceof BadInputException) {
        Files.delete(idFile);
      }
      throw e;
    }
    Files.delete(idFile);
    if (problem.isEmpty()) {
      StudyDifference.between(folder, loaded.study())
          .ifPresent(
              difference ->
                  warnings.add(
                      folder.getFileName()
                          + " came from a worker that reads the case differently: "
                          + difference
                          + ". Check that the workers have this release and the same bundles."));
    }
    return problem;
  }
}
