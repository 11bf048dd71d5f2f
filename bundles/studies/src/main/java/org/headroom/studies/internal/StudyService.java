package org.headroom.studies.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;
import org.headroom.api.input.ScenarioReader;
import org.headroom.api.inquiry.Inquiries;
import org.headroom.api.plan.AbsentSolver;
import org.headroom.api.plan.Auditor;
import org.headroom.api.plan.PlanMonitor;
import org.headroom.api.plan.Planner;
import org.headroom.api.report.Reports;
import org.headroom.api.results.Results;
import org.headroom.api.run.StudyLoader;
import org.headroom.storage.Staging;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.component.annotations.ReferencePolicyOption;

/** Conducts comparisons and sweeps with the stages that are deployed. */
@Component
public final class StudyService implements Inquiries {
  private final StudyLoader loader;
  private final ScenarioReader scenarios;
  private final Planner planner;
  private final Results results;
  private final List<Reports> reports;
  private volatile @Nullable Auditor auditor;

  @Activate
  public StudyService(
      @Reference(policyOption = ReferencePolicyOption.GREEDY) StudyLoader loader,
      @Reference ScenarioReader scenarios,
      @Reference(policyOption = ReferencePolicyOption.GREEDY) Planner planner,
      @Reference(policyOption = ReferencePolicyOption.GREEDY) Results results,
      @Reference(
              cardinality = ReferenceCardinality.MULTIPLE,
              policyOption = ReferencePolicyOption.GREEDY)
          List<Reports> reports) {
    this.loader = loader;
    this.scenarios = scenarios;
    this.planner = planner;
    this.results = results;
    this.reports = List.copyOf(reports);
  }

  /** It judges a stored plan that an earlier release may have made under other rules. */
  @Reference(
      cardinality = ReferenceCardinality.OPTIONAL,
      policy = ReferencePolicy.DYNAMIC,
      policyOption = ReferencePolicyOption.GREEDY)
  public synchronized void setAuditor(Auditor next) {
    auditor = next;
  }

  public synchronized void unsetAuditor(Auditor gone) {
    if (gone.equals(auditor)) {
      auditor = null;
    }
  }

  @Override
  public Conclusion conduct(Task task, PlanMonitor monitor) throws BadInputException, IOException {
    Cases cases = new Cases(loader, scenarios, task.delegate() == null);
    return conduct(task, cases, SweepPoints.of(task, cases), monitor);
  }

  @Override
  public Conclusion conductWithDeployedSolvers(Task task, PlanMonitor monitor)
      throws BadInputException, IOException {
    if (task.delegate() != null) {
      return conduct(task, monitor);
    }
    Cases cases = new Cases(loader, scenarios, true);
    List<Point> points = SweepPoints.of(task, cases);
    List<Fault> absent =
        points.stream()
            .flatMap(point -> point.solves().stream())
            .flatMap(settings -> planner.absentSolver(settings).stream())
            .map(AbsentSolver::fault)
            .distinct()
            .toList();
    if (!absent.isEmpty()) {
      throw new BadInputException(absent);
    }
    return conduct(task, cases, points, monitor);
  }

  private Conclusion conduct(Task task, Cases cases, List<Point> points, PlanMonitor monitor)
      throws BadInputException, IOException {
    Files.createDirectories(task.folder());
    Staging.removeAbandonedInStudy(task.folder());
    UnfinishedState unfinished = UnfinishedState.open(task.folder());
    ReuseCheck reuse = new ReuseCheck(planner, results, auditor);
    PointRunner runner =
        new PointRunner(task, planner, results, reuse, monitor, points.size(), unfinished);
    List<PointResult> answers = new SweepExecutor(task, cases, runner, monitor).run(points);
    List<String> warnings = new ArrayList<>(CaseWarnings.of(points));
    warnings.addAll(OverriddenAxes.warnings(task.inquiry().axes(), points, cases));
    warnings.addAll(runner.warnings());
    if (!monitor.cancelled()) {
      try {
        unfinished.clear();
      } catch (IOException e) {
        warnings.add("The study's checkpoints could not be deleted: " + e);
      }
    }
    Conclusion conclusion = new SummaryWriter(task, answers).write(reports, warnings);
    List<RunResult> runs = answers.stream().flatMap(answer -> answer.runs().stream()).toList();
    if (runs.stream().allMatch(RunResult::isBadInput)) {
      throw new BadInputException(
          runs.stream().flatMap(run -> run.faults().stream()).distinct().toList());
    }
    return conclusion;
  }
}
