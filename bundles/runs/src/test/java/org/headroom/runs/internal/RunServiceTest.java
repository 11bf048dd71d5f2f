package org.headroom.runs.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.headroom.api.input.Fault;
import org.headroom.api.input.Limits;
import org.headroom.api.inquiry.Inquiries;
import org.headroom.api.inquiry.Inquiry;
import org.headroom.api.model.FamilyId;
import org.headroom.api.model.FamilySettings;
import org.headroom.api.plan.Progress;
import org.headroom.api.run.RunListener;
import org.headroom.api.run.RunRequest;
import org.headroom.api.run.RunStatus;
import org.headroom.api.run.RunStatus.State;
import org.headroom.api.run.Runs.Admission;
import org.headroom.api.run.UnavailableException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunServiceTest {
  @TempDir Path folder;
  private final FakeStages stages = new FakeStages();
  private RunService runs;

  @BeforeEach
  void open() throws IOException {
    Files.createDirectories(folder.resolve("cases/grid"));
    runs = new RunService(RunStore.open(folder.resolve("data")), stages, settings(0, 0));
  }

  @AfterEach
  void close() {
    runs.close();
  }

  private Settings settings(int keepDays, int keepRuns) {
    return new Settings(
        folder.resolve("cases"),
        folder.resolve("data"),
        1,
        10,
        Limits.DEFAULT,
        keepDays,
        keepRuns,
        Duration.ZERO);
  }

  private Admission submit(String id, String scenario, boolean follow) throws Exception {
    return runs.submit(new RunRequest(id, new RunRequest.Named("grid"), scenario, follow));
  }

  private RunStatus reaches(String id, State state) {
    return await()
        .atMost(Duration.ofMinutes(1))
        .until(
            () -> runs.status(id), status -> status.filter(run -> run.state() == state).isPresent())
        .orElseThrow();
  }

  private void plannerCalls(int count) {
    await().atMost(Duration.ofMinutes(1)).until(() -> stages.starts.size() == count);
  }

  @Test
  void aRestartResumesFromTheCheckpointAndKeepsTheQueuesOrder() throws Exception {
    stages.planner = stages.planner(true);
    submit("z", "{}", false);
    submit("a", "{}", false);
    plannerCalls(1);
    close();
    stages.planner = stages.planner(false);
    open();
    reaches("a", State.DONE);
    assertThat(stages.starts).containsExactly("cold", "after 0", "cold");
    assertThat(runs.traceJson("z", 3)).isEqualTo("trace 3");
  }

  @Test
  void aNewPlannerTakesOverInMidRun() throws Exception {
    stages.planner = stages.planner(true);
    submit("a", "{}", false);
    plannerCalls(1);
    stages.planner = stages.planner(false);
    assertThat(reaches("a", State.DONE).end().verdict()).isEqualTo(RunStatus.Verdict.OPTIMAL);
    assertThat(stages.starts).containsExactly("cold", "after 0");
  }

  @Test
  void aRepeatIsKnownAcrossARestartHoweverItIsSpelt() throws Exception {
    assertThat(submit("a", "{\"x\": 10, \"y\": [0.5]}", false)).isEqualTo(Admission.ACCEPTED);
    RunStatus done = reaches("a", State.DONE);
    close();
    open();
    assertThat(submit("a", "{\"y\":[5e-1],\"x\":10.0}", false)).isEqualTo(Admission.REPEATED);
    assertThat(submit("a", "{\"x\": 11, \"y\": [0.5]}", false)).isEqualTo(Admission.CONFLICT);
    assertThat(runs.status("a")).contains(done);
    assertThat(stages.starts).hasSize(1);
  }

  @Test
  void aFullDiskFailsOneRunAndLeavesNoHalfResult() throws Exception {
    stages.diskFull = true;
    submit("a", "{}", false);
    assertThat(reaches("a", State.FAILED).end().errors().get(0).describe())
        .contains("No space left", "Make room");
    assertThat(folder.resolve("data/runs/a/result")).doesNotExist();
    stages.diskFull = false;
    submit("b", "{}", false);
    reaches("b", State.DONE);
  }

  @Test
  void aCancelKeepsTheBestPlan() throws Exception {
    stages.planner = stages.planner(true);
    submit("a", "{}", false);
    plannerCalls(1);
    assertThat(runs.cancel("a")).isTrue();
    assertThat(reaches("a", State.CANCELLED).progress().bestCostUsd()).isEqualTo(7);
    assertThat(runs.resultFolder("a")).isPresent();
  }

  @Test
  void aFollowerReplansFromItsLastGoodPlanUntilItIsCancelled() throws Exception {
    submit("f", "{}", true);
    reaches("f", State.DONE);
    stages.caseBroken = true;
    runs.caseChanged("grid");
    assertThat(reaches("f.r1", State.REJECTED).end().errors().get(0).file()).isEqualTo("fuels.csv");
    close();
    stages.caseBroken = false;
    open();
    runs.caseChanged("grid");
    assertThat(reaches("f.r2", State.DONE).base()).isEqualTo("f");
    assertThat(stages.starts).containsExactly("cold", "after 0");
    runs.cancel("f");
    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> "f.r2".equals(runs.status("f").orElseThrow().latest()));
    runs.caseChanged("grid");
    assertThat(folder.resolve("data/runs/f/following.json")).content().contains("\"stale\":false");
  }

  @Test
  void onlyARunThatNothingHoldsCanBeWithdrawn() throws Exception {
    stages.planner = stages.planner(true);
    submit("running", "{}", false);
    submit("base", "{}", false);
    runs.submit(new RunRequest("replan", new RunRequest.Base("base"), "{}", false));
    submit("free", "{\"x\": 1}", true);
    assertThat(runs.spare())
        .contains(new RunRequest("free", new RunRequest.Named("grid"), "{\"x\": 1}", true));
    assertThat(
            List.of(
                runs.withdraw("running"),
                runs.withdraw("base"),
                runs.withdraw("replan"),
                runs.withdraw("free")))
        .containsExactly(false, false, false, true);
    assertThat(folder.resolve("data/runs/free")).doesNotExist();
  }

  @Test
  void pruningSparesFollowersAndWhatAListenerNeeds() throws Exception {
    runs.watch(
        new RunListener() {
          @Override
          public void changed(RunStatus status) {}

          @Override
          public boolean needs(String id) {
            return id.equals("undelivered");
          }
        });
    for (String id : List.of("old", "follower", "undelivered", "new")) {
      submit(id, "{}", id.equals("follower"));
      Thread.sleep(2); // Ends are ordered to the millisecond.
      reaches(id, State.DONE);
    }
    assertThat(runs.list()).hasSize(4);
    runs.configure(settings(0, 1));
    await().atMost(Duration.ofMinutes(1)).until(() -> runs.status("old").isEmpty());
    assertThat(runs.list())
        .extracting(RunStatus::id)
        .containsExactly("follower", "undelivered", "new");
  }

  @Test
  void opensVersionOneOfTheStoreAndLeavesALaterOneAlone() throws Exception {
    close();
    for (int version : List.of(1, 2)) {
      Path run = Files.createDirectories(folder.resolve("data/runs/v" + version));
      Files.writeString(
          run.resolve("order.json"),
          """
          {"schema_version": %d, "id": "v%<d", "sequence": 1, "fingerprint": "", "case_name": "grid", "base": null,
           "layers": [{"name": "scenario", "json": "{}"}], "follow": false, "digest": "", "notices": [], "warnings": []}
          """
              .formatted(version));
      Files.writeString(
          run.resolve("end.json"),
          """
          {"schema_version": 1, "state": "DONE", "epoch_millis": 5, "verdict": "OPTIMAL", "blocks": [1], "warnings": [],
           "progress": {"seconds": 1, "phase": "", "detail": "", "best_cost_usd": 9, "lower_bound_usd": 8},
           "errors": [{"file": "f", "row": 1, "column": "c", "problem": "p", "remedy": "r"}]}
          """);
    }
    Files.createDirectories(folder.resolve("data/runs/.crashed.partial"));
    open();
    assertThat(runs.list())
        .containsExactly(
            new RunStatus(
                "v1",
                State.DONE,
                new Progress(1, "", "", 9.0, 8.0),
                new RunStatus.End(
                    Instant.ofEpochMilli(5),
                    RunStatus.Verdict.OPTIMAL,
                    List.of(1),
                    List.of(new Fault("f", 1, "c", "p", "r")),
                    List.of()),
                null,
                null));
    assertThatThrownBy(() -> submit("v2", "{}", false)).isInstanceOf(IOException.class);
    assertThat(folder.resolve("data/runs").toFile().list()).containsExactlyInAnyOrder("v1", "v2");
  }

  @Test
  void opensARunStoredBeforeThereWereStudies() throws Exception {
    submit("old", "{}", false);
    reaches("old", State.DONE);
    close();
    Files.delete(folder.resolve("data/runs/old/end.json"));
    Files.writeString(
        folder.resolve("data/runs/old/order.json"),
"""
{"schema_version":1,"id":"old","sequence":1,"fingerprint":"0bbbfbcdcadd32bd89329e0afc2fdd4c4a1cd621f94da87fa0d2bb3ab462c7f0",
"case_name":"grid","base":null,"layers":[{"name":"scenario","json":"{}"}],"follow":false,"digest":"sha256:0","notices":[],"warnings":[]}""");
    open();

    assertThat(submit("old", "{}", false)).isEqualTo(Admission.REPEATED);
    assertThat(reaches("old", State.DONE).end().verdict()).isEqualTo(RunStatus.Verdict.OPTIMAL);
  }

  @Test
  void aRunWaitsForTheFamilyThatItsScenarioNames() throws Exception {
    stages.familySettings = Map.of("permit", FamilySettings.NONE);
    submit("a", "{}", false);
    await()
        .atMost(Duration.ofMinutes(1))
        .until(
            () ->
                runs.status("a")
                    .map(RunStatus::progress)
                    .filter(now -> now.phase().endsWith("family permit"))
                    .isPresent());
    assertThat(stages.starts).isEmpty();

    stages.families = List.of(new FamilyId("permit", "1.0.0", "sha256:ab"));
    reaches("a", State.DONE);
  }

  @Test
  void aStudyWaitsForAStageThatGoesWhileItReadsItsPoints() throws Exception {
    List<Inquiries.Task> calls = new CopyOnWriteArrayList<>();
    stages.inquiries =
        (task, monitor) -> {
          calls.add(task);
          if (calls.size() == 1) {
            throw new IllegalStateException(new UnavailableException("waiting for clustering"));
          }
          return new Inquiries.Conclusion(RunStatus.Verdict.OPTIMAL, List.of(), List.of(), "");
        };
    Inquiry comparison = new Inquiry(List.of(), new Inquiry.Contrast("{}", "{}"));
    runs.submit(new RunRequest("a", new RunRequest.Named("grid"), "{}", false, comparison));

    reaches("a", State.DONE);
    assertThat(calls).hasSize(2);
  }
}
