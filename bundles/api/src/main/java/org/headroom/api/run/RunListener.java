package org.headroom.api.run;

import org.osgi.annotation.versioning.ConsumerType;

/** Follows runs. Calls come in order, on one thread, and should return quickly. */
@ConsumerType
public interface RunListener {
  void changed(RunStatus status);

  /** An old run has been deleted. */
  default void pruned(String id) {}

  /** Whether this listener still needs a run's files, which keeps it from being pruned. */
  default boolean needs(String id) {
    return false;
  }
}
