package org.headroom.runs.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

  /** Adds a run that is already on disk. */
  synchronized void add(Run run) {
    runs.put(run.id(), run);
    announce(run);
  }

  /** Marks the oldest run that can start as running. A replan waits for its base. */
  synchronized Optional<Run> start(int slots) {
    if (count(run -> run.running) >= slots) {
      return Optional.empty();
    }
    Optional<Run> next =
        runs.values().stream()
            .filter(run -> run.queued() && find(run.stored.base()).map(Run::ended).orElse(true))
            .findFirst();
    next.ifPresent(
        run -> {
          run.running = true;
          announce(run);
        });
    return next;
  }

  synchronized void progress(Run run, Progress progress) {
    if (run.running) {
      run.progress = progress;
      announce(run);
    }
  }

  synchronized void end(Run run, Ending ending) {
    try {
      store.saveEnding(run.id(), ending);
    } catch (IOException e) {
      LOG.error("Cannot store the end of run {}, and will try again: {}", run.id(), e.toString());
      run.endingStored = false;
    }
    run.ending = ending;
    run.running = false;
    LOG.info("Run {} ended: {}, {}", run.id(), ending.state(), ending.verdict());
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
      LOG.warn("Cannot store the cancel of run {}: {}", run.id(), e.toString());
    }
    if (run.queued()) {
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
      LOG.warn("Cannot store that the case of run {} changed: {}", run.id(), e.toString());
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
            LOG.warn("Cannot prune run {}: {}", run.id(), e.toString());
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
        LOG.warn("A listener failed", e);
      }
    }
  }

  @Override
  public void close() {
    Threads.drain(herald);
  }
}
