package org.headroom.mqtt.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;
import org.headroom.runtime.Threads;

/**
 * Runs blocking tasks one at a time on a simulated clock. Each has a thread, but moves only when it
 * is given its turn, so the order of all steps follows from the delays that they ask for.
 */
final class Scheduler implements AutoCloseable {
  /** One round of a task's work. */
  interface Step {
    void run() throws Exception;
  }

  private record Wakeup(long millis, long order, Runnable action) {}

  final FakeClock clock = new FakeClock();
  private final PriorityQueue<Wakeup> wakeups =
      new PriorityQueue<>(
          Comparator.comparingLong(Wakeup::millis).thenComparingLong(Wakeup::order));
  private final Semaphore returned = new Semaphore(0);
  private final List<Task> tasks = new ArrayList<>();
  private long order;
  private Task current;
  private Throwable failure;

  /** A thread that takes a step whenever it is ready. */
  final class Task {
    private final Semaphore turn = new Semaphore(0);
    private final BooleanSupplier ready;
    private final long everyMillis;
    private boolean killed;

    private Task(BooleanSupplier ready, long everyMillis, Step step) {
      this.ready = ready;
      this.everyMillis = everyMillis;
      Threads.start("simulated", () -> loop(step));
      poll();
    }

    private void loop(Step step) {
      try {
        awaitTurn();
        while (true) {
          step.run();
          poll();
          returned.release();
          awaitTurn();
        }
      } catch (Throwable e) {
        failure = killed && e instanceof InterruptedException ? failure : e;
        killed = true;
        returned.release();
      }
    }

    private void poll() {
      after(
          everyMillis,
          () -> {
            if (ready.getAsBoolean()) {
              resume();
            } else if (!killed) {
              poll();
            }
          });
    }

    private void awaitTurn() throws InterruptedException {
      turn.acquireUninterruptibly();
      if (killed) {
        throw new InterruptedException();
      }
    }

    private void resume() {
      if (!killed) {
        switchTo();
      }
    }

    private void switchTo() {
      current = this;
      turn.release();
      returned.acquireUninterruptibly();
    }

    /** Ends the task wherever it waits. */
    void kill() {
      if (!killed) {
        killed = true;
        switchTo();
      }
    }
  }

  Task start(BooleanSupplier ready, long everyMillis, Step step) {
    Task task = new Task(ready, everyMillis, step);
    tasks.add(task);
    return task;
  }

  /** Does something that never waits, on the scheduler's own thread. */
  void after(long millis, Runnable action) {
    wakeups.add(new Wakeup(clock.millis() + millis, order++, action));
  }

  /** Lets the task that has the turn wait. */
  void sleep(long millis) throws InterruptedException {
    Task task = current;
    after(millis, task::resume);
    returned.release();
    task.awaitTurn();
  }

  void runFor(Duration time) {
    long until = clock.millis() + time.toMillis();
    while (wakeups.element().millis() <= until) {
      Wakeup next = wakeups.remove();
      clock.advanceMillis(next.millis() - clock.millis());
      next.action().run();
      if (failure != null) {
        throw new AssertionError("A task failed", failure);
      }
    }
  }

  @Override
  public void close() {
    tasks.forEach(Task::kill);
  }
}
