package org.headroom.runs.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.headroom.runs.internal.TestWorker.GRID;
import static org.headroom.runs.internal.TestWorker.until;

import java.io.File;
import java.io.Writer;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import org.headroom.api.inquiry.Inquiries;
import org.headroom.api.inquiry.Inquiry;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Checkpoint;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.PlanMonitor;
import org.headroom.api.plan.Planner;
import org.headroom.api.plan.Progress;
import org.headroom.api.run.RunRequest;
import org.headroom.api.run.RunStatus;
import org.headroom.api.run.RunStatus.State;
import org.junit.jupiter.api.Test;

class DiscardTest extends TransfersFixture {
  @Test
  void aResultIsKeptUnderANewNameEachTimeAndAnyOtherRunIsDeleted() throws Exception {
    for (int i = 0; i < 2; i++) {
      first.submit("a");
      first.ended("a");
      first.transfers().discard("a");
    }
    first.stages.planner = null;
    first.submit("waiting");
    first.transfers().discard("waiting");
    first.transfers().discard("unknown");
    assertThat(first.runs.list()).isEmpty();
    assertThat(first.data.resolve("runs")).isEmptyDirectory();
    assertThat(first.data.resolve("superseded").toFile().listFiles())
        .hasSize(2)
        .allMatch(kept -> new File(kept, "result/plan.json").exists());
  }

  @Test
  void aPlannerThatIsSlowToStopLeavesNoMarkOnTheRunThatTakesItsId() throws Exception {
    second.stages.plan = "{\"of\":\"the second\"}";
    second.submit("a");
    RunStatus done = second.ended("a");
    Semaphore finish = new Semaphore(0);
    AtomicBoolean toldToStop = new AtomicBoolean();
    Planner quick = first.stages.planner;
    first.stages.planner =
        new Planner() {
          @Override
          public Outcome plan(Study study, Checkpoint start, PlanMonitor monitor) {
            finish.acquireUninterruptibly();
            toldToStop.set(monitor.cancelled());
            monitor.progress(new Progress(1, "late", "", null, null));
            return quick.plan(study, start, monitor);
          }

          @Override
          public void export(Study study, Writer mps) {
            throw new UnsupportedOperationException();
          }
        };
    first.submit("a");
    until(finish::hasQueuedThreads);
    first.transfers().discard("a");
    assertThat(first.runs.idle()).isTrue();
    List<RunStatus> heard = new CopyOnWriteArrayList<>();
    first.runs.watch(heard::add);
    first.adopt("a", second);
    finish.release();
    until(toldToStop::get);
    first.restart();
    assertThat(heard).containsExactly(done);
    assertThat(first.status("a")).isEqualTo(done);
    assertThat(first.data.resolve("runs/a/result/plan.json")).hasContent(second.stages.plan);
    assertThat(first.data.resolve("runs/a/checkpoint")).doesNotExist();
  }

  @Test
  void aStudyHasStoppedWritingBeforeItsIdIsFree() throws Exception {
    AtomicBoolean begun = new AtomicBoolean();
    first.stages.inquiries =
        (task, monitor) -> {
          begun.set(true);
          until(monitor::cancelled);
          Files.writeString(Files.createDirectories(task.folder()).resolve("summary.json"), "{}");
          return new Inquiries.Conclusion(RunStatus.Verdict.NO_PLAN, List.of(), List.of(), "");
        };
    Inquiry comparison = new Inquiry(List.of(), new Inquiry.Contrast("{}", "{}"));
    first.runs.submit(new RunRequest("s", GRID, "{}", false, comparison));
    until(begun::get);
    first.transfers().discard("s");
    first.close();
    assertThat(first.data.resolve("runs")).isEmptyDirectory();
  }

  @Test
  void whatWasStillToBeAnnouncedIsDropped() throws Exception {
    first.stages.planner = null;
    Semaphore listen = new Semaphore(0);
    List<String> heard = new CopyOnWriteArrayList<>();
    first.runs.watch(
        status -> {
          listen.acquireUninterruptibly();
          heard.add(status.id());
        });
    first.submit("a");
    first.submit("b");
    first.transfers().discard("b");
    listen.release(10);
    first.close();
    assertThat(heard).containsExactly("a");
  }

  @Test
  void replansGoOnWithoutTheirBaseAndKeepItsPlanIfItHadOne() throws Exception {
    first.submit("ended");
    first.ended("ended");
    first.stages.planner = null;
    first.submit("queued");
    first.replan("a", "ended");
    first.replan("b", "queued");
    first.transfers().discard("ended");
    first.transfers().discard("queued");
    first.stages.planner = first.stages.planner(false);
    assertThat(first.ended("a").end().warnings()).isEmpty();
    assertThat(first.ended("b").state()).isEqualTo(State.DONE);
  }

  @Test
  void aFollowerThatStaysReplacesItsNewestReplanAndOneThatGoesStops() throws Exception {
    first.follow("gone");
    first.follow("f");
    first.runs.caseChanged("grid");
    first.ended("gone.r1");
    first.ended("f.r1");
    first.transfers().discard("gone.r1");
    first.transfers().discard("gone");
    first.transfers().discard("f.r1");
    assertThat(first.ended("f.r2").base()).isEqualTo("f");
    assertThat(first.runs.list()).extracting(RunStatus::id).containsExactly("f", "f.r2");
  }
}
