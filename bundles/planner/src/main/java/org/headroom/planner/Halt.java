package org.headroom.planner;

/** Unwinds a run that has reached its time limit or was cancelled. */
final class Halt extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Halt() {
    super(null, null, false, false);
  }
}
