package org.headroom.runtime;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;

/** Named daemon threads, and their orderly end. */
public final class Threads {
  private static final long STOP_SECONDS = 10;

  private Threads() {}

  public static ThreadFactory named(String name) {
    return task -> {
      Thread thread = new Thread(task, "headroom-" + name);
      thread.setDaemon(true);
      return thread;
    };
  }

  public static Thread start(String name, Runnable task) {
    Thread thread = named(name).newThread(task);
    thread.start();
    return thread;
  }

  /** Interrupts a thread until it ends, since a library may swallow one interrupt. */
  public static void stop(Thread thread) {
    try {
      for (int tenths = 0; thread.isAlive() && tenths < 10 * STOP_SECONDS; tenths++) {
        thread.interrupt();
        thread.join(100);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Lets an executor finish its tasks for a while, then interrupts them. */
  public static void drain(ExecutorService executor) {
    executor.shutdown();
    try {
      executor.awaitTermination(STOP_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      executor.shutdownNow();
    }
  }
}
