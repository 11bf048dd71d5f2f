package org.headroom.planner.internal;

import java.io.IOException;
import java.io.Writer;
import java.util.Objects;
import java.util.Optional;
import org.headroom.api.formulation.Formulator;
import org.headroom.api.model.Pathway;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Study;
import org.headroom.api.plan.AbsentSolver;
import org.headroom.api.plan.Auditor;
import org.headroom.api.plan.Checkpoint;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.PlanMonitor;
import org.headroom.api.plan.Planner;
import org.headroom.api.solver.Solver;
import org.headroom.planner.internal.diagnosis.UnboundedRay;
import org.headroom.planner.internal.export.MpsWriter;
import org.headroom.planner.internal.lp.Backend;
import org.headroom.planner.internal.lp.DeployedSolvers;
import org.headroom.planner.internal.run.Clock;
import org.headroom.planner.internal.run.IncumbentAndBound;
import org.headroom.planner.internal.run.Parameters;
import org.headroom.planner.internal.run.RunStopped;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** The planner service: solves a study's MILP with whichever solvers are deployed. */
@Component(service = Planner.class)
public final class MilpPlanner implements Planner {
  private static final double BOUNDEDNESS_SECONDS = 30;

  private final Formulator formulator;
  private final Auditor auditor;
  private final Parameters parameters;
  private final DeployedSolvers deployedSolvers = new DeployedSolvers();

  @Activate
  public MilpPlanner(@Reference Formulator formulator, @Reference Auditor auditor) {
    this(formulator, auditor, Parameters.DEFAULT.with(System.getProperties()));
  }

  MilpPlanner(Formulator formulator, Auditor auditor, Parameters parameters) {
    this.parameters = parameters;
    this.formulator = formulator;
    this.auditor = auditor;
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  public void addSolver(Solver solver) {
    deployedSolvers.add(solver);
  }

  public void removeSolver(Solver solver) {
    deployedSolvers.remove(solver);
  }

  @Override
  public Outcome plan(Study study, @Nullable Checkpoint start, PlanMonitor monitor) {
    if (study.pathway() == null && study.years().isEmpty()) {
      throw new IllegalStateException(
          "The study has neither hours nor periods. A deployed planner that copies a study drops a pathway's periods if it was built against an earlier release. Rebuild its bundle against this release of Headroom.");
    }
    Outcome outcome = solve(study, start, monitor);
    return outcome instanceof Outcome.Infeasible infeasible
        ? new Outcome.Infeasible(infeasible.reasons(), formulator.features(study))
        : outcome;
  }

  private Outcome solve(Study study, @Nullable Checkpoint start, PlanMonitor monitor) {
    Pathway<Study> pathway = study.pathway();
    if (pathway != null && pathway.foresight() == Pathway.Foresight.MYOPIC) {
      return new MyopicPathway(study, pathway, monitor)
          .plan((period, own) -> plan(period, start, own));
    }
    HeapGuard.check(study, Runtime.getRuntime().maxMemory());
    Scenario.Solve settings = study.scenario().solve();
    Clock clock = new Clock(settings.timeLimitSeconds(), monitor);
    IncumbentAndBound incumbent = new IncumbentAndBound(study, auditor, monitor, clock);
    try (Backend backend =
        new Backend(
            deployedSolvers, settings, clock, monitor, what -> incumbent.step("waiting", what))) {
      return new Run(study, formulator, parameters, clock, incumbent, backend, monitor)
          .solve(start);
    }
  }

  @Override
  public void requireBounded(Study study) {
    if (!formulator.mayBeUnbounded(study)) {
      return;
    }
    PlanMonitor unwatched = new PlanMonitor() {};
    Clock clock = new Clock(BOUNDEDNESS_SECONDS, unwatched);
    try (Backend backend =
        new Backend(deployedSolvers, study.scenario().solve(), clock, unwatched, clock::stop)) {
      UnboundedRay.requireNone(
          backend, study, formulator.formulate(study, Formulator.Form.COMPACT));
    } catch (RunStopped undecided) {
      // With no solver or no time the question stays open, and planning asks it again.
      return;
    }
  }

  @Override
  public Optional<AbsentSolver> absentSolver(Scenario.Solve settings) {
    double limit =
        Objects.requireNonNullElse(settings.timeLimitSeconds(), Double.POSITIVE_INFINITY);
    return Optional.of(new AbsentSolver(settings.solver(), limit, deployedSolvers::names))
        .filter(AbsentSolver::stillAbsent);
  }

  @Override
  public void export(Study study, Writer mps) throws IOException {
    MpsWriter.write(study, formulator.formulate(study, Formulator.Form.PLAIN), mps);
  }
}
