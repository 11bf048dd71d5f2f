package org.headroom.planner.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.headroom.api.solver.Solver;
import org.headroom.planner.internal.lp.DeployedSolvers;

/** The solvers that a run has given work to, and why it changed them. */
public final class SolverHistory {
  private final List<Solver> used = new ArrayList<>();
  private boolean withdrawn;
  private boolean outranked;

  /** Notes that work goes to this solver from now on. */
  public synchronized void use(Solver solver, DeployedSolvers deployed) {
    if (!used.isEmpty()) {
      Solver previous = used.get(used.size() - 1);
      if (previous.equals(solver)) {
        return;
      }
      boolean remains = deployed.has(previous);
      outranked |= remains;
      withdrawn |= !remains;
    }
    used.add(solver);
  }

  public synchronized String last() {
    return used.get(used.size() - 1).name();
  }

  /** For the result of a run that had more than one. */
  synchronized Optional<String> warning() {
    if (used.size() < 2) {
      return Optional.empty();
    }
    String change =
        !outranked
            ? "A solver was withdrawn"
            : withdrawn
                ? "A solver was withdrawn, and a preferred one was deployed,"
                : "A preferred solver was deployed";
    List<String> names = used.stream().map(Solver::name).toList();
    return Optional.of(
        change + " during the run, which used in turn: " + String.join(", ", names) + ".");
  }
}
