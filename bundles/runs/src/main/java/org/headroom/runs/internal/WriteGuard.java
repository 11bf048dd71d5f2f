package org.headroom.runs.internal;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Keeps a discarded run's execution out of its folder, which may be another run's by then. */
final class WriteGuard {
  private int writers;
  private volatile boolean closed;

  /** Call {@link #end} afterwards, unless this throws. */
  synchronized void begin() throws IOException {
    if (closed) {
      throw new IOException("The run was discarded.");
    }
    writers++;
  }

  synchronized void end() {
    writers--;
    notifyAll();
  }

  interface Write {
    void run() throws IOException;
  }

  void write(Write write) throws IOException {
    begin();
    try {
      write.run();
    } finally {
      end();
    }
  }

  /** Refuses every write that has not begun. */
  synchronized void close() {
    closed = true;
  }

  boolean closed() {
    return closed;
  }

  /** Returns whether the writes that had begun ended in time. */
  synchronized boolean awaitIdle(Duration patience) {
    long deadline = System.nanoTime() + patience.toNanos();
    try {
      while (writers > 0 && deadline - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return writers == 0;
  }
}
