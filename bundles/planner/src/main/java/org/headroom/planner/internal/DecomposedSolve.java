package org.headroom.planner.internal;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.headroom.api.formulation.Formulator;
import org.headroom.api.formulation.Model;
import org.headroom.api.model.Study;
import org.headroom.api.plan.PlanMonitor;
import org.headroom.api.solver.SolverException;
import org.headroom.planner.internal.checkpoint.CheckpointData;
import org.headroom.planner.internal.checkpoint.CheckpointFormat;
import org.headroom.planner.internal.checkpoint.NamedPoint;
import org.headroom.planner.internal.lp.Backend;
import org.headroom.planner.internal.master.Benders;
import org.headroom.planner.internal.master.NearestFleet;
import org.headroom.planner.internal.master.Point;
import org.headroom.planner.internal.run.Clock;
import org.headroom.planner.internal.run.IncumbentAndBound;
import org.headroom.planner.internal.run.Parameters;
import org.headroom.planner.internal.run.RunStopped;
import org.headroom.planner.internal.subproblem.Blocks;
import org.headroom.planner.internal.subproblem.LocalSubproblems;
import org.headroom.planner.internal.subproblem.Request;

/**
 * Sets the decomposition up, from a checkpoint or from the coarse model, and saves its checkpoints.
 */
final class DecomposedSolve {
  private final Study study;
  private final Formulator formulator;
  private final Parameters parameters;
  private final Backend backend;
  private final Clock clock;
  private final IncumbentAndBound incumbent;
  private final PlanMonitor monitor;
  private final PassListener passes;

  /** The coarse model's solution, for the next study's to start from. */
  private NamedPoint coarse = NamedPoint.NONE;

  DecomposedSolve(
      Study study,
      Formulator formulator,
      Parameters parameters,
      Backend backend,
      Clock clock,
      IncumbentAndBound incumbent,
      PlanMonitor monitor) {
    this.study = study;
    this.formulator = formulator;
    this.parameters = parameters;
    this.backend = backend;
    this.clock = clock;
    this.incumbent = incumbent;
    this.monitor = monitor;
    passes = new PassListener(incumbent, clock, parameters);
  }

  /** The last estimate of the limits' prices, if there was a pass. */
  Optional<double[]> limitPrices() {
    return passes.best().map(Point::prices);
  }

  /**
   * Returns false if the model is proven infeasible. The coarse model is solved while it is
   * written.
   */
  boolean solve(
      Supplier<Model> written, Optional<CheckpointData> saved, BooleanSupplier provenInfeasible) {
    Optional<Start> cold = saved.isEmpty() ? coldStart(written) : Optional.empty();
    Model model = written.get();
    incumbent.useUnitsOf(model);
    try (LocalSubproblems subproblems =
            new LocalSubproblems(backend, model, parameters, study.scenario().solve().memoryGb());
        Benders benders =
            new Benders(backend, model, parameters, subproblems, Request.Relaxation::new, passes)) {
      Optional<Start> start = saved.isEmpty() ? cold : warmStart(saved.get(), benders, subproblems);
      if (start.isEmpty()) {
        return false;
      }
      passes.checkpointBy(() -> checkpoint(benders, subproblems, start.get().point()));
      try {
        return new Decomposition(benders, subproblems, incumbent, passes)
            .solve(start.get(), provenInfeasible);
      } finally {
        checkpoint(benders, subproblems, start.get().point());
      }
    }
  }

  private boolean wantsFirstPlan(Model model) {
    return Blocks.rows(model) >= parameters.firstPlanRows();
  }

  private Optional<Start> coldStart(Supplier<Model> written) {
    return solveCoarse(() -> wantsFirstPlan(written.get()))
        .map(
            solved -> {
              Model model = written.get();
              Optional<Point> integer = solved.integer().map(point -> solved.in(model, point));
              return new Start(solved.in(model, solved.relaxed()), integer, wantsFirstPlan(model));
            });
  }

  private Optional<CoarseModel.Solved> solveCoarse(BooleanSupplier rounded) {
    Model model = formulator.formulate(study, Formulator.Form.SKETCH);
    Optional<CoarseModel.Solved> solved =
        CoarseModel.solve(backend, model, parameters, incumbent, coarse.in(model), rounded);
    solved.ifPresent(found -> coarse = NamedPoint.of(model, found.relaxed()));
    return solved;
  }

  /**
   * Starts from the old fleet. If a block or a limit has changed, that fleet is first moved by as
   * much as the coarse model's solution has, since that has much the same error in both studies.
   */
  private Optional<Start> warmStart(
      CheckpointData saved, Benders benders, LocalSubproblems subproblems) {
    Model model = benders.model;
    boolean unchanged = saved.restore(benders.master, subproblems);
    coarse = saved.coarse();
    Optional<Point> old = saved.point().in(model);
    Optional<Point> before = coarse.in(model);
    if (old.isEmpty() || (!unchanged && before.isEmpty())) {
      return coldStart(() -> model);
    }
    Optional<Point> moved =
        unchanged
            ? old
            : solveCoarse(() -> false)
                .map(solved -> old.get().moved(before.get(), solved.in(model, solved.relaxed())));
    return moved.flatMap(
        point ->
            NearestFleet.to(backend, benders.master, point.fleet(), new int[0])
                .map(
                    fleet ->
                        new Start(
                            Point.withoutBudgets(fleet, point.prices()), Optional.empty(), false)));
  }

  private void checkpoint(Benders benders, LocalSubproblems subproblems, Point start) {
    try {
      if (clock.stopReason() == null) {
        subproblems.saveBases();
      }
    } catch (SolverException | RunStopped lost) {
      incumbent.step("checkpoint", "with older bases");
    }
    Point last = passes.best().orElse(start);
    Point best =
        incumbent.gapClosed() ? Point.withoutBudgets(incumbent.bestFleet(), last.prices()) : last;
    monitor.checkpoint(
        CheckpointFormat.write(
            CheckpointData.of(benders.master, subproblems.warmStarts(), best, coarse)));
  }
}
