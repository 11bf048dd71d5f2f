package org.headroom.studies.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.ScenarioReader;
import org.headroom.api.inquiry.Inquiries;
import org.headroom.api.plan.PlanMonitor;
import org.headroom.api.plan.Planner;
import org.headroom.api.report.Reports;
import org.headroom.api.results.Results;
import org.headroom.api.run.StudyLoader;
import org.headroom.storage.Staging;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicyOption;

/** Conducts comparisons and sweeps with the stages that are deployed. */
@Component
public final class StudyService implements Inquiries {
  private final StudyLoader loader;
  private final ScenarioReader scenarios;
  private final Planner planner;
  private final Results results;
  private final List<Reports> reports;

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

  @Override
  public Conclusion conduct(Task task, PlanMonitor monitor) throws BadInputException, IOException {
    Cases cases = new Cases(loader, scenarios, task.delegate() == null);
    List<Point> points = Grid.points(task, cases);
    Files.createDirectories(task.folder());
    Staging.removeAbandonedInStudy(task.folder());
    UnfinishedState unfinished = UnfinishedState.open(task.folder());
    PointRunner runner =
        new PointRunner(task, planner, results, monitor, points.size(), unfinished);
    List<PointResult> answers = new SweepExecutor(task, cases, runner, monitor).run(points);
    List<String> warnings = new ArrayList<>(runner.warnings());
    if (!monitor.cancelled()) {
      try {
        unfinished.clear();
      } catch (IOException e) {
        warnings.add("The study's checkpoints could not be deleted: " + e);
      }
    }
    return new SummaryWriter(task, answers).write(reports, warnings);
  }
}
