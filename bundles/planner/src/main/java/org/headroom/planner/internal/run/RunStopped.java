package org.headroom.planner.internal.run;

/** Unwinds a run that has reached its time limit or was cancelled. */
public final class RunStopped extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public RunStopped() {
    super(null, null, false, false);
  }
}
