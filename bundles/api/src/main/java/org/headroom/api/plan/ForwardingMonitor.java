package org.headroom.api.plan;

import org.jspecify.annotations.Nullable;

/**
 * Passes every call on to another monitor, so that a subclass can change a few. It leaves out
 * {@link #secondsSpent}, since a run inside another has a time limit of its own.
 */
public class ForwardingMonitor implements PlanMonitor {
  private final PlanMonitor next;

  public ForwardingMonitor(PlanMonitor next) {
    this.next = next;
  }

  @Override
  public void progress(Progress progress) {
    next.progress(progress);
  }

  @Override
  public void checkpoint(Checkpoint checkpoint) {
    next.checkpoint(checkpoint);
  }

  @Override
  public void advanced() {
    next.advanced();
  }

  @Override
  public void solverChanged(@Nullable String name) {
    next.solverChanged(name);
  }

  @Override
  public boolean waitsFor(AbsentSolver solver) {
    return next.waitsFor(solver);
  }

  @Override
  public boolean cancelled() {
    return next.cancelled();
  }
}
