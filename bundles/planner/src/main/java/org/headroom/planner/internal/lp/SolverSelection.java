package org.headroom.planner.internal.lp;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.headroom.api.plan.AbsentSolver;
import org.headroom.api.plan.PlanMonitor;
import org.headroom.api.solver.Solver;
import org.headroom.api.solver.SolverException;
import org.headroom.planner.internal.run.Clock;
import org.headroom.planner.internal.run.SolverHistory;
import org.jspecify.annotations.Nullable;

/** Keeps a run on the best deployed solver that suits it, as solvers come and go. */
final class SolverSelection implements AutoCloseable {
  /** A bundle that is being updated is back within this time, so the run keeps all that it has. */
  private static final double UPDATE_SECONDS = 2;

  private final DeployedSolvers deployed;
  private final @Nullable String wanted;
  private final Clock clock;
  private final PlanMonitor monitor;
  private final Consumer<String> waiting;
  private final SolverHistory history;
  private final Set<Solver> failedToStart = new HashSet<>();
  private volatile @Nullable SharedEngine current;
  private boolean announced;

  /** {@code waiting} is told what the run waits for while no suitable solver is deployed. */
  SolverSelection(
      DeployedSolvers deployed,
      @Nullable String wanted,
      Clock clock,
      PlanMonitor monitor,
      Consumer<String> waiting,
      SolverHistory history) {
    this.deployed = deployed;
    this.wanted = wanted;
    this.clock = clock;
    this.monitor = monitor;
    this.waiting = waiting;
    this.history = history;
  }

  SolverSelection renewed(Clock next) {
    return new SolverSelection(deployed, wanted, next, monitor, waiting, history);
  }

  SolverHistory history() {
    return history;
  }

  boolean isDeployed(Solver solver) {
    return deployed.has(solver);
  }

  /** The engine for one call, which must {@linkplain SharedEngine#leave leave} it afterwards. */
  synchronized SharedEngine enter() {
    clock.check();
    SharedEngine now = current;
    if (now == null) {
      now = await(0);
    } else if (deployed.has(now.solver)) {
      now = preferred(now);
    } else {
      current = null;
      now.engine.close();
      monitor.solverChanged(null);
      now = await(UPDATE_SECONDS);
    }
    if (!announced) {
      announced = true;
      history.use(now.solver, deployed);
      monitor.solverChanged(now.solver.name());
    }
    now.enter();
    return now;
  }

  /** Moves to a solver of higher rank, if there is one, without waiting for a long solve to end. */
  synchronized void upgrade() {
    SharedEngine now = current;
    if (now != null && clock.stopReason() == null && deployed.has(now.solver)) {
      preferred(now);
    }
  }

  /** The new engine is tried first, so a broken solver costs the run nothing. */
  private SharedEngine preferred(SharedEngine now) {
    Optional<Solver> better =
        deployed
            .find(wanted)
            .filter(best -> best.rank() > now.solver.rank() && !failedToStart.contains(best));
    if (better.isEmpty()) {
      return now;
    }
    Optional<SharedEngine> next = SharedEngine.ifWorking(better.get());
    if (next.isEmpty()) {
      failedToStart.add(better.get());
      return now;
    }
    SharedEngine taken = take(next.get());
    now.retire();
    return taken;
  }

  private SharedEngine take(SharedEngine started) {
    current = started;
    announced = false;
    return started;
  }

  /** Waits for a solver: for so many seconds in any case, and then if the monitor agrees. */
  private SharedEngine await(double seconds) {
    double askAt = clock.seconds() + seconds;
    for (boolean told = false; ; told = true) {
      Optional<SharedEngine> started = deployed.find(wanted).flatMap(this::startIfDeployed);
      if (started.isPresent()) {
        return started.get();
      }
      AbsentSolver absent = new AbsentSolver(wanted, clock.remaining(), deployed::names);
      if (!told) {
        waiting.accept("for " + absent.describe());
      }
      if (clock.seconds() >= askAt) {
        askAt = Double.POSITIVE_INFINITY;
        if (!monitor.waitsFor(absent)) {
          clock.stop(
              wanted == null ? "no solver was deployed" : absent.describe() + " was not deployed");
        }
      }
      clock.pause();
    }
  }

  private Optional<SharedEngine> startIfDeployed(Solver solver) {
    try {
      return Optional.of(take(new SharedEngine(solver)));
    } catch (SolverException e) {
      if (deployed.has(solver)) {
        throw e;
      }
      return Optional.empty();
    }
  }

  void interruptIfDue() {
    SharedEngine now = current;
    if (now != null && clock.stopReason() != null) {
      now.engine.interrupt();
    }
  }

  @Override
  public synchronized void close() {
    SharedEngine now = current;
    if (now != null) {
      now.engine.close();
    }
  }
}
