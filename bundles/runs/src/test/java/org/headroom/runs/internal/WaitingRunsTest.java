package org.headroom.runs.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import org.headroom.api.input.BadInputException;
import org.headroom.api.inquiry.Inquiries;
import org.headroom.api.inquiry.Inquiry;
import org.headroom.api.model.FamilyId;
import org.headroom.api.model.FamilySettings;
import org.headroom.api.plan.AbsentSolver;
import org.headroom.api.plan.Outcome;
import org.headroom.api.run.RunRequest;
import org.headroom.api.run.RunStatus;
import org.headroom.api.run.RunStatus.State;
import org.headroom.api.run.RunStatus.Verdict;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs that wait for more than their turn, on a worker with one slot. */
class WaitingRunsTest extends RunsFixture {
  private final FakePlanner planner = new FakePlanner();

  @BeforeEach
  void deploy() {
    stages.planner = planner;
  }

  private void submit(String id, String solver) throws Exception {
    String scenario = solver == null ? "{}" : "{\"solver\": \"" + solver + "\"}";
    runs.submit(new RunRequest(id, new RunRequest.Named("grid"), scenario, false));
  }

  private RunStatus until(String id, Predicate<RunStatus> condition) {
    return await()
        .pollInterval(Duration.ofMillis(5))
        .atMost(Duration.ofMinutes(1))
        .until(() -> runs.status(id).orElseThrow(), condition);
  }

  private RunStatus waits(String id, String what) {
    return until(
        id,
        run ->
            run.state() == State.QUEUED
                && run.progress() != null
                && run.progress().phase().equals("waiting for " + what));
  }

  private void searching(String id) throws Exception {
    submit(id, FakePlanner.SLOW);
    until(id, run -> FakePlanner.SLOW.equals(run.solver()) && run.progress() != null);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void laterRunsPassOneThatNamesAnAbsentSolver(boolean plannerListsSolvers) throws Exception {
    planner.listsSolvers = plannerListsSolvers;
    submit("a", "rare");
    assertThat(waits("a", "the solver rare").progress().detail())
        .isEqualTo("The solvers are: quick, slow.");
    assertThat(runs.idle()).isTrue();
    submit("b", null);
    assertThat(ended("b").solver()).isEqualTo("quick");
    planner.solvers.add("rare");
    assertThat(ended("a").state()).isEqualTo(State.DONE);
    close();
    open();
    assertThat(runs.status("a").orElseThrow().solver()).isEqualTo("rare");
  }

  @Test
  void aWaitGoesOnAfterARestartAndEndsWithACancel() throws Exception {
    submit("a", "rare");
    close();
    open();
    waits("a", "the solver rare");
    runs.cancel("a");
    assertThat(ended("a").end().verdict()).isEqualTo(Verdict.NO_PLAN);
    assertThat(planner.starts).isEmpty();
  }

  @Test
  void aRunThatLosesItsSolverFreesItsSlotAndResumesFromItsCheckpoint() throws Exception {
    searching("a");
    submit("b", null);
    planner.solvers.remove(FakePlanner.SLOW);
    ended("b");
    RunStatus waiting = waits("a", "the solver slow");
    assertThat(waiting.solver()).isNull();
    assertThat(waiting.progress().bestCostUsd()).isEqualTo(9);
    planner.finish = true;
    planner.solvers.add(FakePlanner.SLOW);
    assertThat(ended("a").progress().bestCostUsd()).isEqualTo(7);
    assertThat(planner.starts).containsExactly("cold", "cold", "by slow");
    assertThat(((Outcome.Planned) stages.written.outcome()).plan().warnings())
        .singleElement()
        .asString()
        .contains("suspended", "used: slow.");
  }

  @Test
  void aCancelOfASuspendedRunDeliversItsBestPlanWhileTheSlotIsTaken() throws Exception {
    searching("a");
    planner.solvers.remove(FakePlanner.SLOW);
    waits("a", "the solver slow");
    stages.inquiries =
        (task, monitor) -> {
          await().forever().until(monitor::cancelled);
          return new Inquiries.Conclusion(Verdict.NO_PLAN, List.of(), List.of(), "");
        };
    submitStudy("busy");
    runs.cancel("a");
    RunStatus end = ended("a");
    assertThat(end.state()).isEqualTo(State.CANCELLED);
    assertThat(end.progress().bestCostUsd()).isEqualTo(9);
    assertThat(runs.resultFolder("a")).isPresent();
    assertThat(runs.status("busy").orElseThrow().state()).isEqualTo(State.RUNNING);
  }

  @Test
  void aWaitForASolverEndsAtTheTimeLimit() throws Exception {
    runs.submit(
        new RunRequest(
            "a", new RunRequest.Named("grid"), "{\"solver\": \"rare\", \"limit\": 0.01}", false));
    RunStatus end = ended("a");
    assertThat(end.state()).isEqualTo(State.FAILED);
    assertThat(end.end().verdict()).isEqualTo(Verdict.NO_PLAN);
  }

  @Test
  void aWorkerThatCannotPlanIsNotIdleAndOffersItsRuns() throws Exception {
    planner.solvers.clear();
    assertThat(runs.idle()).isFalse();
    submit("a", null);
    waits("a", "a solver");
    assertThat(runs.spare().map(RunRequest::id)).contains("a");
    stages.planner = null;
    waits("a", "a planner");
    assertThat(runs.idle()).isFalse();
    planner.solvers.add("quick");
    stages.planner = planner;
    assertThat(ended("a").state()).isEqualTo(State.DONE);
  }

  @Test
  void aRunThatWaitsForItsOwnSolverIsNotOffered() throws Exception {
    searching("a");
    submit("named", "rare");
    submit("any", null);
    assertThat(runs.spare().map(RunRequest::id)).contains("any");
    assertThat(runs.withdraw("named")).isFalse();
  }

  @Test
  void aReplanWaitsForItsBaseWithoutMakingTheWorkerBusy() throws Exception {
    submit("a", "rare");
    runs.submit(new RunRequest("replan", new RunRequest.Base("a"), "{}", false));
    waits("replan", "its base a");
    assertThat(runs.idle()).isTrue();
    runs.cancel("a");
    assertThat(ended("replan").state()).isEqualTo(State.DONE);
  }

  @Test
  void aRunWaitsForAFamilyOrAnImporterWithoutASlot() throws Exception {
    searching("first");
    submit("a", null);
    stages.importerAbsent = true;
    runs.cancel("first");
    waits("a", "an importer");
    stages.familySettings = Map.of("permit", FamilySettings.NONE);
    stages.importerAbsent = false;
    waits("a", "the constraint family permit");
    assertThat(runs.idle()).isTrue();
    stages.families = List.of(new FamilyId("permit", "1.0.0", "sha256:ab"));
    assertThat(ended("a").state()).isEqualTo(State.DONE);
  }

  private void submitStudy(String id) throws Exception {
    Inquiry comparison = new Inquiry(List.of(), new Inquiry.Contrast("{}", "{}"));
    runs.submit(new RunRequest(id, new RunRequest.Named("grid"), "{}", false, comparison));
  }

  /** A study with one finished plan, and one that needs the solver "rare". */
  private void studyNeedsRare(double limit) {
    stages.inquiries =
        (task, monitor) -> {
          AbsentSolver need = new AbsentSolver("rare", limit, () -> List.copyOf(planner.solvers));
          return need.stillAbsent() && !monitor.waitsFor(need)
              ? new Inquiries.Conclusion(Verdict.FEASIBLE, List.of("one is missing"), List.of(), "")
              : new Inquiries.Conclusion(Verdict.OPTIMAL, List.of(), List.of(), "");
        };
  }

  @Test
  void aStudyWaitsWithoutASlotAndKeepsItsFinishedPlansOnACancel() throws Exception {
    studyNeedsRare(Double.POSITIVE_INFINITY);
    submitStudy("kept");
    submitStudy("cancelled");
    waits("kept", "the solver rare");
    waits("cancelled", "the solver rare");
    runs.cancel("cancelled");
    assertThat(ended("cancelled").state()).isEqualTo(State.CANCELLED);
    assertThat(ended("cancelled").end().verdict()).isEqualTo(Verdict.FEASIBLE);
    planner.solvers.add("rare");
    assertThat(ended("kept").end().verdict()).isEqualTo(Verdict.OPTIMAL);
  }

  @Test
  void aStudyGoesOnWithoutAPlanWhoseTimeLimitIsUsedUp() throws Exception {
    studyNeedsRare(0.01);
    submitStudy("s");
    assertThat(ended("s").state()).isEqualTo(State.DONE);
    assertThat(ended("s").end().errors()).hasSize(1);
  }

  @Test
  void waitingRunsAreBoundedButCannotCrowdOutAReadyOne() throws Exception {
    for (int i = 0; i < 10; i++) {
      submit("w" + i, "rare");
    }
    assertThatThrownBy(() -> submit("more", "rare"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("queue.limit");
    submit("ready", null);
    assertThat(ended("ready").state()).isEqualTo(State.DONE);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void everyRunGetsTheSolverThatItNamesHoweverSolversComeAndGo(long seed) throws Exception {
    Random random = new Random(seed);
    List<String> names = List.of("quick", FakePlanner.SLOW, "rare");
    List<String> named = new ArrayList<>();
    while (named.size() < 10) {
      String solver = names.get(random.nextInt(names.size()));
      if (random.nextInt(3) == 0) {
        submit("r" + named.size(), solver);
        named.add(solver);
      } else if (!planner.solvers.remove(solver)) {
        planner.solvers.add(solver);
      }
    }
    planner.finish = true;
    planner.solvers.addAll(names);
    for (int i = 0; i < named.size(); i++) {
      RunStatus end = until("r" + i, run -> run.state().ended());
      assertThat(end.solver()).isEqualTo(named.get(i));
      assertThat(end.progress().bestCostUsd()).isEqualTo(7);
    }
  }
}
