package org.headroom.solver.internal;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one process between runs for a short time, since starting one costs more than a small run
 * does.
 */
final class IdleChild implements AutoCloseable {
  private final Duration lifetime;
  private @Nullable Child child;
  private long turn;
  private boolean closed;

  IdleChild(Duration lifetime) {
    this.lifetime = lifetime;
  }

  /** Keeps the process of a run that has ended in good order, or else ends it. */
  void offer(Child used) {
    if (!(used.reset() && keep(used))) {
      used.close();
    }
  }

  private synchronized boolean keep(Child used) {
    if (closed || child != null) {
      return false;
    }
    child = used;
    long kept = ++turn;
    CompletableFuture.delayedExecutor(lifetime.toMillis(), TimeUnit.MILLISECONDS, Runnable::run)
        .execute(() -> expire(kept));
    return true;
  }

  private synchronized void expire(long kept) {
    if (turn == kept) {
      discard();
    }
  }

  /** The idle process, if there is one and it still answers. */
  synchronized Optional<Child> take() {
    if (child != null && !child.reset()) {
      discard();
    }
    Optional<Child> taken = Optional.ofNullable(child);
    child = null;
    return taken;
  }

  synchronized void discard() {
    if (child != null) {
      child.close();
      child = null;
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    discard();
  }
}
