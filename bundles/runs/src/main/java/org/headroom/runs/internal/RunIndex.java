package org.headroom.runs.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The runs, grouped so that the work for an event or a tick does not grow with the number that have
 * ended. The {@link RunRegistry} guards it.
 */
final class RunIndex {
  private final Map<String, Run> all = new LinkedHashMap<>();
  private final Set<Run> open = new LinkedHashSet<>();
  private final Set<Run> followers = new LinkedHashSet<>();
  private final Set<Run> byEnd =
      new TreeSet<>(
          Comparator.comparingLong(Run::endedAt)
              .thenComparingLong(run -> run.stored.sequence())
              .thenComparing(Run::id));

  /** Adds a run, or regroups one that has ended or been cancelled. */
  void put(Run run) {
    all.put(run.id(), run);
    if (run.ended()) {
      open.remove(run);
      byEnd.add(run);
    } else {
      open.add(run);
    }
    if (run.follows()) {
      followers.add(run);
    } else {
      followers.remove(run);
    }
  }

  /** Puts a run that has not ended behind the others. */
  void moveToBack(Run run) {
    if (open.remove(run)) {
      open.add(run);
    }
  }

  void remove(Run run) {
    all.remove(run.id());
    open.remove(run);
    followers.remove(run);
    if (run.ended()) {
      byEnd.remove(run);
    }
  }

  Optional<Run> find(@Nullable String id) {
    return Optional.ofNullable(all.get(id));
  }

  /** False for one that was removed, even if another has its id by now. */
  boolean holds(Run run) {
    return run.equals(all.get(run.id()));
  }

  Collection<Run> all() {
    return all.values();
  }

  /** Those that have not ended, oldest first. */
  Collection<Run> open() {
    return open;
  }

  Collection<Run> followers() {
    return followers;
  }

  /** The ended runs that are not among the newest {@code most}, or that ended before a time. */
  List<Run> expired(int most, long beforeEpochMillis) {
    List<Run> expired = new ArrayList<>();
    for (Run run : byEnd) {
      if (byEnd.size() - expired.size() <= most && run.endedAt() >= beforeEpochMillis) {
        break;
      }
      expired.add(run);
    }
    return expired;
  }
}
