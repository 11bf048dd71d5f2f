package org.headroom.planner;

import org.headroom.api.plan.PlanMonitor;
import org.jspecify.annotations.Nullable;

/** A run's time, and whether it must stop. */
final class Clock {
  private final long start = System.nanoTime();
  private final double limit;
  private final PlanMonitor monitor;
  private volatile @Nullable String stopped;

  Clock(@Nullable Double limitSeconds, PlanMonitor monitor) {
    limit = limitSeconds == null ? Double.POSITIVE_INFINITY : limitSeconds;
    this.monitor = monitor;
  }

  double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }

  double remaining() {
    return limit - seconds();
  }

  void stop(String reason) {
    if (stopped == null) {
      stopped = reason;
    }
  }

  /** Why the run must stop, once it must. */
  @Nullable String stopReason() {
    if (monitor.cancelled()) {
      stop("the run was cancelled");
    } else if (remaining() <= 0) {
      stop("the time limit was reached");
    }
    return stopped;
  }

  void check() {
    if (stopReason() != null) {
      throw new Halt();
    }
  }
}
