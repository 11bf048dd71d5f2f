package org.headroom.runs.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Case;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.CaseSource;
import org.headroom.api.input.Fault;
import org.headroom.api.input.Limits;
import org.headroom.api.input.Provenance;
import org.headroom.api.inquiry.Inquiries;
import org.headroom.api.inquiry.Inquiry;
import org.headroom.api.model.Block;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Checkpoint;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.Plan;
import org.headroom.api.plan.PlanMonitor;
import org.headroom.api.plan.Planner;
import org.headroom.api.plan.Progress;
import org.headroom.api.results.Baseline;
import org.headroom.api.results.Result;
import org.headroom.api.results.Results;
import org.headroom.api.run.RunStatus.State;
import org.headroom.api.run.RunStatus.Verdict;
import org.headroom.api.run.UnavailableException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes one run from its stored input to its end, or to a checkpoint if the service stops. */
final class RunExecution implements Runnable {
  private static final Logger LOG = LoggerFactory.getLogger(RunExecution.class);
  private static final long PAUSE_MILLIS = 250;

  /** The limits held when the run was accepted, and a later change of them must not fail it. */
  private static final Limits ACCEPTED = new Limits(1L << 30, 999_999_999, 999_999_999, 64);

  private final Run run;
  private final RunStore store;
  private final RunRegistry registry;
  private final Stages stages;
  private final Settings settings;
  private final CountDownLatch stopping;

  RunExecution(
      Run run,
      RunStore store,
      RunRegistry registry,
      Stages stages,
      Settings settings,
      CountDownLatch stopping) {
    this.settings = settings;
    this.run = run;
    this.store = store;
    this.registry = registry;
    this.stages = stages;
    this.stopping = stopping;
  }

  @Override
  public void run() {
    try {
      while (stopping.getCount() > 0) {
        try {
          Inquiry inquiry = run.order.inquiry();
          registry.end(run, inquiry == null ? solve() : conduct(inquiry));
          return;
        } catch (UnavailableException e) {
          if (run.cancelled) {
            registry.end(run, Ending.cancelled());
            return;
          }
          Progress waiting = new Progress(0, Objects.toString(e.getMessage()), "", null, null);
          if (!stopsWithin(PAUSE_MILLIS) && !waiting.equals(run.progress)) {
            registry.progress(run, waiting);
          }
        }
      }
    } catch (BadInputException e) {
      registry.end(run, Ending.without(State.FAILED, Verdict.ERROR, e.faults()));
    } catch (IOException | UncheckedIOException e) {
      fail(
          e,
          Ending.failed(
              "The run's files could not be written or read: " + e.getMessage() + ".",
              "Make room in the worker's data folder, and send it again under a new id."));
    } catch (OutOfMemoryError e) {
      fail(
          e,
          Ending.failed(
              "The run ran out of memory.",
              "Lower solve.memory_gb or solve.threads, or give the worker more."));
    } catch (RuntimeException | Error e) {
      fail(e, Ending.failed(Objects.toString(e.getMessage(), e.toString()), ""));
    }
  }

  private void fail(Throwable cause, Ending ending) {
    // A signal to the whole process group ends the solvers just before the service hears of it.
    if (stopsWithin(4 * PAUSE_MILLIS)) {
      return;
    }
    LOG.error("Run {} failed", run.id(), cause);
    try {
      store.discardWork(run.id());
    } catch (IOException e) {
      LOG.warn("Cannot clear up after run {}: {}", run.id(), e.toString());
    }
    registry.end(run, ending);
  }

  /**
   * An inquiry's points may each read other files, so it reads the case itself. Its folder resumes
   * it.
   */
  private Ending conduct(Inquiry inquiry)
      throws BadInputException, IOException, UnavailableException {
    Inquiries inquiries =
        stages
            .inquiries()
            .orElseThrow(() -> new UnavailableException("waiting for the studies bundle"));
    String name = run.order.caseName();
    CaseSource source =
        name == null
            ? new CaseSource.Inline(store.tables(run.id()))
            : new CasesFolder(settings.cases()).find(name);
    CaseRequest request = new CaseRequest(source, run.order.layers(), List.of(), settings.limits());
    Monitor monitor = new Monitor(() -> stages.inquiries().equals(Optional.of(inquiries)));
    Inquiries.Conclusion conclusion =
        inquiries.conduct(
            new Inquiries.Task(
                inquiry,
                Objects.requireNonNullElse(name, run.id()),
                request,
                store.result(run.id()),
                null),
            monitor);
    if (!run.cancelled) {
      monitor.requireUndisturbed();
    }
    State state =
        run.cancelled
            ? State.CANCELLED
            : conclusion.verdict().hasResult() ? State.DONE : State.FAILED;
    return new Ending(
        state,
        System.currentTimeMillis(),
        conclusion.verdict(),
        null,
        List.of(),
        conclusion.failures().stream().map(failure -> Ending.fault(failure, "")).toList(),
        conclusion.warnings());
  }

  private Ending solve() throws BadInputException, IOException, UnavailableException {
    Planner planner =
        stages.planner().orElseThrow(() -> new UnavailableException("waiting for a planner"));
    results();
    Case input =
        stages.read(
            new CaseRequest(
                new CaseSource.Inline(store.input(run.id())), List.of(), List.of(), ACCEPTED));
    Study study = stages.cluster(input);
    Monitor monitor = new Monitor(() -> stages.planner().equals(Optional.of(planner)));
    Outcome outcome;
    try {
      outcome = planner.plan(study, start(), monitor);
    } catch (RuntimeException | LinkageError e) {
      monitor.requireUndisturbed();
      throw e;
    }
    if (!run.cancelled && !conclusive(outcome)) {
      monitor.requireUndisturbed();
    }
    State state = run.cancelled && !conclusive(outcome) ? State.CANCELLED : State.DONE;
    if (outcome instanceof Outcome.Stopped stopped) {
      return state == State.CANCELLED
          ? Ending.cancelled()
          : Ending.without(
              State.FAILED, Verdict.NO_PLAN, List.of(Ending.fault(stopped.reason(), "")));
    }
    StoredRequest order = run.order;
    Provenance read = input.provenance();
    Provenance original =
        new Provenance(
            read.scenarioJson(),
            order.digest(),
            read.snapshot(),
            order.notices(),
            order.warnings());
    return publish(state, new Result(original, study, outcome, baseline()));
  }

  private static boolean conclusive(Outcome outcome) {
    return outcome instanceof Outcome.Infeasible
        || (outcome instanceof Outcome.Planned planned
            && planned.plan().status() == Plan.Status.OPTIMAL);
  }

  private @Nullable Checkpoint start() throws IOException {
    Optional<Checkpoint> own = store.checkpoint(run.id());
    if (own.isPresent()) {
      LOG.info("Run {} resumes from its checkpoint", run.id());
      return own.get();
    }
    return run.order.base() == null ? null : store.checkpoint(run.order.base()).orElse(null);
  }

  private @Nullable Baseline baseline() throws IOException, UnavailableException {
    Optional<Run> base = registry.find(run.order.base()).filter(Run::hasResult);
    if (base.isEmpty()) {
      return null;
    }
    String id = base.get().id();
    Path plan = store.result(id).resolve("plan.json");
    return Files.exists(plan) ? results().baseline(id, Files.readString(plan)).orElse(null) : null;
  }

  private Ending publish(State state, Result result) throws IOException, UnavailableException {
    Results results = results();
    store.discardResult(run.id());
    List<String> warnings = new ArrayList<>(results.write(result, store.result(run.id())));
    if (run.order.base() != null && result.base() == null) {
      warnings.add("The base " + run.order.base() + " has no plan to compare with.");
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
          warnings);
    }
    List<Integer> blocks = result.study().blocks().stream().map(Block::number).toList();
    Map<String, String> traces = new TreeMap<>();
    blocks.forEach(
        block -> traces.put(RunStore.traceName(block), results.traceJson(result, block)));
    store.saveTraces(run.id(), CaseFiles.ofText(traces));
    Plan plan = ((Outcome.Planned) result.outcome()).plan();
    Progress last =
        new Progress(
            plan.seconds(), "finished", "", plan.schedule().totalCostUsd(), plan.lowerBoundUsd());
    Verdict verdict = plan.status() == Plan.Status.OPTIMAL ? Verdict.OPTIMAL : Verdict.FEASIBLE;
    return new Ending(
        state, System.currentTimeMillis(), verdict, last, blocks, List.of(), warnings);
  }

  private Results results() throws UnavailableException {
    return stages
        .results()
        .orElseThrow(() -> new UnavailableException("waiting for the results bundle"));
  }

  private boolean stopsWithin(long millis) {
    try {
      return stopping.await(millis, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return true;
    }
  }

  /** Also stops the planner when the service stops, or when its own bundle is replaced. */
  private final class Monitor implements PlanMonitor {
    private final BooleanSupplier deployed;
    private volatile boolean disturbed;

    Monitor(BooleanSupplier deployed) {
      this.deployed = deployed;
    }

    @Override
    public void progress(Progress progress) {
      registry.progress(run, progress);
    }

    @Override
    public synchronized void checkpoint(Checkpoint checkpoint) {
      try {
        store.saveCheckpoint(run.id(), checkpoint);
      } catch (IOException e) {
        LOG.warn("Run {} goes on without a new checkpoint: {}", run.id(), e.toString());
      }
    }

    @Override
    public boolean cancelled() {
      return run.cancelled || disturbed();
    }

    private boolean disturbed() {
      if (stopping.getCount() == 0 || !deployed.getAsBoolean()) {
        disturbed = true;
      }
      return disturbed;
    }

    void requireUndisturbed() throws UnavailableException {
      if (disturbed()) {
        throw new UnavailableException("changing planner");
      }
    }
  }
}
