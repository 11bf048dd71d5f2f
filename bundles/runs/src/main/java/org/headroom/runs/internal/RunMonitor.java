package org.headroom.runs.internal;

import java.io.IOException;
import java.util.function.BooleanSupplier;
import org.headroom.api.plan.Checkpoint;
import org.headroom.api.plan.PlanMonitor;
import org.headroom.api.plan.Progress;
import org.headroom.api.run.UnavailableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Stores a run's progress and checkpoints. It stops the planner on a cancel, when the service
 * stops, or when the planner's own bundle is replaced.
 */
final class RunMonitor implements PlanMonitor {
  private static final Logger LOG = LoggerFactory.getLogger(RunMonitor.class);

  private final Run run;
  private final RunContext context;
  private final BooleanSupplier deployed;
  private volatile boolean interrupted;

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
      context.store().saveCheckpoint(run.id(), checkpoint);
    } catch (IOException e) {
      LOG.warn("Run {} goes on without a new checkpoint: {}", run.id(), e.toString());
    }
  }

  @Override
  public boolean cancelled() {
    return run.cancelled || interrupted();
  }

  private boolean interrupted() {
    if (context.stopping().getCount() == 0 || !deployed.getAsBoolean()) {
      interrupted = true;
    }
    return interrupted;
  }

  void requireUninterrupted() throws UnavailableException {
    if (interrupted()) {
      throw new UnavailableException("changing planner");
    }
  }
}
