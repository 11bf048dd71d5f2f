package org.headroom.api.plan;

import org.osgi.annotation.versioning.ConsumerType;

/** Follows and steers one run. Calls come from any thread, and must return quickly. */
@ConsumerType
public interface PlanMonitor {
  default void progress(Progress progress) {}

  /** Offers a point to resume from: now and then, and once more as the run ends. */
  default void checkpoint(Checkpoint checkpoint) {}

  /** Polled several times a second. Once true, the run ends with its best plan so far. */
  default boolean cancelled() {
    return false;
  }
}
