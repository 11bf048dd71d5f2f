package org.headroom.planner.internal.run;

import org.headroom.api.plan.PlanMonitor;
import org.jspecify.annotations.Nullable;

/** A run's time, and whether it must stop. */
public final class Clock {

  private static final long PAUSE_MILLIS = 10;

  private final long start = System.nanoTime();
  private final double limit;
  private final PlanMonitor monitor;
  private volatile @Nullable String stopped;
  private volatile double pricesSeconds;
  private volatile double resultsSeconds;

  public Clock(@Nullable Double limitSeconds, PlanMonitor monitor) {
    this(
        monitor,
        limitSeconds == null ? Double.POSITIVE_INFINITY : limitSeconds - monitor.secondsSpent());
  }

  private Clock(PlanMonitor monitor, double limit) {
    this.limit = limit;
    this.monitor = monitor;
  }

  public double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }

  public double remaining() {
    return limit - pricesSeconds - resultsSeconds - seconds();
  }

  /**
   * Ends the search this much before the limit, for a plan's prices and for the writing of its
   * results. Each gets at most an eighth of the limit.
   */
  public void reserve(double forPrices, double forResults) {
    pricesSeconds = Math.min(forPrices, limit / 8);
    resultsSeconds = Math.min(forResults, limit / 8);
  }

  /** A clock for the prices, after a search that the limit stopped. */
  public Clock forPrices() {
    return new Clock(monitor, limit - resultsSeconds - seconds());
  }

  public void stop(String reason) {
    if (stopped == null) {
      stopped = reason;
    }
  }

  /** Why the run must stop, once it must. */
  public @Nullable String stopReason() {
    if (monitor.cancelled()) {
      stop("the run was cancelled");
    } else if (remaining() <= 0) {
      stop("the time limit was reached");
    }
    return stopped;
  }

  /** Sleeps for a moment, and throws {@link RunStopped} if the run must stop. */
  public void pause() {
    try {
      Thread.sleep(PAUSE_MILLIS);
    } catch (InterruptedException e) {
      throw interrupted();
    }
    check();
  }

  /** Stops the run because its thread was interrupted. */
  public RunStopped interrupted() {
    Thread.currentThread().interrupt();
    stop("the run was interrupted");
    return new RunStopped();
  }

  public void check() {
    if (stopReason() != null) {
      throw new RunStopped();
    }
  }
}
