package org.headroom.planner.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.CaseSource;
import org.headroom.api.input.ScenarioLayer;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.Plan;
import org.headroom.api.plan.PlanMonitor;
import org.headroom.audit.internal.PlanAuditor;
import org.headroom.clustering.internal.FleetClusterer;
import org.headroom.formulation.internal.Formulation;
import org.headroom.importer.folder.internal.FolderImporter;
import org.headroom.solver.highs.internal.HighsSolver;
import org.headroom.solver.ortools.internal.ScipSolver;

/** The real stages and both real solvers, wired without OSGi. */
final class Rig implements AutoCloseable {
  final Path folder;
  final HighsSolver highs;
  final ScipSolver scip;
  final Formulation formulation = new Formulation();
  final MilpPlanner planner = new MilpPlanner(formulation, new PlanAuditor());

  Rig(Path folder) {
    this.folder = folder;
    highs = new HighsSolver(folder.resolve("highs"));
    scip = new ScipSolver(folder.resolve("scip"));
    planner.addSolver(highs);
    planner.addSolver(scip);
  }

  /** A real case, with scenarios that are files of its own or JSON in single quotes. */
  static Study shared(String name, String... scenarios) throws IOException {
    Path folder = Path.of(System.getProperty("headroom.shared", "../shared"), "cases", name);
    assumeTrue(
        Files.isDirectory(folder), "The real case " + name + " is absent, so this test is skipped");
    List<String> texts = new ArrayList<>();
    for (String scenario : scenarios) {
      texts.add(
          scenario.endsWith(".json")
              ? Files.readString(folder.resolve("scenarios").resolve(scenario))
              : scenario);
    }
    return study(new CaseSource.OnDisk(folder, false), texts);
  }

  static Study inline(CaseFiles files, String... scenarios) {
    return study(new CaseSource.Inline(files), List.of(scenarios));
  }

  private static Study study(CaseSource source, List<String> scenarios) {
    List<ScenarioLayer> layers =
        scenarios.stream().map(text -> new ScenarioLayer("test", text.replace('\'', '"'))).toList();
    try {
      return new FleetClusterer()
          .cluster(new FolderImporter().read(new CaseRequest(source, layers, List.of())));
    } catch (BadInputException e) {
      throw new AssertionError(e);
    }
  }

  static String by(String solver, String method) {
    return "{'solve':{'solver':'" + solver + "','method':'" + method + "'}}";
  }

  Outcome solve(Study study) {
    return planner.plan(study, null, new PlanMonitor() {});
  }

  Plan plan(Study study) {
    return audited(study, solve(study));
  }

  static Plan audited(Study study, Outcome outcome) {
    assertThat(outcome).isInstanceOf(Outcome.Planned.class);
    Plan plan = ((Outcome.Planned) outcome).plan();
    assertThat(new PlanAuditor().audit(study, plan.schedule())).isEmpty();
    // A myopic pathway has only its periods' gaps.
    List<Plan> proven = plan.periods().isEmpty() ? List.of(plan) : plan.periods();
    assertThat(plan.status() == Plan.Status.OPTIMAL)
        .isEqualTo(
            proven.stream()
                .allMatch(each -> each.gap() <= Math.max(1e-9, study.scenario().solve().gap())));
    return plan;
  }

  @Override
  public void close() {
    highs.close();
    scip.close();
  }
}
