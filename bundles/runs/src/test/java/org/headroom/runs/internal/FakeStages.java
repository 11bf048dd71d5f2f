package org.headroom.runs.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Case;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.CaseSource;
import org.headroom.api.input.Fault;
import org.headroom.api.input.Provenance;
import org.headroom.api.inquiry.Inquiries;
import org.headroom.api.model.Block;
import org.headroom.api.model.FamilyId;
import org.headroom.api.model.FamilySettings;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Series;
import org.headroom.api.model.Study;
import org.headroom.api.model.Year;
import org.headroom.api.plan.Checkpoint;
import org.headroom.api.plan.CostComponent;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.Plan;
import org.headroom.api.plan.PlanMonitor;
import org.headroom.api.plan.Planner;
import org.headroom.api.plan.Schedule;
import org.headroom.api.results.Baseline;
import org.headroom.api.results.Result;
import org.headroom.api.results.Results;
import org.headroom.api.results.StoredResult;
import org.headroom.api.run.StudyLoader;
import org.headroom.api.run.UnavailableException;

/** Stages that do no real work, so that a test can steer a run's life. */
final class FakeStages implements Stages, StudyLoader, Results {
  interface FolderAction {
    void apply(Path result) throws IOException;
  }

  /** The checkpoint that each call of the planner started from, as text. */
  final List<String> starts = new CopyOnWriteArrayList<>();

  /** The plans that results were compared with. */
  final List<String> baselines = new CopyOnWriteArrayList<>();

  volatile String plan = "{}";
  volatile Planner planner = planner(false);
  volatile Inquiries inquiries;
  volatile Result written;
  volatile FolderAction publisher = folder -> {};
  volatile Runnable importer = () -> {};
  volatile boolean diskFull;
  volatile boolean caseBroken;
  volatile boolean importerAbsent;
  volatile Map<String, FamilySettings> familySettings = Map.of();
  volatile List<FamilyId> families = List.of();

  /**
   * A planner that ends at once, or one that offers a checkpoint and goes on until it is stopped.
   */
  Planner planner(boolean endless) {
    return new Planner() {
      @Override
      public Outcome plan(Study study, Checkpoint start, PlanMonitor monitor) {
        monitor.checkpoint(new Checkpoint(("after " + starts.size()).getBytes(UTF_8)));
        starts.add(start == null ? "cold" : new String(start.bytes(), UTF_8));
        if (endless) {
          await().forever().until(monitor::cancelled);
        }
        Schedule schedule =
            new Schedule(List.of(), List.of(), List.of(), Map.of(CostComponent.FUEL, 7.0));
        return new Outcome.Planned(
            new Plan(
                endless ? Plan.Status.FEASIBLE : Plan.Status.OPTIMAL,
                schedule,
                7,
                "fake",
                0,
                List.of(),
                List.of()));
      }

      @Override
      public void export(Study study, Writer mps) {
        throw new UnsupportedOperationException();
      }
    };
  }

  /** The request's last scenario, which the snapshot keeps as the file {@code a.csv}. */
  private static String scenarioOf(CaseRequest request) {
    return request.layers().isEmpty()
        ? new String(
            ((CaseSource.Inline) request.source()).files().bytes("a.csv").orElseThrow(), UTF_8)
        : request.layers().get(request.layers().size() - 1).json();
  }

  private static Scenario.Solve solveOf(CaseRequest request) {
    try {
      JsonNode keys = new ObjectMapper().readTree(scenarioOf(request));
      Double limit = keys.has("limit") ? keys.get("limit").asDouble() : null;
      return new Scenario.Solve(
          0, limit, null, keys.path("solver").textValue(), Scenario.Method.DECOMPOSED, 1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public Optional<Planner> planner() {
    return Optional.ofNullable(planner);
  }

  @Override
  public Optional<StudyLoader> loader() {
    return Optional.of(this);
  }

  @Override
  public Optional<Inquiries> inquiries() {
    return Optional.ofNullable(inquiries);
  }

  @Override
  public Optional<Results> results() {
    return Optional.of(this);
  }

  @Override
  public Study bind(Study study) {
    return study;
  }

  @Override
  public List<FamilyId> families() {
    return families;
  }

  @Override
  public Loaded read(CaseRequest request) throws BadInputException, UnavailableException {
    importer.run();
    if (importerAbsent) {
      throw new UnavailableException("waiting for an importer");
    }
    if (caseBroken) {
      throw new BadInputException(new Fault("fuels.csv", 2, "fuel", "Broken.", ""));
    }
    Year year = new Year(1, List.of(new Block(3, 1, Series.of(1), Map.of())));
    Scenario scenario =
        new Scenario(
            null, null, null, null, null, null, null, null, solveOf(request), familySettings);
    Case input =
        new Case(
            scenario,
            List.of(),
            List.of(year),
            new Provenance(
                "{}",
                "sha256:0",
                CaseFiles.ofText(Map.of("a.csv", scenarioOf(request))),
                List.of(),
                List.of()));
    return new Loaded(input, new Study(scenario, List.of(), input.years()));
  }

  @Override
  public String planJson(Result result) {
    return plan;
  }

  @Override
  public String traceJson(Result result, int block) {
    return "trace " + block;
  }

  @Override
  public String summary(String planJson) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Optional<Baseline> baseline(String run, String planJson) {
    if (!planJson.startsWith("{")) {
      throw new IllegalArgumentException("This is not a plan.json.");
    }
    baselines.add(planJson);
    return Optional.of(new Baseline(run, 7, 0, Map.of()));
  }

  @Override
  public List<String> write(Result result, Path folder) throws IOException {
    Files.writeString(Files.createDirectories(folder).resolve("plan.json"), planJson(result));
    if (diskFull) {
      throw new IOException("No space left on device");
    }
    written = result;
    publisher.apply(folder);
    return List.of();
  }

  @Override
  public StoredResult read(Path folder) {
    throw new UnsupportedOperationException();
  }
}
