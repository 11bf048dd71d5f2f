package org.headroom.planner.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.headroom.api.formulation.Formulator;
import org.headroom.api.formulation.Model;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Checkpoint;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.PlanMonitor;
import org.headroom.api.plan.Prices;
import org.headroom.api.plan.Schedule;
import org.headroom.api.solver.Solution;
import org.headroom.api.solver.SolverException;
import org.jspecify.annotations.Nullable;

/** One run of the planner, from a study to an outcome. */
final class Run {
  private static final double CHECKPOINT_SECONDS = 20;

  /**
   * When short of time, a first plan takes about this many cold passes. A grid's has to be sized as
   * well.
   */
  private static final double PASSES_TO_PLAN = 1.6;

  private static final double PASSES_TO_GRID_PLAN = 8;

  private static final String STALLED =
      "the bound and the plan stopped improving, as they do where integer decisions cost more than the linear relaxation shows";

  private static final String ONLY_IN_INTEGERS =
      "no plan with integer numbers of units meets every rule, though fractions of units would; look at minimum outputs, minimum times and maintenance";

  private final Study study;
  private final Formulator formulator;
  private final Clock clock;
  private final IncumbentAndBound incumbent;
  private final Backend backend;
  private final PlanMonitor monitor;
  private double checkpointAt;
  private @Nullable StartingPoint coarseSolution;
  private double[] limitPrices = new double[0];

  Run(
      Study study,
      Formulator formulator,
      Clock clock,
      IncumbentAndBound incumbent,
      Backend backend,
      PlanMonitor monitor) {
    this.study = study;
    this.formulator = formulator;
    this.clock = clock;
    this.incumbent = incumbent;
    this.backend = backend;
    this.monitor = monitor;
  }

  Outcome solve(@Nullable Checkpoint start) {
    incumbent.step("model", "writing");
    List<String> conflicts = formulator.obstacles(study);
    if (!conflicts.isEmpty()) {
      return new Outcome.Infeasible(conflicts);
    }
    Scenario.Solve settings = study.scenario().solve();
    boolean feasible = true;
    Supplier<Model> model =
        backend.inBackground(() -> formulator.formulate(study, Formulator.Form.COMPACT));
    try {
      if (formulator.mayBeUnbounded(study)) {
        UnboundedRay.requireNone(backend, study, model.get());
      }
      Diagnosis diagnosis = new Diagnosis(backend, study, model, incumbent);
      feasible =
          settings.method() == Scenario.Method.MONOLITHIC
              ? MonolithicSolve.solve(
                      backend, model.get(), incumbent, settings.gap(), Integer.MAX_VALUE)
                  != Solution.Status.INFEASIBLE
              : decompose(model, start, diagnosis);
      if (!feasible && !incumbent.hasPlan()) {
        List<String> reasons = diagnosis.reasons();
        return new Outcome.Infeasible(
            reasons.isEmpty()
                ? List.of(
                    CommitmentDiagnosis.of(backend, study, model.get()).orElse(ONLY_IN_INTEGERS))
                : reasons);
      }
    } catch (RunStopped stopped) {
      if (!feasible && !incumbent.hasPlan()) {
        return new Outcome.Infeasible(
            List.of("no plan meets every rule; the run was stopped before it found which"));
      }
    }
    String reason = Objects.requireNonNullElse(clock.stopReason(), STALLED);
    Optional<Prices> prices = incumbent.hasPlan() ? price(model.get()) : Optional.empty();
    return incumbent.outcome(reason, backend.solvers(), prices.orElse(null), this::modelWarnings);
  }

  private List<String> modelWarnings(Schedule schedule) {
    return Stream.concat(
            formulator.warnings(study).stream(), formulator.warnings(study, schedule).stream())
        .toList();
  }

  /**
   * A run that its time limit stops gets a grace period for its prices. One that is cancelled gets
   * none.
   */
  private Optional<Prices> price(Model model) {
    if (incumbent.bestPrices().isPresent()) {
      return incumbent.bestPrices();
    }
    double[] guess = Arrays.copyOf(limitPrices, model.limits().size());
    Optional<Prices> prices = price(backend, model, guess);
    if (prices.isPresent() || clock.stopReason() == null) {
      return prices;
    }
    try (Backend fresh = backend.renewed(clock.gracePeriod())) {
      return price(fresh, model, guess);
    }
  }

  private Optional<Prices> price(Backend on, Model model, double[] guess) {
    try {
      on.check();
      incumbent.step("prices", "fixing the commitment");
      if (BudgetStage.appliesTo(model)) {
        new SizingStage(model, incumbent, "prices")
            .solve(
                on,
                study.scenario().solve().memoryGb(),
                new SizingStage.Start(
                    incumbent.bestFleet(), incumbent.bestBlocks(), guess, Benders.INITIAL_PENALTY));
        return incumbent.bestPrices();
      }
      return new Pricing(on, model, incumbent).solve(guess);
    } catch (RunStopped | SolverException lost) {
      // The plan is worth more than its prices, and says that it has none.
      return Optional.empty();
    }
  }

  private boolean decompose(
      Supplier<Model> model, @Nullable Checkpoint checkpoint, Diagnosis diagnosis) {
    Scenario.Solve settings = study.scenario().solve();

    Optional<CheckpointData> saved =
        Optional.ofNullable(checkpoint).flatMap(CheckpointFormat::read);
    Optional<StartingPoint> start = saved.isEmpty() ? solveCoarse(model, null) : Optional.empty();
    RunListener listener = new RunListener();
    Benders benders = new Benders(backend, model.get(), settings.memoryGb(), listener);
    incumbent.useUnitsOf(benders.model);
    if (saved.isPresent()) {
      start = saved.get().restore(benders).or(() -> adjustOldFleet(benders, saved.get()));
    }
    if (start.isEmpty()) {
      return false;
    }
    listener.benders = benders;
    if (BudgetStage.appliesTo(benders.model)) {
      listener.passesToPlan = PASSES_TO_GRID_PLAN;
    }
    try {
      return new Decomposition(benders, incumbent, settings.gap())
          .solve(start.get(), () -> !diagnosis.reasons().isEmpty());
    } finally {
      limitPrices = benders.prices.centre();
      checkpoint(benders, clock.stopReason() == null);
    }
  }

  private Optional<StartingPoint> solveCoarse(
      Supplier<Model> model, @Nullable StartingPoint earlier) {
    Model coarse = formulator.formulate(study, Formulator.Form.SKETCH);
    coarseSolution =
        CoarseModel.solve(backend, coarse, model, incumbent::step, earlier).orElse(null);
    return Optional.ofNullable(coarseSolution);
  }

  /**
   * The coarse model has much the same error in two studies, so the old fleet is moved by the
   * difference between their coarse solutions.
   */
  private Optional<StartingPoint> adjustOldFleet(Benders benders, CheckpointData saved) {
    StartingPoint before = saved.coarseSolution(benders.model).orElse(null);
    double[] old = saved.fleet(benders.model).orElse(null);
    Optional<StartingPoint> after = solveCoarse(() -> benders.model, before);
    if (before == null || old == null || after.isEmpty()) {
      return after;
    }
    StartingPoint now = after.get();
    return StartingPoint.nearest(
            benders, Vectors.of(old.length, j -> old[j] + now.fleet()[j] - before.fleet()[j]))
        .map(fleet -> new StartingPoint(fleet, now.prices()));
  }

  private void checkpoint(Benders benders, boolean freshBases) {
    checkpointAt = clock.seconds();
    double[] fleet = incumbent.hasPlan() ? incumbent.bestFleet() : benders.bestFleet();
    try {
      if (freshBases) {
        benders.blocks.forEach(block -> block.lp.saveBasis());
      }
    } catch (SolverException | RunStopped lost) {
      incumbent.step("checkpoint", "with older bases");
    }
    if (fleet.length > 0) {
      monitor.checkpoint(CheckpointFormat.write(CheckpointData.of(benders, fleet, coarseSolution)));
    }
  }

  /** Forwards the decomposition's progress, saves checkpoints, and says when time is short. */
  private final class RunListener implements Benders.Listener {
    private @Nullable Benders benders;
    private double longestPass;
    private double passesToPlan = PASSES_TO_PLAN;

    @Override
    public void step(String phase, String detail) {
      incumbent.step(phase, detail);
    }

    @Override
    public void bound(double cost) {
      incumbent.updateBound(cost);
    }

    @Override
    public void passEnded(double seconds) {
      longestPass = Math.max(longestPass, seconds);
      if (benders != null && clock.seconds() - checkpointAt > CHECKPOINT_SECONDS) {
        checkpoint(benders, true);
      }
    }

    @Override
    public boolean finished() {
      return incumbent.gapClosed();
    }

    @Override
    public boolean shortOfTime() {
      return !incumbent.hasPlan() && clock.remaining() < passesToPlan * longestPass;
    }
  }
}
