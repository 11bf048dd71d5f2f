package org.headroom.planner.internal;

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
import org.headroom.api.plan.Schedule;
import org.headroom.api.solver.Solution;
import org.headroom.api.solver.SolverException;
import org.headroom.planner.internal.bounds.MonolithicSolve;
import org.headroom.planner.internal.checkpoint.CheckpointFormat;
import org.headroom.planner.internal.diagnosis.CommitmentDiagnosis;
import org.headroom.planner.internal.diagnosis.Diagnosis;
import org.headroom.planner.internal.diagnosis.UnboundedRay;
import org.headroom.planner.internal.lp.Backend;
import org.headroom.planner.internal.rounding.Sizing;
import org.headroom.planner.internal.run.Clock;
import org.headroom.planner.internal.run.IncumbentAndBound;
import org.headroom.planner.internal.run.Parameters;
import org.headroom.planner.internal.run.RunStopped;
import org.headroom.planner.internal.subproblem.LocalSubproblems;
import org.jspecify.annotations.Nullable;

/** One run of the planner, from a study to an outcome. */
final class Run {
  private static final String STALLED =
      "the bound and the plan stopped improving, as they do where integer decisions cost more than the linear relaxation shows";
  private static final String ONLY_IN_INTEGERS =
      "no plan with integer numbers of units meets every rule, though fractions of units would; look at minimum outputs, minimum times and maintenance";

  private final Study study;
  private final Formulator formulator;
  private final Parameters parameters;
  private final Clock clock;
  private final IncumbentAndBound incumbent;
  private final Backend backend;
  private final DecomposedSolve decomposed;

  Run(
      Study study,
      Formulator formulator,
      Parameters parameters,
      Clock clock,
      IncumbentAndBound incumbent,
      Backend backend,
      PlanMonitor monitor) {
    this.study = study;
    this.formulator = formulator;
    this.parameters = parameters;
    this.clock = clock;
    this.incumbent = incumbent;
    this.backend = backend;
    decomposed =
        new DecomposedSolve(study, formulator, parameters, backend, clock, incumbent, monitor);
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
      Diagnosis diagnosis = new Diagnosis(backend, study, model, parameters, incumbent);
      feasible =
          settings.method() == Scenario.Method.MONOLITHIC
              ? MonolithicSolve.solve(
                      backend, model.get(), incumbent, settings.gap(), Integer.MAX_VALUE)
                  != Solution.Status.INFEASIBLE
              : decomposed.solve(
                  model,
                  Optional.ofNullable(start).flatMap(CheckpointFormat::read),
                  () -> !diagnosis.reasons().isEmpty());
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
    if (incumbent.hasPlan() && !incumbent.hasPrices()) {
      price(model.get());
    }
    return incumbent.outcome(reason, backend.solvers(), this::modelWarnings);
  }

  private List<String> modelWarnings(Schedule schedule) {
    return Stream.concat(
            formulator.warnings(study).stream(), formulator.warnings(study, schedule).stream())
        .toList();
  }

  /** If the time limit stops the search, the prices get the time that was kept for them. */
  private void price(Model model) {
    price(backend, model);
    if (!incumbent.hasPrices() && clock.stopReason() != null) {
      try (Backend fresh = backend.renewed(clock.forPrices())) {
        price(fresh, model);
      }
    }
  }

  private void price(Backend on, Model model) {
    try (LocalSubproblems subproblems =
        new LocalSubproblems(on, model, parameters, study.scenario().solve().memoryGb())) {
      on.check();
      incumbent.step("prices", "fixing the commitment");
      new Sizing(on, model, parameters, subproblems, incumbent)
          .priceIncumbent(decomposed.limitPrices().orElse(new double[model.limits().size()]));
    } catch (RunStopped | SolverException lost) {
      // The plan is worth more than its prices, and says that it has none.
      return;
    }
  }
}
