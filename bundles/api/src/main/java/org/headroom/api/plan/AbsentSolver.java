package org.headroom.api.plan;

import java.util.List;
import java.util.function.Supplier;
import org.headroom.api.input.Fault;
import org.jspecify.annotations.Nullable;

/** A solver that a run needs, and that was not deployed when the planner looked for it. */
public final class AbsentSolver {
  private final @Nullable String name;
  private final double secondsLeft;
  private final Supplier<List<String>> deployed;

  /** {@code deployed} gives the names of the planner's solvers at the time of each call. */
  public AbsentSolver(@Nullable String name, double secondsLeft, Supplier<List<String>> deployed) {
    this.name = name;
    this.secondsLeft = secondsLeft;
    this.deployed = deployed;
  }

  /** The name in {@code solve.solver}, or null if any solver would do. */
  public @Nullable String name() {
    return name;
  }

  /** What was left of the run's time limit. It is infinite if there is no limit. */
  public double secondsLeft() {
    return secondsLeft;
  }

  /** Whether it has yet to be deployed. */
  public boolean stillAbsent() {
    List<String> now = deployed.get();
    return name == null ? now.isEmpty() : !now.contains(name);
  }

  /** Such as "the solver scip", or "a solver". */
  public String describe() {
    return name == null ? "a solver" : "the solver " + name;
  }

  /** A sentence that lists the solvers that are deployed now. */
  public String alternatives() {
    List<String> now = deployed.get();
    return now.isEmpty()
        ? "No solver is deployed."
        : "The solvers are: " + String.join(", ", now) + ".";
  }

  /** The mistake in the input, for a caller that cannot wait. */
  public Fault fault() {
    String problem = name == null ? "" : "There is no solver \"" + name + "\". ";
    String remedy =
        deployed.get().isEmpty()
            ? "Add a solver's bundle, such as org.headroom.solver.highs."
            : "Name one of them, or leave solve.solver out to take the best.";
    return new Fault("scenario", 0, "solve.solver", problem + alternatives(), remedy);
  }
}
