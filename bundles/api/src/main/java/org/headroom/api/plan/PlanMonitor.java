package org.headroom.api.plan;

import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/** Follows and steers one run. Calls come from any thread, and must return quickly. */
@ConsumerType
public interface PlanMonitor {
  default void progress(Progress progress) {}

  /** Offers a point to resume from: now and then, and once more as the run ends. */
  default void checkpoint(Checkpoint checkpoint) {}

  /**
   * A comparison or a sweep has stored work that it will not repeat if it is resumed: a plan, or a
   * new checkpoint in its own folder.
   */
  default void advanced() {}

  /** The run has taken this solver or, with null, has lost the one that it had. */
  default void solverChanged(@Nullable String name) {}

  /**
   * Whether the planner should wait for a solver that is not deployed. If not, the run ends at once
   * with a checkpoint and its best plan so far.
   */
  default boolean waitsFor(AbsentSolver solver) {
    return true;
  }

  /**
   * How much of the time limit has gone before the planner is called, on start-up or on reading the
   * case. It is asked once.
   */
  default double secondsSpent() {
    return 0;
  }

  /** Polled several times a second. Once true, the run ends with its best plan so far. */
  default boolean cancelled() {
    return false;
  }
}
