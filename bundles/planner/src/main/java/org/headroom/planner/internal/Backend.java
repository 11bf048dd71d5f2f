package org.headroom.planner.internal;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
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
import org.headroom.api.solver.Engine;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Search;
import org.headroom.api.solver.Session;
import org.headroom.api.solver.Solution;
import org.headroom.api.solver.Solver;
import org.headroom.api.solver.SolverException;
import org.jspecify.annotations.Nullable;

/**
 * A run's worker threads and its solver. If the solver's service is unregistered, the work moves to
 * another solver.
 */
final class Backend implements AutoCloseable {
  private static final int POLL_MILLIS = 100;

  private final DeployedSolvers deployedSolvers;
  private final Scenario.Solve settings;
  private final @Nullable String wanted;
  private final Clock clock;
  private final Consumer<String> waiting;
  private final int threads;
  private final ExecutorService workers;
  private final ScheduledExecutorService watchdog =
      Executors.newSingleThreadScheduledExecutor(Backend::daemon);
  private final Future<?> watchdogTask;
  private final List<String> used = new CopyOnWriteArrayList<>();
  private volatile @Nullable Running running;

  private record Running(Solver solver, Engine engine) {}

  /** {@code waiting} is told what the run waits for while no suitable solver is deployed. */
  Backend(
      DeployedSolvers deployedSolvers,
      Scenario.Solve settings,
      Clock clock,
      Consumer<String> waiting) {
    this.deployedSolvers = deployedSolvers;
    this.settings = settings;
    this.clock = clock;
    this.waiting = waiting;
    wanted = settings.solver();
    Integer asked = settings.threads();
    threads = asked != null ? asked : Runtime.getRuntime().availableProcessors();
    workers = Executors.newFixedThreadPool(threads, Backend::daemon);
    watchdogTask =
        watchdog.scheduleWithFixedDelay(
            this::interruptIfDue, POLL_MILLIS, POLL_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** A new backend with the same settings, since one that was stopped cannot be restarted. */
  Backend renewed(Clock next) {
    return new Backend(deployedSolvers, settings, next, waiting);
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "headroom-planner");
    thread.setDaemon(true);
    return thread;
  }

  private void interruptIfDue() {
    Running now = running;
    if (now != null && clock.stopReason() != null) {
      now.engine().interrupt();
    }
  }

  /** Throws {@link RunStopped} if the run must stop. */
  void check() {
    clock.check();
  }

  int threads() {
    return threads;
  }

  /** The solvers used so far, in order. */
  List<String> solvers() {
    return List.copyOf(used);
  }

  /** Does work on the engine, and again on its successor if it is withdrawn meanwhile. */
  <T> T call(Function<Engine, T> work) {
    while (true) {
      Running now = acquire();
      try {
        return work.apply(now.engine());
      } catch (SolverException e) {
        clock.check();
        if (deployedSolvers.has(now.solver())) {
          throw e;
        }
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

  Solution search(LinearProgram program, Search search) {
    return call(engine -> engine.search(program, search));
  }

  /** Solves a MILP, and throws {@link RunStopped} if the run was stopped meanwhile. */
  Solution searchOrStop(LinearProgram program, Search search) {
    Solution solution = search(program, search);
    clock.check();
    return solution;
  }

  private synchronized Running acquire() {
    clock.check();
    Running now = running;
    if (now != null && !deployedSolvers.has(now.solver())) {
      now.engine().close();
      now = null;
    }
    for (boolean told = false; now == null; told = true) {
      now = deployedSolvers.find(wanted).map(this::start).orElse(null);
      if (now == null) {
        if (!told) {
          waiting.accept(wanted == null ? "for a solver" : "for the solver " + wanted);
        }
        pause();
      }
    }
    running = now;
    return now;
  }

  private @Nullable Running start(Solver solver) {
    try {
      Running started = new Running(solver, solver.start());
      used.add(solver.name());
      return started;
    } catch (SolverException e) {
      if (deployedSolvers.has(solver)) {
        throw e;
      }
      return null;
    }
  }

  private void pause() {
    try {
      Thread.sleep(POLL_MILLIS / 10);
    } catch (InterruptedException e) {
      throw interrupted();
    }
    clock.check();
  }

  private RunStopped interrupted() {
    Thread.currentThread().interrupt();
    clock.stop("the run was interrupted");
    return new RunStopped();
  }

  /**
   * Starts work that needs no solver on another thread. Waiting for its result ends if the run must
   * stop.
   */
  <T> Supplier<T> inBackground(Supplier<T> work) {
    Future<T> future = CompletableFuture.supplyAsync(work, task -> daemon(task).start());
    Supplier<T> result = () -> await(future);
    if (threads == 1) {
      get(future);
    }
    return result;
  }

  private <T> T await(Future<T> future) {
    while (!future.isDone()) {
      pause();
    }
    return get(future);
  }

  private <T> T get(Future<T> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      throw interrupted();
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
  <T, R> List<R> map(List<T> items, Function<T, R> work) {
    List<Future<R>> futures =
        items.stream().map(item -> workers.submit(() -> work.apply(item))).toList();
    try {
      return futures.stream().map(this::get).toList();
    } finally {
      futures.forEach(future -> future.cancel(false));
    }
  }

  @Override
  public void close() {
    clock.stop("the run ended");
    watchdogTask.cancel(false);
    watchdog.shutdownNow();
    workers.shutdownNow();
    synchronized (this) {
      Running now = running;
      if (now != null) {
        now.engine().close();
      }
    }
  }
}
