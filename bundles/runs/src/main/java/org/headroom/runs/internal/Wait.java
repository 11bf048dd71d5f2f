package org.headroom.runs.internal;

import java.util.function.BooleanSupplier;
import org.headroom.api.plan.AbsentSolver;
import org.jspecify.annotations.Nullable;

/**
 * What a queued run waits for, other than its turn.
 *
 * @param phase for its status, such as "waiting for a planner"
 * @param lasts whether the cause is still there
 * @param slow whether asking that reads the run's case
 * @param solver present if that is what it waits for
 * @param since by {@link System#nanoTime}
 */
record Wait(
    String phase, BooleanSupplier lasts, boolean slow, @Nullable AbsentSolver solver, long since) {
  static Wait of(String phase, BooleanSupplier lasts) {
    return new Wait(phase, lasts, false, null, System.nanoTime());
  }

  static Wait of(AbsentSolver solver, BooleanSupplier samePlanner) {
    return new Wait(
        "waiting for " + solver.describe(),
        () -> samePlanner.getAsBoolean() && solver.stillAbsent(),
        false,
        solver,
        System.nanoTime());
  }

  static Wait ofLoading(String phase, BooleanSupplier lasts) {
    return new Wait(phase, lasts, true, null, System.nanoTime());
  }

  String detail() {
    return solver == null ? "" : solver.alternatives();
  }

  /** Whether it has used up the run's time limit. Only a wait for a solver counts towards that. */
  boolean timedOut() {
    return solver != null && (System.nanoTime() - since) / 1e9 >= solver.secondsLeft();
  }
}
