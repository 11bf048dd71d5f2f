package org.headroom.api.plan;

import java.io.IOException;
import java.io.Writer;
import java.util.Optional;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Study;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/** Finds a plan and proves its gap. Several runs may go on at once. */
@ConsumerType
public interface Planner {
  /**
   * Blocks until the run ends. It waits for a solver while none that suits is deployed, within the
   * study's time limit, unless the monitor {@linkplain PlanMonitor#waitsFor declines}.
   *
   * @param start a checkpoint of this study or of a similar one
   * @throws org.headroom.api.solver.SolverException if a solver crashes or runs out of memory
   * @throws UnboundedException if building more lowers the cost without limit
   */
  Outcome plan(Study study, @Nullable Checkpoint start, PlanMonitor monitor);

  /**
   * Checks, without planning, that the cost has a lower limit. It uses a solver only where
   * arithmetic leaves a doubt.
   *
   * @throws UnboundedException if it finds that there is none
   */
  default void requireBounded(Study study) {}

  /**
   * The solver that a run with these settings would have to wait for just now. It is empty if there
   * is none, or if the planner cannot say.
   */
  default Optional<AbsentSolver> absentSolver(Scenario.Solve settings) {
    return Optional.empty();
  }

  /** Writes the full MILP in free MPS format, with its objective in dollars a year. */
  void export(Study study, Writer mps) throws IOException;
}
