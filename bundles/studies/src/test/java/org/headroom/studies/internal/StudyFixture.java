package org.headroom.studies.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.CaseSource;
import org.headroom.api.input.Clusterer;
import org.headroom.api.inquiry.Delegate;
import org.headroom.api.inquiry.Inquiries;
import org.headroom.api.inquiry.Inquiry;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Study;
import org.headroom.api.model.Trait;
import org.headroom.api.plan.AbsentSolver;
import org.headroom.api.plan.Checkpoint;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.PlanMonitor;
import org.headroom.api.plan.Planner;
import org.headroom.audit.internal.PlanAuditor;
import org.headroom.clustering.internal.FleetClusterer;
import org.headroom.formulation.internal.Formulation;
import org.headroom.importer.folder.internal.FolderImporter;
import org.headroom.loader.internal.RankedLoader;
import org.headroom.planner.internal.MilpPlanner;
import org.headroom.results.internal.ResultStore;
import org.headroom.solver.highs.internal.HighsSolver;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** Conducts studies of a case on disk through the real stages, which a test can make go wrong. */
abstract class StudyFixture {
  static final Inquiry COMPARISON = new Inquiry(List.of(), new Inquiry.Contrast("{}", "{}"));

  @TempDir static Path natives;
  private static HighsSolver highs;
  @TempDir Path input;
  @TempDir Path out;

  /** Changes the study that is planned and stored. */
  UnaryOperator<Study> misread = study -> study;

  /** Changes the study that is planned, but not the one that is stored. */
  UnaryOperator<Study> mismodelled = study -> study;

  Runnable beforePlanning = () -> {};
  Delegate delegate;
  PlanMonitor monitor = new PlanMonitor() {};
  int plansMade;

  @BeforeAll
  static void start() {
    highs = new HighsSolver(natives);
  }

  @AfterAll
  static void stop() {
    highs.close();
  }

  /** Writes a case whose demand is always 100 MW. */
  void generators(String csv) throws IOException {
    Files.writeString(input.resolve("generators.csv"), csv);
    Files.writeString(input.resolve("timeseries.csv"), "demand_mw\n100\n100\n");
  }

  static Inquiry sweep(String key, String... values) {
    List<Inquiry.Choice> choices =
        Stream.of(values).map(value -> new Inquiry.Choice(value, value)).toList();
    return new Inquiry(List.of(new Inquiry.Axis(key, choices)), null);
  }

  static UnaryOperator<Study> eachCluster(UnaryOperator<Generator> change) {
    return study ->
        new Study(
            study.scenario(),
            study.clusters().stream()
                .map(cluster -> new Cluster(change.apply(cluster.merged()), cluster.members()))
                .toList(),
            study.years(),
            study.families());
  }

  static UnaryOperator<Study> with(Trait trait, double value) {
    return eachCluster(unit -> unit.withTraits(unit.traits().with(trait, value)));
  }

  Inquiries.Conclusion conduct(Inquiry inquiry, String... settings)
      throws BadInputException, IOException {
    Formulation formulation = new Formulation();
    Clusterer clusterer = read -> misread.apply(new FleetClusterer().cluster(read));
    StudyService service =
        new StudyService(
            new RankedLoader(List.of(new FolderImporter()), clusterer, formulation),
            new FolderImporter(),
            planner(formulation),
            new ResultStore(),
            List.of());
    service.setAuditor(new PlanAuditor());
    CaseRequest request =
        new CaseRequest(new CaseSource.OnDisk(input, false), List.of(), List.of(settings));
    return service.conductWithDeployedSolvers(
        new Inquiries.Task(inquiry, "flat", request, out, delegate), monitor);
  }

  private Planner planner(Formulation formulation) {
    MilpPlanner real = new MilpPlanner(formulation, new PlanAuditor());
    real.addSolver(highs);
    return new Planner() {
      @Override
      public Outcome plan(Study study, Checkpoint start, PlanMonitor monitor) {
        plansMade++;
        beforePlanning.run();
        return real.plan(mismodelled.apply(study), start, monitor);
      }

      @Override
      public Optional<AbsentSolver> absentSolver(Scenario.Solve settings) {
        return real.absentSolver(settings);
      }

      @Override
      public void requireBounded(Study study) {
        real.requireBounded(study);
      }

      @Override
      public void export(Study study, Writer mps) {
        throw new UnsupportedOperationException();
      }
    };
  }

  void assertCost(String plan, double usd) throws IOException {
    assertThat(StoredPlan.read(out.resolve(plan)).totals().totalCostUsd())
        .isCloseTo(usd, within(1.0));
  }
}
