package org.headroom.studies;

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
import java.util.stream.Collectors;
import org.headroom.api.input.Fault;
import org.headroom.api.inquiry.Inquiries;
import org.headroom.api.inquiry.Inquiry;
import org.headroom.api.plan.PlanMonitor;
import org.headroom.api.report.Role;
import org.headroom.support.Threads;

/** Takes an inquiry through its points: in turn, or many at once where others make the plans. */
final class Course {
  /**
   * Plans asked for at once. Each has a connection of its own, and a place in some worker's queue.
   */
  private static final int LANES = 16;

  private static final long POLL_MILLIS = 100;

  private final Inquiries.Task task;
  private final Cases cases;
  private final Bench bench;
  private final PlanMonitor monitor;

  Course(Inquiries.Task task, Cases cases, Bench bench, PlanMonitor monitor) {
    this.task = task;
    this.cases = cases;
    this.bench = bench;
    this.monitor = monitor;
  }

  /** The answers, in the order of the points. */
  List<Answer> run(List<Point> points) {
    List<Point> walk = points.stream().sorted(Comparator.comparingInt(Point::turn)).toList();
    List<Answer> answers =
        task.delegate() == null ? walk.stream().map(this::answer).toList() : together(walk);
    return points.stream().map(point -> answers.get(point.turn())).toList();
  }

  private List<Answer> together(List<Point> walk) {
    Set<Thread> waiting = ConcurrentHashMap.newKeySet();
    ExecutorService lanes =
        Executors.newFixedThreadPool(
            LANES,
            work -> {
              Thread lane = Threads.named("study").newThread(work);
              waiting.add(lane);
              return lane;
            });
    try {
      List<CompletableFuture<Answer>> answers =
          walk.stream()
              .map(point -> CompletableFuture.supplyAsync(() -> answer(point), lanes))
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
      lanes.shutdown();
    }
  }

  private Answer answer(Point point) {
    Cases.Loaded loaded = point.loaded();
    Inquiry.Contrast contrast = task.inquiry().contrast();
    if (loaded == null) {
      String faults = point.faults().stream().map(Fault::describe).collect(Collectors.joining(" "));
      return new Answer(
          point,
          List.of(
              new Trial(
                  contrast == null ? null : Role.UNIT_COMMITMENT, point.name(), null, faults)));
    }
    return new Answer(
        point,
        contrast == null
            ? List.of(bench.plan(point, null, loaded))
            : new Contrasting(cases, bench, point, loaded, contrast).run());
  }
}
