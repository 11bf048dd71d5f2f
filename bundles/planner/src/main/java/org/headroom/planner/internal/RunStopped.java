package org.headroom.planner.internal;

/** Unwinds a run that has reached its time limit or was cancelled. */
final class RunStopped extends RuntimeException {
  private static final long serialVersionUID = 1L;

  RunStopped() {
    super(null, null, false, false);
  }
}
