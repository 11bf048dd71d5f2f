package org.headroom.runs.internal;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.Fault;
import org.headroom.api.input.Provenance;
import org.headroom.api.plan.Checkpoint;
import org.headroom.api.plan.ForwardingMonitor;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.Plan;
import org.headroom.api.plan.PlanMonitor;
import org.headroom.api.plan.Planner;
import org.headroom.api.plan.Progress;
import org.headroom.api.plan.UnboundedException;
import org.headroom.api.results.Baseline;
import org.headroom.api.results.Result;
import org.headroom.api.results.Results;
import org.headroom.api.run.RunStatus.State;
import org.headroom.api.run.RunStatus.Verdict;
import org.headroom.api.run.StudyLoader;
import org.headroom.api.run.UnavailableException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes one plan from a run's stored input, and stores its result and traces. */
final class PlanExecution {
  private static final Logger LOG = LoggerFactory.getLogger(PlanExecution.class);

  private final Run run;
  private final RunContext context;

  /** The best result that the run had when it lost its solver. */
  private record Found(Result result, PlanExecution by) implements Interim {
    @Override
    public Ending cancel() throws IOException, UnavailableException {
      return by.publish(State.CANCELLED, result);
    }
  }

  PlanExecution(Run run, RunContext context) {
    this.run = run;
    this.context = context;
  }

  /** The time limit covers the reading of the case too. */
  private static PlanMonitor since(long nanoTime, PlanMonitor monitor) {
    return new ForwardingMonitor(monitor) {
      @Override
      public double secondsSpent() {
        return (System.nanoTime() - nanoTime) / 1e9;
      }
    };
  }

  Ending solve() throws BadInputException, IOException, UnavailableException, Suspension {
    Planner planner =
        context
            .stages()
            .planner()
            .orElseThrow(() -> new UnavailableException("waiting for a planner"));
    context.stages().requireResults();
    long began = System.nanoTime();
    StudyLoader.Loaded loaded = context.load(run);
    List<String> earlierSolvers = List.copyOf(run.solvers);
    RunMonitor monitor =
        new RunMonitor(run, context, () -> context.stages().planner().equals(Optional.of(planner)));
    Outcome outcome;
    try {
      outcome = planner.plan(loaded.study(), start(), since(began, monitor));
    } catch (UnboundedException e) {
      return Ending.without(State.REJECTED, Verdict.ERROR, List.of(e.fault()));
    } catch (RuntimeException | LinkageError e) {
      monitor.requireUninterrupted();
      throw e;
    }
    Result best = best(loaded, withEarlierSolvers(outcome, earlierSolvers));
    if (best != null && monitor.lostSolver()) {
      run.interim = new Found(best, this);
    }
    // Without its solver, even a proven plan lacks its prices, and an infeasible case its reasons.
    if (!run.cancelled && (!conclusive(outcome) || monitor.lostSolver())) {
      monitor.requireUninterrupted();
    }
    State state = run.cancelled && !conclusive(outcome) ? State.CANCELLED : State.DONE;
    if (best != null) {
      return publish(state, best);
    }
    String reason = ((Outcome.Stopped) outcome).reason();
    return state == State.CANCELLED
        ? Ending.cancelled()
        : Ending.without(State.FAILED, Verdict.NO_PLAN, List.of(Ending.fault(reason, "")));
  }

  /**
   * The result of this outcome, or the one from before a suspension if the run was stopped before
   * it got as far again. It is null if there is neither.
   */
  private @Nullable Result best(StudyLoader.Loaded loaded, Outcome outcome)
      throws IOException, UnavailableException {
    Result earlier = run.interim instanceof Found found ? found.result() : null;
    if (outcome instanceof Outcome.Stopped) {
      return earlier;
    }
    StoredRequest stored = run.stored;
    Provenance read = loaded.input().provenance();
    Provenance original =
        new Provenance(
            read.scenarioJson(),
            stored.digest(),
            read.snapshot(),
            stored.notices(),
            stored.warnings());
    Result now = new Result(original, loaded.study(), outcome, baseline());
    return earlier != null
            && !conclusive(outcome)
            && earlier.inputDigest().equals(now.inputDigest())
            && costUsd(earlier) < costUsd(now)
        ? earlier
        : now;
  }

  private static double costUsd(Result result) {
    return result.outcome() instanceof Outcome.Planned planned
        ? planned.plan().schedule().totalCostUsd()
        : Double.POSITIVE_INFINITY;
  }

  /** The planner knows only of the solvers that it has used since the run was resumed. */
  private static Outcome withEarlierSolvers(Outcome outcome, List<String> solvers) {
    if (solvers.isEmpty() || !(outcome instanceof Outcome.Planned planned)) {
      return outcome;
    }
    Plan plan = planned.plan();
    List<String> warnings = new ArrayList<>(plan.warnings());
    warnings.add(
        "The run was suspended when its solver or a stage was withdrawn. Before it resumed, it used: "
            + String.join(", ", solvers)
            + ".");
    return new Outcome.Planned(
        new Plan(
            plan.status(),
            plan.schedule(),
            plan.lowerBoundUsd(),
            plan.solver(),
            plan.seconds(),
            warnings,
            plan.history(),
            plan.prices(),
            plan.periods()));
  }

  private static boolean conclusive(Outcome outcome) {
    return outcome instanceof Outcome.Infeasible
        || (outcome instanceof Outcome.Planned planned
            && planned.plan().status() == Plan.Status.OPTIMAL);
  }

  private @Nullable Checkpoint start() throws IOException {
    Optional<Checkpoint> own = context.store().checkpoint(run.id());
    if (own.isPresent()) {
      LOG.info("Run {} resumes from its checkpoint", run.id());
      return own.get();
    }
    return run.stored.base() == null
        ? null
        : context.store().checkpoint(run.stored.base()).orElse(null);
  }

  private @Nullable Baseline baseline() throws IOException, UnavailableException {
    String id = run.stored.base();
    if (id == null) {
      return null;
    }
    Optional<Path> plan = context.store().basePlan(run, context.registry().find(id).orElse(null));
    try {
      return plan.isEmpty()
          ? null
          : context
              .stages()
              .requireResults()
              .baseline(id, Files.readString(plan.get()))
              .orElse(null);
    } catch (NoSuchFileException | CharacterCodingException | IllegalArgumentException e) {
      // The base has just gone to another worker, or its plan came damaged from one.
      LOG.warn("Run {} cannot read the plan of its base: {}", run.id(), RunLog.describe(e));
      return null;
    }
  }

  private Ending publish(State state, Result result) throws IOException, UnavailableException {
    context.crashes().reached(run, Crashes.Stage.WRITING);
    run.writes.begin();
    try {
      return write(state, result);
    } finally {
      run.writes.end();
    }
  }

  private Ending write(State state, Result result) throws IOException, UnavailableException {
    Results results = context.stages().requireResults();
    context.store().discardResult(run.id());
    List<String> warnings =
        new ArrayList<>(results.write(result, context.store().result(run.id())));
    run.resultStored = true;
    if (run.stored.base() != null && result.base() == null) {
      warnings.add("The base " + run.stored.base() + " has no plan to compare with.");
    }
    if (result.outcome() instanceof Outcome.Infeasible infeasible) {
      List<Fault> reasons =
          infeasible.reasons().stream().map(reason -> Ending.fault(reason, "")).toList();
      return new Ending(
          state,
          System.currentTimeMillis(),
          Verdict.INFEASIBLE,
          null,
          List.of(),
          reasons,
          warnings,
          null);
    }
    List<Integer> blocks = result.traceNumbers();
    Map<String, String> traces = new TreeMap<>();
    blocks.forEach(
        block -> traces.put(RunStore.traceName(block), results.traceJson(result, block)));
    context.store().saveTraces(run.id(), CaseFiles.ofText(traces));
    Plan plan = ((Outcome.Planned) result.outcome()).plan();
    // A myopic pathway has no bound of its own.
    Double bound = Double.isFinite(plan.lowerBoundUsd()) ? plan.lowerBoundUsd() : null;
    Progress last =
        new Progress(plan.seconds(), "finished", "", plan.schedule().totalCostUsd(), bound);
    Verdict verdict = plan.status() == Plan.Status.OPTIMAL ? Verdict.OPTIMAL : Verdict.FEASIBLE;
    return new Ending(
        state,
        System.currentTimeMillis(),
        verdict,
        last,
        blocks,
        List.of(),
        warnings,
        plan.solver());
  }
}
