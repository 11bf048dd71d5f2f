package org.headroom.runs.internal;

import org.headroom.api.plan.Progress;
import org.headroom.api.run.RunStatus;
import org.headroom.api.run.RunStatus.State;
import org.jspecify.annotations.Nullable;

/** One run in memory. Only the {@link RunRegistry} changes it. */
final class Run {
  final StoredRequest stored;
  volatile @Nullable Ending ending;
  volatile @Nullable Progress progress;
  volatile Following following = Following.FRESH;
  volatile boolean running;
  volatile boolean cancelled;

  /** False while a full disk keeps the ending from being stored. */
  volatile boolean endingStored = true;

  /** When its case last changed, by {@link System#nanoTime}. */
  volatile long changedAt = System.nanoTime();

  Run(StoredRequest stored) {
    this.stored = stored;
  }

  String id() {
    return stored.id();
  }

  boolean ended() {
    return ending != null;
  }

  boolean queued() {
    return !ended() && !running;
  }

  boolean follows() {
    return stored.follow() && !cancelled;
  }

  boolean isInquiry() {
    return stored.inquiry() != null;
  }

  boolean hasResult() {
    Ending end = ending;
    return end != null && end.verdict().hasResult();
  }

  @Nullable String latest() {
    int replans = following.replans();
    return replans == 0 ? null : Following.replanId(id(), replans);
  }

  RunStatus status() {
    Ending end = ending;
    return end == null
        ? new RunStatus(
            id(), running ? State.RUNNING : State.QUEUED, progress, null, stored.base(), latest())
        : new RunStatus(id(), end.state(), end.progress(), end.end(), stored.base(), latest());
  }
}
