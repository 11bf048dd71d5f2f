package org.headroom.planner.internal.lp;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.headroom.api.solver.Solver;
import org.jspecify.annotations.Nullable;

/** The solvers that are deployed just now. */
public final class DeployedSolvers {
  private final List<Solver> solvers = new CopyOnWriteArrayList<>();

  public void add(Solver solver) {
    solvers.add(solver);
  }

  public void remove(Solver solver) {
    solvers.remove(solver);
  }

  public boolean has(Solver solver) {
    return solvers.contains(solver);
  }

  /** From the highest rank down. */
  public List<String> names() {
    return solvers.stream()
        .sorted(Comparator.comparingInt(Solver::rank).reversed())
        .map(Solver::name)
        .distinct()
        .toList();
  }

  /** The solver of that name or, with no name, the one of highest rank. */
  public Optional<Solver> find(@Nullable String name) {
    return solvers.stream()
        .filter(solver -> name == null || solver.name().equals(name))
        .max(Comparator.comparingInt(Solver::rank));
  }
}
