package org.headroom.api.solver;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * A solver adapter. Where a scenario names none, the planner takes the one of highest {@link
 * #rank}. When the service goes, its engines must fail their calls with a {@link SolverException}.
 */
@ConsumerType
public interface Solver {
  /** The name in {@code solve.solver}, such as "highs". */
  String name();

  /** Higher is better. */
  default int rank() {
    return 0;
  }

  /** Starts an engine for one run. The caller closes it. */
  Engine start();
}
