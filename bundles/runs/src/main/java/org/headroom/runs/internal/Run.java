package org.headroom.runs.internal;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.headroom.api.model.Scenario;
import org.headroom.api.plan.Progress;
import org.headroom.api.run.RunStatus;
import org.headroom.api.run.RunStatus.State;
import org.jspecify.annotations.Nullable;

/** One run in memory. Only the {@link RunRegistry} changes what its status shows. */
final class Run {
  /** How far apart a follower and its replans, or a replan and its base, may arrive or leave. */
  private static final Duration TRANSFER_SPREAD = Duration.ofSeconds(3);

  final StoredRequest stored;
  final WriteGuard writes = new WriteGuard();
  volatile @Nullable Ending ending;
  volatile @Nullable Progress progress;
  volatile Following following = Following.FRESH;
  volatile Crashes crashes = Crashes.NONE;
  volatile boolean running;
  volatile boolean cancelled;

  /** Null unless it is queued for more than its turn. */
  volatile @Nullable Wait wait;

  /** Known once this process has read its input. */
  volatile @Nullable Scenario scenario;

  volatile @Nullable Interim interim;

  /** The solver that it has now. */
  volatile @Nullable String solver;

  /** The solvers that it has had in this process, in order. */
  final List<String> solvers = new CopyOnWriteArrayList<>();

  /** The phases of the waits that have used up its time limit, and are not begun again. */
  final Set<String> timedOut = ConcurrentHashMap.newKeySet();

  /** Whether a plan's result folder is complete, whatever has failed since. */
  volatile boolean resultStored;

  /** Whether its own folder has its base's plan, so that it does not need the base. */
  volatile boolean hasBasePlan;

  /** Whether it was adopted while its base, which may follow it here, had yet to end. */
  volatile boolean expectsBase;

  /** For one whose stored fingerprint is of an earlier version. */
  volatile @Nullable String recomputedFingerprint;

  private volatile long transfersOverAt = System.nanoTime();

  /** When its attempt reached its stage, by {@link System#nanoTime}. */
  volatile long stageReachedAt;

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

  long endedAt() {
    return requireNonNull(ending).epochMillis();
  }

  boolean discarded() {
    return writes.closed();
  }

  /** Notes that it, or its newest replan, has just moved between workers. */
  void transferred() {
    transfersOverAt = System.nanoTime() + TRANSFER_SPREAD.toNanos();
  }

  /** Whether the runs that go with it may still be on their way. */
  boolean amidTransfers() {
    return System.nanoTime() - transfersOverAt < 0;
  }

  boolean queued() {
    return !ended() && !running;
  }

  /** Whether it needs only a slot. */
  boolean ready() {
    Wait now = wait;
    return queued() && (now == null || now.timedOut() || cancelled);
  }

  @Nullable String lastSolver() {
    return solvers.isEmpty() ? null : solvers.get(solvers.size() - 1);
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
            id(),
            running ? State.RUNNING : State.QUEUED,
            progress,
            null,
            stored.base(),
            latest(),
            solver)
        : new RunStatus(
            id(), end.state(), end.progress(), end.end(), stored.base(), latest(), end.solver());
  }
}
