package org.headroom.runs.internal;

import org.jspecify.annotations.Nullable;

/**
 * All that can change about a run and matters to its copy, at one moment.
 *
 * @param endedBase its base, if that is on this worker and has ended
 */
record RunSnapshot(
    @Nullable Ending ending,
    Following following,
    boolean cancelled,
    boolean basePending,
    @Nullable Run endedBase) {
  /** It does not depend on the process, so it is the same after a restart. */
  String edition() {
    return (ending != null ? "ended" : basePending ? "waiting" : "open")
        + (cancelled ? ".cancelled" : "")
        + (following.replans() > 0 ? ".r" + following.replans() : "");
  }
}
