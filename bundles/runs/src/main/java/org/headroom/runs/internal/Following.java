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

  /** The number of a replan that this follower made, or 0 for any other run. */
  static int numberOf(StoredRequest run, String follower) {
    String prefix = follower + ".r";
    if (!run.automatic() || !run.id().startsWith(prefix)) {
      return 0;
    }
    String number = run.id().substring(prefix.length());
    return number.matches("[0-9]{1,9}") ? Integer.parseInt(number) : 0;
  }
}
