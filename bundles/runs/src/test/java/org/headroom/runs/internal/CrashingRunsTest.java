package org.headroom.runs.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.headroom.runs.internal.TestWorker.GRID;
import static org.headroom.runs.internal.TestWorker.until;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.headroom.api.inquiry.Inquiries;
import org.headroom.api.inquiry.Inquiry;
import org.headroom.api.model.FamilySettings;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Checkpoint;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.PlanMonitor;
import org.headroom.api.plan.Planner;
import org.headroom.api.run.RunRequest;
import org.headroom.api.run.RunStatus;
import org.headroom.api.run.RunStatus.State;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A crash is a copy of the data folder, taken while stages hang, that the next worker opens. */
class CrashingRunsTest {
  @TempDir Path folder;
  private TestWorker worker;
  private int lives;
  private final AtomicInteger hanging = new AtomicInteger();
  private volatile CompletableFuture<Void> released = new CompletableFuture<>();

  @BeforeEach
  void create() throws IOException {
    worker = new TestWorker(folder.resolve("0"));
  }

  @AfterEach
  void close() {
    released.complete(null);
    worker.close();
  }

  private void hang() {
    CompletableFuture<Void> release = released;
    if (!release.isDone()) {
      hanging.incrementAndGet();
      release.join();
    }
  }

  private void startWithPlanner(int slots, Consumer<PlanMonitor> first) throws IOException {
    Planner quick = worker.stages.planner(false);
    worker.stages.planner =
        new Planner() {
          @Override
          public Outcome plan(Study study, Checkpoint start, PlanMonitor monitor) {
            first.accept(monitor);
            hang();
            return quick.plan(study, start, monitor);
          }

          @Override
          public void export(Study study, Writer mps) {
            throw new UnsupportedOperationException();
          }
        };
    worker.start(slots);
  }

  private void startWithCheckpoint(String text) throws IOException {
    startWithPlanner(1, monitor -> monitor.checkpoint(new Checkpoint(text.getBytes(UTF_8))));
  }

  /** Leaves a worker that has yet to be started. */
  private void crash(int hangingStages) throws IOException {
    until(() -> hanging.get() == hangingStages);
    TestWorker next = new TestWorker(folder.resolve(String.valueOf(++lives)));
    try (Stream<Path> files = Files.walk(worker.data)) {
      for (Path file : files.filter(each -> !each.endsWith("lock")).toList()) {
        Files.copy(file, next.data.resolve(worker.data.relativize(file)));
      }
    }
    close();
    worker = next;
    hanging.set(0);
    released = new CompletableFuture<>();
  }

  private void assertSetAside(String id, String how) {
    RunStatus status = worker.status(id);
    assertThat(status.state()).isEqualTo(State.FAILED);
    assertThat(status.end().verdict()).isEqualTo(RunStatus.Verdict.ERROR);
    assertThat(status.end().errors().get(0).describe()).contains("set aside", how);
  }

  @Test
  void afterTwoCrashesTheNextRunIsServed() throws Exception {
    startWithPlanner(1, monitor -> {});
    worker.submit("a");
    crash(1);
    startWithPlanner(1, monitor -> {});
    worker.submit("b");
    crash(1);
    worker.start(1);
    assertSetAside("a", "twice while solving");
    assertThat(worker.ended("b").state()).isEqualTo(State.DONE);
    assertThat(worker.stages.starts).hasSize(1);
  }

  @Test
  void afterOneCrashTheOthersInTheQueueComeFirst() throws Exception {
    startWithPlanner(1, monitor -> {});
    worker.submit("a");
    worker.submit("b");
    crash(1);
    startWithPlanner(1, monitor -> {});
    until(() -> hanging.get() == 1);
    assertThat(worker.runs.list())
        .extracting(RunStatus::state)
        .containsExactly(State.QUEUED, State.RUNNING);
  }

  @Test
  void aNeighbourIsNotBlamed() throws Exception {
    startWithPlanner(2, monitor -> {});
    worker.submit("guilty");
    worker.submit("innocent");
    crash(2);
    startWithPlanner(3, monitor -> {});
    worker.submit("later");
    assertThat(worker.runs.list())
        .extracting(RunStatus::state)
        .containsExactly(State.RUNNING, State.QUEUED, State.QUEUED);
    assertThat(worker.runs.spare().orElseThrow().id()).isEqualTo("later");
    crash(1);
    startWithPlanner(3, monitor -> {});
    assertSetAside("guilty", "twice");
    until(() -> hanging.get() == 1);
    assertThat(worker.runs.idle()).isFalse();
    released.complete(null);
    assertThat(worker.ended("innocent").state()).isEqualTo(State.DONE);
    assertThat(worker.ended("later").state()).isEqualTo(State.DONE);
  }

  @Test
  void progressResetsTheCount() throws Exception {
    startWithPlanner(1, monitor -> {});
    worker.submit("a");
    for (int i = 0; i < 3; i++) {
      crash(1);
      startWithCheckpoint("number " + i);
      crash(1);
      startWithPlanner(1, monitor -> {});
    }
    released.complete(null);
    assertThat(worker.ended("a").state()).isEqualTo(State.DONE);
  }

  @Test
  void aLongAttemptIsProgressWithoutACheckpoint() throws Exception {
    for (int i = 0; i < 2; i++) {
      worker.longAttempt = Duration.ofMillis(1);
      startWithPlanner(1, monitor -> {});
      worker.submit("a");
      until(() -> hanging.get() == 1);
      until(
          () -> Files.readString(worker.data.resolve("runs/a/crashes.json")).contains("ADVANCED"));
      crash(1);
    }
    assertThat(worker.start(1).ended("a").state()).isEqualTo(State.DONE);
  }

  @Test
  void theSameCheckpointAgainIsNoProgress() throws Exception {
    startWithCheckpoint("same");
    worker.submit("a");
    for (int i = 0; i < 3; i++) {
      crash(1);
      startWithCheckpoint("same");
    }
    assertSetAside("a", "no progress");
  }

  @Test
  void aStudyThatAlwaysAdvancesAndThenCrashesIsSetAsideInTheEndWithItsPlans() throws Exception {
    Inquiries advancing =
        (task, monitor) -> {
          Files.writeString(Files.createDirectories(task.folder()).resolve("plan" + lives), "");
          monitor.advanced();
          hang();
          return new Inquiries.Conclusion(RunStatus.Verdict.OPTIMAL, List.of(), List.of(), "");
        };
    worker.stages.inquiries = advancing;
    Inquiry comparison = new Inquiry(List.of(), new Inquiry.Contrast("{}", "{}"));
    worker.start(1).runs.submit(new RunRequest("s", GRID, "{}", false, comparison));
    for (int i = 0; i < 10; i++) {
      crash(1);
      worker.stages.inquiries = advancing;
      worker.start(1);
    }
    assertSetAside("s", "10 times");
    assertThat(worker.runs.archiveFolder("s").orElseThrow().toFile().list()).hasSize(10);
  }

  @Test
  void twoCrashesOfAPublisherAreEnoughAndThePlanIsKept() throws Exception {
    worker.stages.publisher = result -> hang();
    worker.start(1).submit("a");
    crash(1);
    worker.stages.publisher = result -> hang();
    worker.stages.starts.add("so that the next checkpoint is a new one");
    worker.start(1);
    crash(1);
    worker.start(1);
    assertSetAside("a", "writing its result");
    assertThat(worker.runs.archiveFolder("a").orElseThrow().resolve("plan.json")).exists();
  }

  @Test
  void anOrderlyStopDoesNotCountEvenIfTheProcessEndsBeforeThePlanner() throws Exception {
    for (int i = 0; i < 3; i++) {
      CompletableFuture<PlanMonitor> monitor = new CompletableFuture<>();
      startWithPlanner(1, monitor::complete);
      worker.submit("a");
      until(() -> hanging.get() == 1);
      Thread stopping = new Thread(worker::close);
      stopping.start();
      until(() -> monitor.join().cancelled() && stopping.getState() == Thread.State.TIMED_WAITING);
      crash(1);
      stopping.join();
    }
    assertThat(worker.start(1).ended("a").state()).isEqualTo(State.DONE);
  }

  @Test
  void aRunThatWaitsIsNotCounted() throws Exception {
    for (int i = 0; i < 3; i++) {
      worker.stages.familySettings = Map.of("permit", FamilySettings.NONE);
      worker.start(1).submit("a");
      until(() -> worker.status("a").progress() != null); // It has read its case, and waits.
      crash(0);
    }
    assertThat(worker.start(1).ended("a").state()).isEqualTo(State.DONE);
  }

  @Test
  void aRunIsNotBlamedForAnEventThatWasBeingRead() throws Exception {
    for (int i = 0; i < 2; i++) {
      startWithPlanner(1, monitor -> {});
      worker.submit("a");
      until(() -> hanging.get() == 1);
      TestWorker reader = worker;
      reader.stages.importer = this::hang;
      FutureTask<?> event =
          new FutureTask<>(() -> reader.runs.submit(new RunRequest("bad", GRID, "{}", false)));
      new Thread(event).start();
      crash(2);
      event.get();
    }
    assertThat(worker.start(1).ended("a").state()).isEqualTo(State.DONE);
  }

  @Test
  void aChangeThatCrashesTheImporterTwiceIsRejectedAndTheNextIsRead() throws Exception {
    worker.start(1).follow("f");
    worker.ended("f");
    worker.stages.importer = this::hang;
    worker.runs.caseChanged("grid");
    crash(1);
    worker.stages.importer = this::hang;
    worker.start(1);
    crash(1);
    assertThat(worker.start(1).ended("f.r1").end().errors().get(0).describe())
        .contains("set aside");
    worker.runs.caseChanged("grid");
    assertThat(worker.ended("f.r2").state()).isEqualTo(State.DONE);
  }
}
