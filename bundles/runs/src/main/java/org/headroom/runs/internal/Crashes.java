package org.headroom.runs.internal;

import java.util.Optional;
import org.headroom.storage.JsonFormat;
import org.jspecify.annotations.Nullable;

/**
 * How many attempts at a run ended with the process, as {@code crashes.json} holds it.
 *
 * @param withoutProgress those since its last progress
 * @param whileWriting those that had a plan and were storing it. Progress does not reset this,
 *     since each attempt stores a checkpoint on its way there.
 * @param total all of them, which bounds any other cycle of progress and crash
 * @param attempt how far the attempt that is under way has come; null if there is none
 */
record Crashes(int withoutProgress, int whileWriting, int total, @Nullable Stage attempt) {
  static final JsonFormat<Crashes> FORMAT = JsonFormat.of("run's crash count", Crashes.class);
  static final Crashes NONE = new Crashes(0, 0, 0, null);
  static final int LIMIT = 2;
  static final int TOTAL_LIMIT = 10;

  enum Stage {
    STARTED,
    ADVANCED,
    WRITING
  }

  Crashes at(@Nullable Stage stage) {
    return new Crashes(stage == Stage.ADVANCED ? 0 : withoutProgress, whileWriting, total, stage);
  }

  /**
   * Counts the attempt that was under way when the process ended, if there was one.
   *
   * @param excused whether something else is the likelier cause
   */
  Crashes afterCrash(boolean excused) {
    return attempt == null
        ? this
        : new Crashes(
            withoutProgress + (attempt == Stage.STARTED && !excused ? 1 : 0),
            whileWriting + (attempt == Stage.WRITING && !excused ? 1 : 0),
            total + 1,
            null);
  }

  /** Whether one more crash could set the run aside. That crash must not be a neighbour's. */
  boolean lastChance() {
    return withoutProgress >= LIMIT - 1 || whileWriting >= LIMIT - 1 || total >= TOTAL_LIMIT - 1;
  }

  /** Why the run is not tried again, if it is not. */
  Optional<String> verdict() {
    if (withoutProgress >= LIMIT) {
      return Optional.of("twice while solving it, with no progress in between");
    } else if (whileWriting >= LIMIT) {
      return Optional.of("twice while writing its result");
    }
    return total >= TOTAL_LIMIT ? Optional.of(total + " times while solving it") : Optional.empty();
  }
}
