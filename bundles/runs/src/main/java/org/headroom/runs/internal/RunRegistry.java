package org.headroom.runs.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.headroom.api.plan.Progress;
import org.headroom.api.run.RunListener;
import org.headroom.api.run.RunStatus;
import org.headroom.api.run.Runs;
import org.headroom.runtime.Threads;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Every run in the order of its acceptance. A change goes to disk, then to the listeners. */
final class RunRegistry implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(RunRegistry.class);
  private static final Progress NO_PROGRESS = new Progress(0, "", "", null, null);

  private final RunStore store;
  private final Map<String, Run> runs = new LinkedHashMap<>();
  private final List<RunListener> listeners = new CopyOnWriteArrayList<>();
  private final ExecutorService herald =
      Executors.newSingleThreadExecutor(Threads.named("run-listeners"));
  private long sequence;

  RunRegistry(RunStore store) {
    this.store = store;
    for (Run run : store.load()) {
      runs.put(run.id(), run);
      sequence = run.stored.sequence();
    }
  }

  synchronized Optional<Run> find(@Nullable String id) {
    return Optional.ofNullable(runs.get(id));
  }

  synchronized List<Run> all() {
    return List.copyOf(runs.values());
  }

  synchronized long count(Predicate<Run> which) {
    return runs.values().stream().filter(which).count();
  }

  synchronized long nextSequence() {
    return ++sequence;
  }

  /** Adds a run that is already on disk, with what it must wait for. */
  synchronized void add(Run run, @Nullable Wait wait) {
    runs.put(run.id(), run);
    Ending ending = run.ending;
    if (ending == null) {
      setWait(run, wait);
    } else {
      RunLog.ended(run, ending);
    }
    announce(run);
  }

  /**
   * Marks the oldest run that can start as running. One that only has to store what it had found
   * before a cancel does not wait for a slot.
   */
  synchronized Optional<Run> start(int slots) {
    boolean free = count(run -> run.running) < slots;
    Optional<Run> next =
        runs.values().stream()
            .filter(run -> run.ready() && (free || (run.cancelled && run.interim != null)))
            .findFirst();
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
    if (run.queued() && Objects.equals(run.wait, expected) && run.equals(runs.get(run.id()))) {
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
    Ending ending = reached.orSolver(run.lastSolver());
    try {
      store.saveEnding(run.id(), ending);
    } catch (IOException e) {
      LOG.error(
          "Cannot store the end of run {}, and will try again: {}", run.id(), RunLog.describe(e));
      run.endingStored = false;
    }
    run.ending = ending;
    run.running = false;
    run.wait = null;
    run.scenario = null;
    run.interim = null;
    RunLog.ended(run, ending);
    announce(run);
  }

  /** Stores the ends that a full disk held up. */
  synchronized void catchUp() throws IOException {
    for (Run run : runs.values()) {
      if (!run.endingStored) {
        store.saveEnding(run.id(), requireNonNull(run.ending));
        run.endingStored = true;
      }
    }
  }

  synchronized void cancel(Run run) {
    if (run.cancelled || (run.ended() && !run.follows())) {
      return;
    }
    run.cancelled = true;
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
    return runs.values().stream()
        .anyMatch(
            other ->
                (!other.ended() && run.id().equals(other.stored.base()))
                    || (other.follows() && run.id().equals(other.latest())));
  }

  /** Deletes a run if it still meets a condition. */
  synchronized boolean remove(Run run, Predicate<Run> condition) throws IOException {
    if (!runs.containsKey(run.id()) || !condition.test(run)) {
      return false;
    }
    store.delete(run.id());
    runs.remove(run.id());
    return true;
  }

  /**
   * Deletes an ended run that nothing needs, once the listeners have heard all that came before.
   */
  void prune(Run run) {
    herald.execute(
        () -> {
          try {
            if (listeners.stream().noneMatch(listener -> listener.needs(run.id()))
                && remove(run, old -> !old.follows() && !builtOn(old))) {
              tell(listener -> listener.pruned(run.id()));
            }
          } catch (IOException e) {
            LOG.warn("Cannot prune run {}: {}", run.id(), RunLog.describe(e));
          }
        });
  }

  Runs.Watch watch(RunListener listener) {
    listeners.add(listener);
    return () -> listeners.remove(listener);
  }

  private void announce(Run run) {
    RunStatus status = run.status();
    if (!herald.isShutdown()) {
      herald.execute(() -> tell(listener -> listener.changed(status)));
    }
  }

  private void tell(Consumer<RunListener> news) {
    for (RunListener listener : listeners) {
      try {
        news.accept(listener);
      } catch (RuntimeException e) {
        LOG.warn("A listener failed: {}", RunLog.describe(e));
      }
    }
  }

  @Override
  public void close() {
    Threads.drain(herald);
  }
}
