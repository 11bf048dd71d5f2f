package org.headroom.planner.internal.lp;

import java.util.Optional;
import org.headroom.api.solver.Engine;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Rows;
import org.headroom.api.solver.Session;
import org.headroom.api.solver.Solver;

/** An engine that a run's threads share. Once retired, it is closed by the last one to leave it. */
final class SharedEngine {
  final Solver solver;
  final Engine engine;
  private int calls;
  private volatile boolean retired;

  SharedEngine(Solver solver) {
    this.solver = solver;
    engine = solver.start();
  }

  /** An engine that has solved a trivial program, since one may fail only at its first call. */
  static Optional<SharedEngine> ifWorking(Solver solver) {
    double[] zero = {0};
    double[] one = {1};
    Rows row = new Rows(one, one, new int[] {0, 1}, new int[] {0}, one);
    SharedEngine started = null;
    try {
      started = new SharedEngine(solver);
      try (Session session = started.engine.load(new LinearProgram(one, zero, one, row))) {
        session.solve();
      }
      return Optional.of(started);
    } catch (RuntimeException | LinkageError broken) {
      if (started != null) {
        started.engine.close();
      }
      return Optional.empty();
    }
  }

  synchronized void enter() {
    calls++;
  }

  synchronized void leave() {
    if (--calls == 0 && retired) {
      engine.close();
    }
  }

  /** Interrupts the calls in progress. No new one may enter. */
  synchronized void retire() {
    retired = true;
    if (calls == 0) {
      engine.close();
    } else {
      engine.interrupt();
    }
  }

  /** If so, what a call returned may have been cut short. */
  boolean retired() {
    return retired;
  }
}
