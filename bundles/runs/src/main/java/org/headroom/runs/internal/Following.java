package org.headroom.runs.internal;

import org.headroom.storage.JsonFormat;

/**
 * How far a run has followed its case, as {@code following.json} holds it.
 *
 * @param replans the number of its newest replan, or 0
 * @param stale whether the case has changed since the newest was read
 */
record Following(int replans, boolean stale) {
  static final JsonFormat<Following> FORMAT = JsonFormat.of("run's follow state", Following.class);

  static final Following FRESH = new Following(0, false);

  /** The longest id that leaves room for a replan's suffix. */
  static final int LONGEST_ID = 56;

  static String replanId(String id, int number) {
    return id + ".r" + number;
  }
}
