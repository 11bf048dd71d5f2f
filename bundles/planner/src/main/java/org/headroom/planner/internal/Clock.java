package org.headroom.planner.internal;

import org.headroom.api.plan.PlanMonitor;
import org.jspecify.annotations.Nullable;

/** A run's time, and whether it must stop. */
final class Clock {
  private static final double GRACE_SECONDS = 3;
  private static final long PAUSE_MILLIS = 10;

  private final long start = System.nanoTime();
  private final double limit;
  private final PlanMonitor monitor;
  private volatile @Nullable String stopped;
  private volatile double reservedSeconds;

  Clock(@Nullable Double limitSeconds, PlanMonitor monitor) {
    limit = limitSeconds == null ? Double.POSITIVE_INFINITY : limitSeconds;
    this.monitor = monitor;
  }

  double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }

  double remaining() {
    return limit - reservedSeconds - seconds();
  }

  /**
   * Reserves time for the prices, by ending the search this much before the limit. It reserves at
   * most a twentieth of the limit.
   */
  void reserve(double seconds) {
    reservedSeconds = Math.min(seconds, limit / 20);
  }

  /** A clock for the work that follows a search that the limit stopped. */
  Clock gracePeriod() {
    return new Clock(reservedSeconds + GRACE_SECONDS, monitor);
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

  /** Sleeps for a moment, and throws {@link RunStopped} if the run must stop. */
  void pause() {
    try {
      Thread.sleep(PAUSE_MILLIS);
    } catch (InterruptedException e) {
      throw interrupted();
    }
    check();
  }

  /** Stops the run because its thread was interrupted. */
  RunStopped interrupted() {
    Thread.currentThread().interrupt();
    stop("the run was interrupted");
    return new RunStopped();
  }

  void check() {
    if (stopReason() != null) {
      throw new RunStopped();
    }
  }
}
