package org.headroom.studies.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.headroom.api.inquiry.Inquiries;
import org.headroom.api.inquiry.Inquiry;
import org.headroom.api.plan.PlanMonitor;
import org.headroom.api.report.Role;
import org.headroom.runtime.Threads;

/** Takes an inquiry through its points: in turn, or many at once where others make the plans. */
final class SweepExecutor {
  /**
   * Plans asked for at once. Each has a connection of its own, and a place in some worker's queue.
   */
  private static final int CONCURRENT_PLANS = 16;

  private static final long POLL_MILLIS = 100;

  private final Inquiries.Task task;
  private final Cases cases;
  private final PointRunner runner;
  private final PlanMonitor monitor;

  SweepExecutor(Inquiries.Task task, Cases cases, PointRunner runner, PlanMonitor monitor) {
    this.task = task;
    this.cases = cases;
    this.runner = runner;
    this.monitor = monitor;
  }

  /** The answers, in the order of the points. */
  List<PointResult> run(List<Point> points) {
    List<Point> walk = points.stream().sorted(Comparator.comparingInt(Point::turn)).toList();
    List<PointResult> answers =
        task.delegate() == null ? walk.stream().map(this::answer).toList() : together(walk);
    return points.stream().map(point -> answers.get(point.turn())).toList();
  }

  private List<PointResult> together(List<Point> walk) {
    Set<Thread> waiting = ConcurrentHashMap.newKeySet();
    ExecutorService threads =
        Executors.newFixedThreadPool(
            CONCURRENT_PLANS,
            work -> {
              Thread thread = Threads.named("study").newThread(work);
              waiting.add(thread);
              return thread;
            });
    try {
      List<CompletableFuture<PointResult>> answers =
          walk.stream()
              .map(point -> CompletableFuture.supplyAsync(() -> answer(point), threads))
              .toList();
      boolean told = false;
      while (!answers.stream().allMatch(Future::isDone)) {
        if (!told && monitor.cancelled()) {
          waiting.forEach(Thread::interrupt);
          told = true;
        }
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
      }
      return answers.stream().map(CompletableFuture::join).toList();
    } finally {
      threads.shutdown();
    }
  }

  private PointResult answer(Point point) {
    Cases.Loaded loaded = point.loaded();
    Inquiry.Contrast contrast = task.inquiry().contrast();
    if (loaded == null) {
      Role role = contrast == null ? null : Role.UNIT_COMMITMENT;
      return new PointResult(
          point, List.of(RunResult.badInput(role, point.name(), point.faults())));
    }
    return contrast == null
        ? new PointResult(point, List.of(runner.plan(point, null, loaded)))
        : new ComparisonRunner(cases, runner, point, loaded, contrast).run();
  }
}
