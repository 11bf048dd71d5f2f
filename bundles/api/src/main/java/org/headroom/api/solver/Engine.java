package org.headroom.api.solver;

import org.osgi.annotation.versioning.ConsumerType;

/** A running solver. Threads may use it at once, each on a session or a search of its own. */
@ConsumerType
public interface Engine extends AutoCloseable {
  /** Loads a program for repeated linear solves. */
  Session load(LinearProgram program);

  /** Solves a mixed-integer program on one thread. */
  Solution search(LinearProgram program, Search search);

  /** Makes every solve, present and future, return within three seconds with what it has. */
  void interrupt();

  /** Frees the engine and all its sessions. */
  @Override
  void close();
}
