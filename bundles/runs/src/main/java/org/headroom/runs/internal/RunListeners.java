package org.headroom.runs.internal;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.headroom.api.run.RunListener;
import org.headroom.api.run.RunStatus;
import org.headroom.api.run.Runs;
import org.headroom.runtime.Threads;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Calls the listeners in order, on a thread of its own. */
final class RunListeners implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(RunListeners.class);

  private final List<RunListener> listeners = new CopyOnWriteArrayList<>();
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(Threads.named("run-listeners"));
  private final AtomicBoolean pruning = new AtomicBoolean();

  Runs.Watch watch(RunListener listener) {
    listeners.add(listener);
    return () -> listeners.remove(listener);
  }

  /** Tells them the status that a run has now, unless it is discarded before their turn. */
  void announce(Run run) {
    RunStatus status = run.status();
    if (!thread.isShutdown()) {
      thread.execute(
          () ->
              tell(
                  listener -> {
                    if (!run.discarded()) {
                      listener.changed(status);
                    }
                  }));
    }
  }

  /**
   * Offers for deletion the runs that no listener needs, once they have heard all that came before.
   * It does nothing while an earlier call is pending.
   */
  void prune(List<Run> expired, Predicate<Run> delete) {
    if (expired.isEmpty() || pruning.getAndSet(true)) {
      return;
    }
    thread.execute(
        () -> {
          pruning.set(false);
          for (Run run : expired) {
            if (listeners.stream().noneMatch(listener -> listener.needs(run.id()))
                && delete.test(run)) {
              tell(listener -> listener.pruned(run.id()));
            }
          }
        });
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
    Threads.drain(thread);
  }
}
