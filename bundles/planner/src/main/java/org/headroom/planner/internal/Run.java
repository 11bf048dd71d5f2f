package org.headroom.planner.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.headroom.api.formulation.Formulator;
import org.headroom.api.formulation.Model;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Checkpoint;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.PlanMonitor;
import org.headroom.api.plan.Prices;
import org.headroom.api.solver.Solution;
import org.headroom.api.solver.SolverException;
import org.jspecify.annotations.Nullable;

/** One run of the planner, from a study to an outcome. */
final class Run {
  private static final double CHECKPOINT_SECONDS = 20;

  private static final String STALLED =
      "the bound and the plan stopped improving, as they do where whole units matter more than a relaxation can show";

  private final Study study;
  private final Formulator formulator;
  private final Clock clock;
  private final IncumbentAndBound board;
  private final Backend backend;
  private final PlanMonitor monitor;
  private double checkpointAt;
  private @Nullable Start sketched;
  private double[] limitPrices = new double[0];

  Run(
      Study study,
      Formulator formulator,
      Clock clock,
      IncumbentAndBound board,
      Backend backend,
      PlanMonitor monitor) {
    this.study = study;
    this.formulator = formulator;
    this.clock = clock;
    this.board = board;
    this.backend = backend;
    this.monitor = monitor;
  }

  Outcome solve(@Nullable Checkpoint start) {
    board.step("model", "writing");
    List<String> obstacles = formulator.obstacles(study);
    if (!obstacles.isEmpty()) {
      return new Outcome.Infeasible(obstacles);
    }
    Scenario.Solve settings = study.scenario().solve();
    boolean feasible = true;
    Supplier<Model> model =
        backend.meanwhile(() -> formulator.formulate(study, Formulator.Form.COMPACT));
    try {
      Diagnosis diagnosis = new Diagnosis(backend, study, model, board);
      feasible =
          settings.method() == Scenario.Method.MONOLITHIC
              ? Monolith.solve(backend, model.get(), board, settings.gap(), Integer.MAX_VALUE)
                  != Solution.Status.INFEASIBLE
              : decompose(model, start, diagnosis);
      if (!feasible && !board.hasPlan()) {
        List<String> reasons = diagnosis.reasons();
        return new Outcome.Infeasible(
            reasons.isEmpty()
                ? List.of(
                    "no plan with whole units meets every rule, though fractions of units would; look at minimum outputs, minimum times and maintenance")
                : reasons);
      }
    } catch (RunStopped halt) {
      if (!feasible && !board.hasPlan()) {
        return new Outcome.Infeasible(
            List.of("no plan meets every rule; the run was stopped before it found which"));
      }
    }
    String reason = Objects.requireNonNullElse(clock.stopReason(), STALLED);
    Optional<Prices> prices = board.hasPlan() ? price(model.get()) : Optional.empty();
    return board.outcome(reason, backend.solvers(), prices.orElse(null));
  }

  /**
   * A run that its time limit stops has a moment more for its prices. One that is cancelled has
   * none.
   */
  private Optional<Prices> price(Model model) {
    double[] guess = Arrays.copyOf(limitPrices, model.limits().size());
    Optional<Prices> prices = price(backend, model, guess);
    if (prices.isPresent() || clock.stopReason() == null) {
      return prices;
    }
    try (Backend fresh = backend.renewed(clock.overtime())) {
      return price(fresh, model, guess);
    }
  }

  private Optional<Prices> price(Backend on, Model model, double[] guess) {
    try {
      on.check();
      board.step("prices", "fixing the commitment");
      return new Pricing(on, model, board).solve(guess);
    } catch (RunStopped | SolverException lost) {
      // The plan is worth more than its prices, and says that it has none.
      return Optional.empty();
    }
  }

  private boolean decompose(
      Supplier<Model> model, @Nullable Checkpoint checkpoint, Diagnosis diagnosis) {
    Scenario.Solve settings = study.scenario().solve();

    Optional<CheckpointData> memory =
        Optional.ofNullable(checkpoint).flatMap(CheckpointFormat::read);
    Optional<Start> start = memory.isEmpty() ? sketch(model, null) : Optional.empty();
    Follower follower = new Follower();
    Benders benders = new Benders(backend, model.get(), settings.memoryGb(), follower);
    board.measureIn(benders.model);
    if (memory.isPresent()) {
      start = memory.get().restore(benders).or(() -> resketch(benders, memory.get()));
    }
    if (start.isEmpty()) {
      return false;
    }
    follower.benders = benders;
    try {
      return new Decomposition(benders, board, settings.gap())
          .solve(start.get(), () -> !diagnosis.reasons().isEmpty());
    } finally {
      limitPrices = benders.prices.centre();
      checkpoint(benders, clock.stopReason() == null);
    }
  }

  private Optional<Start> sketch(Supplier<Model> model, @Nullable Start earlier) {
    Model sketch = formulator.formulate(study, Formulator.Form.SKETCH);
    sketched = CoarseModel.solve(backend, sketch, model, board::step, earlier).orElse(null);
    return Optional.ofNullable(sketched);
  }

  /**
   * A sketch errs in much the same way for two studies, so the old fleet moves as far as it does.
   */
  private Optional<Start> resketch(Benders benders, CheckpointData memory) {
    Start before = memory.sketch(benders.model).orElse(null);
    double[] old = memory.fleet(benders.model).orElse(null);
    Optional<Start> after = sketch(() -> benders.model, before);
    if (before == null || old == null || after.isEmpty()) {
      return after;
    }
    Start now = after.get();
    return Start.nearest(
            benders, Vectors.of(old.length, j -> old[j] + now.fleet()[j] - before.fleet()[j]))
        .map(fleet -> new Start(fleet, now.prices()));
  }

  private void checkpoint(Benders benders, boolean freshBases) {
    checkpointAt = clock.seconds();
    double[] fleet = board.hasPlan() ? board.bestFleet() : benders.promising();
    try {
      if (freshBases) {
        benders.blocks.forEach(block -> block.lp.saveBasis());
      }
    } catch (SolverException | RunStopped lost) {
      board.step("checkpoint", "with older bases");
    }
    if (fleet.length > 0) {
      monitor.checkpoint(CheckpointFormat.write(CheckpointData.of(benders, fleet, sketched)));
    }
  }

  /** Passes the decomposition's news on, and watches the time for it. */
  private final class Follower implements Benders.Listener {
    private @Nullable Benders benders;
    private double longestPass;

    @Override
    public void step(String phase, String detail) {
      board.step(phase, detail);
    }

    @Override
    public void bound(double cost) {
      board.prove(cost);
    }

    @Override
    public void passed(double seconds) {
      longestPass = Math.max(longestPass, seconds);
      if (benders != null && clock.seconds() - checkpointAt > CHECKPOINT_SECONDS) {
        checkpoint(benders, true);
      }
    }

    @Override
    public boolean finished() {
      return board.closed();
    }

    /** In a hurry, a first plan takes about one and a half times as long as a pass from nothing. */
    @Override
    public boolean hurried() {
      return !board.hasPlan() && clock.remaining() < 1.6 * longestPass;
    }
  }
}
