package org.headroom.planner.internal.lp;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.headroom.api.model.Scenario;
import org.headroom.api.plan.PlanMonitor;
import org.headroom.api.solver.Engine;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Search;
import org.headroom.api.solver.Session;
import org.headroom.api.solver.Solution;
import org.headroom.api.solver.SolverException;
import org.headroom.planner.internal.run.Clock;
import org.headroom.planner.internal.run.RunStopped;
import org.headroom.planner.internal.run.SolverHistory;

/**
 * A run's worker threads and its solver. If the solver's service is unregistered, or one of higher
 * rank is registered, the work moves to another solver.
 */
public final class Backend implements AutoCloseable {
  private static final int POLL_MILLIS = 100;

  private final SolverSelection solvers;
  private final Clock clock;
  private final int threads;
  private final ExecutorService workers;

  /** It has two threads, so that a stop does not wait for a new solver to start. */
  private final ScheduledExecutorService watchdog =
      Executors.newScheduledThreadPool(2, Backend::daemon);

  private final List<Future<?>> watchdogTasks;

  /** {@code waiting} is told what the run waits for while no suitable solver is deployed. */
  public Backend(
      DeployedSolvers deployed,
      Scenario.Solve settings,
      Clock clock,
      PlanMonitor monitor,
      Consumer<String> waiting) {
    this(
        new SolverSelection(
            deployed, settings.solver(), clock, monitor, waiting, new SolverHistory()),
        clock,
        Objects.requireNonNullElse(settings.threads(), Runtime.getRuntime().availableProcessors()));
  }

  private Backend(SolverSelection solvers, Clock clock, int threads) {
    this.solvers = solvers;
    this.clock = clock;
    this.threads = threads;
    workers = Executors.newFixedThreadPool(threads, Backend::daemon);
    watchdogTasks = List.of(poll(solvers::interruptIfDue), poll(solvers::upgrade));
  }

  private Future<?> poll(Runnable task) {
    return watchdog.scheduleWithFixedDelay(task, POLL_MILLIS, POLL_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** A new backend with the same settings, since one that was stopped cannot be restarted. */
  public Backend renewed(Clock next) {
    return new Backend(solvers.renewed(next), next, threads);
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "headroom-planner");
    thread.setDaemon(true);
    return thread;
  }

  /** Throws {@link RunStopped} if the run must stop. */
  public void check() {
    clock.check();
  }

  public int threads() {
    return threads;
  }

  public SolverHistory solvers() {
    return solvers.history();
  }

  /** Does work on the engine, and again on its successor if it is replaced meanwhile. */
  <T> T call(Function<Engine, T> work) {
    while (true) {
      SharedEngine now = solvers.enter();
      try {
        T result = work.apply(now.engine);
        if (!now.retired()) {
          return result;
        }
      } catch (SolverException e) {
        clock.check();
        if (!now.retired() && solvers.isDeployed(now.solver)) {
          throw e;
        }
      } finally {
        now.leave();
      }
    }
  }

  /** Frees a session, if its solver is still there. */
  @SuppressWarnings("EmptyCatch")
  void discard(Session session) {
    try {
      session.close();
    } catch (SolverException gone) {
      // Its memory went with it. The next solve finds out whether it crashed or was withdrawn.
    }
  }

  /** A search that moves to another solver starts there from the best solution that it had. */
  public Solution search(LinearProgram program, Search search) {
    MovableSearch movable = new MovableSearch(program, search);
    try {
      return call(movable::runOn);
    } catch (RunStopped stopped) {
      return movable.best().orElseThrow(() -> stopped);
    }
  }

  /** Solves a MILP, and throws {@link RunStopped} if the run was stopped meanwhile. */
  public Solution searchOrStop(LinearProgram program, Search search) {
    Solution solution = search(program, search);
    clock.check();
    return solution;
  }

  /**
   * Starts work that needs no solver on another thread. Waiting for its result ends if the run must
   * stop.
   */
  public <T> Supplier<T> inBackground(Supplier<T> work) {
    Future<T> future = CompletableFuture.supplyAsync(work, task -> daemon(task).start());
    Supplier<T> result = () -> await(future);
    if (threads == 1) {
      get(future);
    }
    return result;
  }

  private <T> T await(Future<T> future) {
    while (!future.isDone()) {
      clock.pause();
    }
    return get(future);
  }

  private <T> T get(Future<T> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      throw clock.interrupted();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e);
    }
  }

  /** Works through the items on all threads, starting them in order. Results keep that order. */
  public <T, R> List<R> map(List<T> items, Function<T, R> work) {
    List<Future<R>> futures =
        items.stream().map(item -> workers.submit(() -> work.apply(item))).toList();
    try {
      return futures.stream().map(this::get).toList();
    } finally {
      futures.forEach(future -> future.cancel(false));
    }
  }

  /** The results of two pieces of work. */
  public record Both<A, B>(A first, B second) {}

  /** Does two pieces of work, at once if the run has the threads. */
  public <A, B> Both<A, B> both(Supplier<A> first, Supplier<B> second) {
    Future<A> one = workers.submit(first::get);
    Future<B> other = workers.submit(second::get);
    return new Both<>(get(one), get(other));
  }

  @Override
  public void close() {
    clock.stop("the run ended");
    watchdogTasks.forEach(task -> task.cancel(false));
    watchdog.shutdownNow();
    workers.shutdownNow();
    solvers.close();
  }
}
