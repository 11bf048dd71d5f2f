package org.headroom.runs.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.headroom.api.plan.Progress;
import org.headroom.api.run.RunListener;
import org.headroom.api.run.Runs;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Every run in the order of its acceptance. A change goes to disk, then to the listeners. */
final class RunRegistry implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(RunRegistry.class);
  private static final Progress NO_PROGRESS = new Progress(0, "", "", null, null);

  private final RunStore store;
  private final RunIndex runs = new RunIndex();
  private final RunListeners listeners = new RunListeners();

  /** The runs whose ends a full disk has kept from being stored. */
  private final Set<Run> unstoredEnds = new LinkedHashSet<>();

  private long sequence;

  RunRegistry(RunStore store) {
    this.store = store;
    for (Run run : store.load()) {
      runs.put(run);
      sequence = run.stored.sequence();
    }
  }

  synchronized Optional<Run> find(@Nullable String id) {
    return runs.find(id);
  }

  synchronized List<Run> all() {
    return List.copyOf(runs.all());
  }

  /** The runs that have not ended, oldest first. */
  synchronized List<Run> open() {
    return List.copyOf(runs.open());
  }

  synchronized List<Run> followers() {
    return List.copyOf(runs.followers());
  }

  /** The replans of a follower that are on this worker, newest first. */
  synchronized List<Run> replansOf(Run follower) {
    ToIntFunction<Run> number = run -> Following.numberOf(run.stored, follower.id());
    return runs.all().stream()
        .filter(run -> number.applyAsInt(run) > 0)
        .sorted(Comparator.comparingInt(number).reversed())
        .toList();
  }

  synchronized List<Run> expired(int most, long beforeEpochMillis) {
    return runs.expired(most, beforeEpochMillis);
  }

  /** Counts among the runs that have not ended. */
  synchronized long count(Predicate<Run> which) {
    return runs.open().stream().filter(which).count();
  }

  synchronized RunSnapshot snapshot(Run run) {
    Run base = find(run.stored.base()).filter(Run::ended).orElse(null);
    return new RunSnapshot(run.ending, run.following, run.cancelled, basePending(run), base);
  }

  /** Whether a run has to wait for its base to end, or to arrive. */
  synchronized boolean basePending(Run run) {
    if (run.hasBasePlan || run.ended()) {
      return false;
    }
    Run base = find(run.stored.base()).orElse(null);
    if (base == null) {
      return run.expectsBase && run.amidTransfers();
    }
    // Only a base that came later can wait for its own replan, and it is then a namesake.
    return !base.ended()
        && !(base.stored.sequence() > run.stored.sequence() && buildsOn(base, run));
  }

  private boolean buildsOn(Run run, Run ancestor) {
    return Stream.iterate(
            find(run.stored.base()),
            Optional::isPresent,
            at -> find(at.orElseThrow().stored.base()))
        .limit(runs.open().size())
        .anyMatch(Optional.of(ancestor)::equals);
  }

  synchronized long nextSequence() {
    return ++sequence;
  }

  /** Adds a run that is already on disk, with what it must wait for. */
  synchronized void add(Run run, @Nullable Wait wait) {
    runs.put(run);
    if (!run.ended()) {
      setWait(run, wait);
    }
    announce(run);
  }

  /**
   * Adds a follower's replan, and counts it in the same step. So no listener that has heard of the
   * replan can make a copy of the follower that lacks its number.
   *
   * @return false, and nothing is added, if the follower has stopped following or has gone
   */
  synchronized boolean addReplan(Run run, @Nullable Wait wait, Run follower, long readAt) {
    if (!runs.holds(follower) || !follower.follows()) {
      return false;
    }
    LOG.info("Run {} accepted", run.id());
    Optional.ofNullable(run.ending).ifPresent(rejected -> RunLog.ended(run, rejected));
    add(run, wait);
    int number = Following.numberOf(run.stored, follower.id());
    follow(follower, before -> new Following(number, follower.changedAt != readAt));
    return true;
  }

  /** Adds a run from another worker, where a follower may have been copied before its replan. */
  synchronized void addAdopted(Run run, @Nullable Wait wait) {
    add(run, wait);
    if (run.follows()) {
      replansOf(run).stream().findFirst().ifPresent(newest -> countReplan(run, newest));
    }
    runs.followers().forEach(follower -> countReplan(follower, run));
  }

  private void countReplan(Run follower, Run replan) {
    int number = Following.numberOf(replan.stored, follower.id());
    if (number > follower.following.replans()) {
      follow(follower, before -> new Following(number, before.stale()));
    }
  }

  synchronized void moveToBack(Run run) {
    runs.moveToBack(run);
  }

  /** Marks the next run that can start as running. */
  synchronized Optional<Run> start(int slots) {
    Optional<Run> next = new Slots(slots, runs.open()).next();
    next.ifPresent(
        run -> {
          Wait over = run.wait;
          if (over != null && over.timedOut()) {
            run.timedOut.add(over.phase());
          }
          setWait(run, null);
          run.running = true;
          RunLog.started(run);
          announce(run);
        });
    return next;
  }

  /** Puts a running run back in its place in the queue, and frees its slot. */
  synchronized void suspend(Run run, @Nullable Wait wait) {
    if (!runs.holds(run)) {
      return;
    }
    if (run.cancelled && run.interim == null) {
      end(run, Ending.cancelled());
      return;
    }
    setWait(run, wait);
    run.solver = null;
    run.running = false;
    announce(run);
  }

  /** Changes what a queued run waits for, unless that is no longer {@code expected}. */
  synchronized void await(Run run, @Nullable Wait expected, @Nullable Wait next) {
    if (run.queued() && Objects.equals(run.wait, expected) && runs.holds(run)) {
      Progress before = run.progress;
      setWait(run, next);
      if (!Objects.equals(before, run.progress)) {
        announce(run);
      }
    }
  }

  /** The status keeps the cost and bound that the run had reached. */
  private static void setWait(Run run, @Nullable Wait wait) {
    Wait before = run.wait;
    if (wait != null && (before == null || !before.phase().equals(wait.phase()))) {
      RunLog.waits(run, wait);
    }
    run.wait = wait;
    Progress last = Objects.requireNonNullElse(run.progress, NO_PROGRESS);
    String phase = wait == null ? "resuming" : wait.phase();
    String detail = wait == null ? "" : wait.detail();
    run.progress =
        wait == null && last.seconds() == 0
            ? null
            : new Progress(last.seconds(), phase, detail, last.bestCostUsd(), last.lowerBoundUsd());
  }

  synchronized void solverChanged(Run run, @Nullable String solver) {
    if (!run.running || Objects.equals(run.solver, solver)) {
      return;
    }
    String last = run.lastSolver();
    if (solver != null && !solver.equals(last)) {
      run.solvers.add(solver);
      if (last != null) {
        RunLog.switched(run, last, solver);
      }
    }
    run.solver = solver;
    announce(run);
  }

  synchronized void progress(Run run, Progress progress) {
    if (run.running) {
      run.progress = progress;
      announce(run);
    }
  }

  synchronized void end(Run run, Ending reached) {
    if (!runs.holds(run)) {
      return;
    }
    Ending ending = reached.orSolver(run.lastSolver());
    try {
      store.saveEnding(run.id(), ending);
    } catch (IOException e) {
      LOG.error(
          "Cannot store the end of run {}, and will try again: {}", run.id(), RunLog.describe(e));
      unstoredEnds.add(run);
    }
    run.ending = ending;
    run.running = false;
    run.wait = null;
    run.scenario = null;
    run.interim = null;
    runs.put(run);
    RunLog.ended(run, ending);
    announce(run);
  }

  /** Stores the ends that a full disk held up. */
  synchronized void catchUp() throws IOException {
    unstoredEnds.removeIf(run -> !runs.holds(run));
    for (Run run : List.copyOf(unstoredEnds)) {
      store.saveEnding(run.id(), requireNonNull(run.ending));
      unstoredEnds.remove(run);
    }
  }

  synchronized void cancel(Run run) {
    if (!runs.holds(run) || run.cancelled || (run.ended() && !run.follows())) {
      return;
    }
    run.cancelled = true;
    runs.put(run);
    try {
      store.saveCancel(run.id());
    } catch (IOException e) {
      LOG.warn("Cannot store the cancel of run {}: {}", run.id(), RunLog.describe(e));
    }
    if (run.queued() && run.interim == null) {
      end(run, Ending.cancelled());
    }
    find(run.latest()).ifPresent(this::cancel);
  }

  synchronized void follow(Run run, UnaryOperator<Following> change) {
    if (!runs.holds(run)) {
      return;
    }
    Following before = run.following;
    run.following = change.apply(before);
    try {
      if (!run.following.equals(before)) {
        store.saveFollowing(run.id(), run.following);
      }
    } catch (IOException e) {
      LOG.warn("Cannot store that the case of run {} changed: {}", run.id(), RunLog.describe(e));
    }
    if (run.following.replans() != before.replans()) {
      announce(run);
    }
  }

  /** Whether a run that is not over, or one that follows its case, builds on this one. */
  synchronized boolean builtOn(Run run) {
    return runs.open().stream().anyMatch(other -> run.id().equals(other.stored.base()))
        || runs.followers().stream().anyMatch(other -> run.id().equals(other.latest()));
  }

  /** Deletes a run if it still meets a condition. */
  synchronized boolean remove(Run run, Predicate<Run> condition) throws IOException {
    if (!runs.holds(run) || !condition.test(run)) {
      return false;
    }
    store.delete(run.id());
    runs.remove(run);
    return true;
  }

  /** Forgets a run, frees its slot and tells it to stop. Its folder is for the caller to remove. */
  synchronized Optional<Run> discard(String id) {
    Run run = find(id).orElse(null);
    if (run == null) {
      return Optional.empty();
    }
    run.writes.close();
    run.running = false;
    runs.remove(run);
    for (Run other : runs.open()) {
      if (id.equals(other.stored.base())) {
        other.expectsBase = false;
        keepBasePlan(other, run);
      }
    }
    for (Run follower : runs.followers()) {
      if (id.equals(follower.latest())) {
        follower.transferred();
        follower.changedAt = System.nanoTime();
        follow(follower, before -> new Following(before.replans(), true));
      }
    }
    return Optional.of(run);
  }

  private void keepBasePlan(Run run, Run base) {
    try {
      store.keepBasePlan(run, base);
    } catch (IOException e) {
      LOG.warn("Run {} loses the plan of its base: {}", run.id(), RunLog.describe(e));
    }
  }

  /** Deletes those of these ended runs that nothing needs. */
  void prune(List<Run> expired) {
    listeners.prune(
        expired,
        run -> {
          try {
            return remove(run, old -> !old.follows() && !builtOn(old));
          } catch (IOException e) {
            LOG.warn("Cannot prune run {}: {}", run.id(), RunLog.describe(e));
            return false;
          }
        });
  }

  Runs.Watch watch(RunListener listener) {
    return listeners.watch(listener);
  }

  private void announce(Run run) {
    listeners.announce(run);
  }

  @Override
  public void close() {
    listeners.close();
  }
}
