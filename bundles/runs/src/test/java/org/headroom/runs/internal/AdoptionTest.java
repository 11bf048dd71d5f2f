package org.headroom.runs.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.headroom.runs.internal.TestWorker.GRID;
import static org.headroom.runs.internal.TestWorker.until;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.run.RunRequest;
import org.headroom.api.run.RunStatus;
import org.headroom.api.run.RunStatus.State;
import org.headroom.api.run.RunTransfers.RemoteBase;
import org.headroom.api.run.Runs.Admission;
import org.junit.jupiter.api.Test;

class AdoptionTest extends TransfersFixture {
  private static final String PLAN = "{\"of\":\"the base\"}";

  @Test
  void anEndedRunKeepsItsEndAndFilesAndIsNotSolvedAgain() throws Exception {
    first.submit("a");
    RunStatus done = first.ended("a");
    List<RunStatus> heard = new CopyOnWriteArrayList<>();
    second.runs.watch(heard::add);
    second.adopt("a", first);
    until(() -> heard.equals(List.of(done)));
    second.restart();
    assertThat(second.status("a")).isEqualTo(done);
    assertThat(second.describe("a")).isEqualTo(first.describe("a"));
    assertThat(second.runs.traceJson("a", 3)).isEqualTo("trace 3");
    assertThat(second.runs.resultFolder("a").orElseThrow().resolve("plan.json")).hasContent("{}");
    assertThat(second.data.resolve("runs/a/checkpoint")).doesNotExist();
    assertThat(second.stages.starts).isEmpty();
    assertThatThrownBy(() -> second.adopt("a", first)).hasMessageContaining("in use");
  }

  @Test
  void aLateFailureBringsItsResultAndAnEndThatWasNotStored() throws Exception {
    first.stages.publisher =
        result -> {
          Files.createDirectory(result.resolveSibling("traces.zip"));
          Files.createDirectories(result.resolveSibling("end.json/blocked"));
        };
    first.submit("a");
    RunStatus failed = first.ended("a");
    second.adopt("a", first);
    assertThat(second.status("a")).isEqualTo(failed);
    assertThat(failed.state()).isEqualTo(State.FAILED);
    assertThat(second.runs.archiveFolder("a").orElseThrow().resolve("plan.json")).exists();
  }

  @Test
  void aQueuedRunGoesLastInAFullQueueAndCanMoveAgainWithItsTables() throws Exception {
    first.stages.planner = null;
    second.stages.planner = null;
    RunRequest.Source tables = new RunRequest.Tables(CaseFiles.ofText(Map.of("a.csv", "1")));
    RunRequest request = new RunRequest("a", tables, "{}", false);
    first.runs.submit(request);
    for (String id : List.of("x", "y", "z")) {
      second.submit(id);
    }
    second.adopt("a", first);
    second.restart();
    assertThat(second.runs.list()).extracting(RunStatus::id).containsExactly("x", "y", "z", "a");
    assertThat(second.runs.submit(request)).isEqualTo(Admission.REPEATED);
    for (String id : List.of("x", "y", "z")) {
      second.runs.withdraw(id);
    }
    assertThat(second.runs.spare()).contains(request);
    assertThat(second.runs.withdraw("a")).isTrue();

    second.adopt("a", first);
    second.stages.planner = second.stages.planner(false);
    second.replan("b", "a");
    assertThat(second.ended("b").state()).isEqualTo(State.DONE);
    assertThat(second.describe("b").origin()).isNull();
  }

  @Test
  void aRunThatIsStillWritingIsCopiedWithoutItsResultAndItsCancelTakesEffect() throws Exception {
    Semaphore finish = new Semaphore(0);
    first.stages.publisher = result -> finish.acquireUninterruptibly();
    first.submit("a");
    until(finish::hasQueuedThreads);
    String edition = first.describe("a").edition();
    first.runs.cancel("a");
    assertThat(first.describe("a").edition()).isNotEqualTo(edition);
    second.adopt("a", first);
    finish.release();
    assertThat(second.status("a").state()).isEqualTo(State.CANCELLED);
    assertThat(second.runs.archiveFolder("a")).isEmpty();
  }

  @Test
  void aReplanCarriesThePlanOfItsBaseFromWorkerToWorker() throws Exception {
    first.stages.plan = PLAN;
    Semaphore finish = new Semaphore(0);
    first.stages.publisher = result -> finish.acquireUninterruptibly();
    first.submit("base");
    first.replan("b", "base");
    until(finish::hasQueuedThreads);
    String waiting = first.describe("b").edition();
    first.stages.planner = null;
    finish.release();
    first.ended("base");
    assertThat(first.describe("b").edition()).isNotEqualTo(waiting);

    second.stages.planner = null;
    second.adopt("b", first);
    second.restart();
    try (TestWorker third = new TestWorker(folder.resolve("third")).start(1)) {
      third.adopt("b", second);
      assertThat(third.ended("b").end().warnings()).isEmpty();
      assertThat(third.stages.baselines).containsExactly(PLAN);
    }
  }

  @Test
  void aReplanWaitsForABaseThatComesJustAfterItButNotForEver() throws Exception {
    first.stages.planner = null;
    first.submit("base");
    first.replan("b", "base");
    first.replan("orphan", "b");
    byte[] base = first.transfers().copy("base");
    second.stages.plan = PLAN;
    second.adopt("b", first);
    second.transfers().adopt("base", base);
    assertThat(second.ended("b").end().warnings()).isEmpty();
    assertThat(second.stages.baselines).containsExactly(PLAN);

    second.transfers().discard("b");
    second.adopt("orphan", first);
    assertThat(second.ended("orphan").end().warnings())
        .containsExactly("The base b has no plan to compare with.");
  }

  @Test
  void aFollowerReplansOnceUnderANewNumber() throws Exception {
    first.follow("f");
    first.follow("g");
    first.ended("g");
    String edition = first.describe("f").edition();
    byte[] outdated = first.transfers().copy("g");
    first.runs.caseChanged("grid");
    first.ended("f.r1");
    first.ended("g.r1");
    assertThat(first.describe("f").edition()).isNotEqualTo(edition);
    assertThat(first.describe("f").follows()).isTrue();

    second.adopt("f", first);
    second.transfers().adopt("g", outdated);
    second.adopt("g.r1", first);
    assertThat(second.status("g").latest()).isEqualTo("g.r1");
    assertThat(second.ended("f.r2").base()).isEqualTo("f");
    assertThat(second.ended("g.r2").base()).isEqualTo("g.r1");
    assertThat(second.data.resolve("runs/f/following.json")).content().contains("\"stale\":false");
    assertThat(second.runs.submit(new RunRequest("f.r2", new RunRequest.Base("f"), "{}", false)))
        .isEqualTo(Admission.CONFLICT);
  }

  @Test
  void aReplanOfARemoteBaseHasItsScenariosAndItsPlan() throws Exception {
    first.runs.submit(new RunRequest("base", GRID, "{\"x\":1}", false));
    RunRequest request = new RunRequest("b", new RunRequest.Base("base"), "{\"y\":2}", false);
    first.runs.submit(request);
    RemoteBase base = new RemoteBase(first.describe("base").origin(), PLAN);
    assertThat(second.transfers().replan(request, base)).isEqualTo(Admission.ACCEPTED);
    assertThat(second.ended("b").base()).isEqualTo("base");
    assertThat(second.stages.baselines).containsExactly(PLAN);
    first.ended("b");
    assertThat(second.describe("b")).isEqualTo(first.describe("b"));
    assertThat(second.transfers().replan(request, base)).isEqualTo(Admission.REPEATED);
    assertThat(second.runs.submit(request)).isEqualTo(Admission.REPEATED);
  }

  @Test
  void aBadOriginIsRefusedAndABadPlanIsOnlyNotCompared() throws Exception {
    first.submit("base");
    String origin = first.describe("base").origin();
    RunRequest request = new RunRequest("b", new RunRequest.Base("base"), "{}", false);
    for (String bad : List.of("", "{\"schema_version\":1}", origin.replace(":1", ":2"))) {
      assertThatThrownBy(() -> second.transfers().replan(request, new RemoteBase(bad, null)))
          .isInstanceOf(BadInputException.class);
    }
    second.transfers().replan(request, new RemoteBase(origin, "damaged"));
    assertThat(second.ended("b").end().warnings())
        .containsExactly("The base base has no plan to compare with.");
  }

  @Test
  void aNewRunWithTheIdOfARemoteBaseMayBuildOnItsReplan() throws Exception {
    first.submit("a");
    second.stages.planner = null;
    RunRequest request = new RunRequest("b", new RunRequest.Base("a"), "{}", false);
    second.transfers().replan(request, new RemoteBase(first.describe("a").origin(), null));
    second.replan("a", "b");
    second.stages.planner = second.stages.planner(false);
    assertThat(second.ended("a").state()).isEqualTo(State.DONE);
  }

  @Test
  void aLongScenarioHasNoOriginAndAnUnknownRunHasNoCopy() throws Exception {
    first.runs.submit(new RunRequest("a", GRID, "{\"x\":\"" + "é".repeat(5000) + "\"}", false));
    assertThat(first.describe("a").origin()).isNull();
    assertThat(first.transfers().describe("b")).isEmpty();
    assertThatThrownBy(() -> first.transfers().copy("b")).isInstanceOf(IOException.class);
  }
}
