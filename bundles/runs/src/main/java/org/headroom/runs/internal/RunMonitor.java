package org.headroom.runs.internal;

import java.io.IOException;
import java.util.function.BooleanSupplier;
import org.headroom.api.plan.AbsentSolver;
import org.headroom.api.plan.Checkpoint;
import org.headroom.api.plan.PlanMonitor;
import org.headroom.api.plan.Progress;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Stores a run's progress and checkpoints. It stops the planner on a cancel or a discard, when the
 * service stops, when the planner's own bundle is replaced, or when it has no solver.
 */
final class RunMonitor implements PlanMonitor {
  private static final Logger LOG = LoggerFactory.getLogger(RunMonitor.class);

  private final Run run;
  private final RunContext context;
  private final BooleanSupplier deployed;
  private volatile boolean interrupted;
  private volatile @Nullable Wait solverWait;

  RunMonitor(Run run, RunContext context, BooleanSupplier deployed) {
    this.run = run;
    this.context = context;
    this.deployed = deployed;
  }

  @Override
  public void progress(Progress progress) {
    context.registry().progress(run, progress);
  }

  @Override
  public synchronized void checkpoint(Checkpoint checkpoint) {
    try {
      if (!context.store().holdsCheckpoint(run.id(), checkpoint)) {
        run.writes.write(() -> context.store().saveCheckpoint(run.id(), checkpoint));
        advanced();
      }
    } catch (IOException e) {
      if (!run.discarded()) {
        LOG.warn("Run {} goes on without a new checkpoint: {}", run.id(), RunLog.describe(e));
      }
    }
  }

  @Override
  public void advanced() {
    context.crashes().advanced(run);
  }

  @Override
  public void solverChanged(@Nullable String name) {
    context.registry().solverChanged(run, name);
  }

  /** The run waits in the queue instead, where it holds no slot. */
  @Override
  public boolean waitsFor(AbsentSolver solver) {
    Wait wait = Wait.of(solver, deployed);
    boolean timedOut = Double.isFinite(solver.secondsLeft()) && run.timedOut.contains(wait.phase());
    if (!timedOut && solverWait == null) {
      solverWait = wait;
    }
    return false;
  }

  boolean lostSolver() {
    return solverWait != null;
  }

  @Override
  public boolean cancelled() {
    return run.cancelled || interrupted();
  }

  private boolean interrupted() {
    if (context.stopping().getCount() == 0
        || run.discarded()
        || lostSolver()
        || !deployed.getAsBoolean()) {
      interrupted = true;
    }
    return interrupted;
  }

  void requireUninterrupted() throws Suspension {
    if (interrupted()) {
      throw new Suspension(solverWait);
    }
  }
}
