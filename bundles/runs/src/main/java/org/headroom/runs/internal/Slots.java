package org.headroom.runs.internal;

import java.util.Collection;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Decides who gets a slot. A run that one more crash could set aside takes all of them.
 *
 * @param open the runs that have not ended, oldest first
 */
record Slots(int count, Collection<Run> open) {
  /**
   * The oldest run that is ready, if there is room for it. One that only has to store what it had
   * found before a cancel does not wait for a slot.
   */
  Optional<Run> next() {
    return open.stream()
        .filter(Run::ready)
        .findFirst()
        .filter(run -> wantedBy(other -> other.running) + need(run) <= count)
        .or(
            () ->
                open.stream()
                    .filter(run -> run.ready() && run.cancelled && run.interim != null)
                    .findFirst());
  }

  /** Whether a new run would get one at once. */
  boolean anyFree() {
    return wantedBy(run -> run.running || run.ready()) < count;
  }

  boolean allInUse() {
    return wantedBy(run -> run.running) >= count;
  }

  private long wantedBy(Predicate<Run> which) {
    return open.stream().filter(which).mapToLong(this::need).sum();
  }

  private int need(Run run) {
    return run.crashes.lastChance() ? count : 1;
  }
}
