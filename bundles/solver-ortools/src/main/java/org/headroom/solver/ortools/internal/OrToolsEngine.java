package org.headroom.solver.ortools.internal;

import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.headroom.api.solver.Engine;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Search;
import org.headroom.api.solver.Session;
import org.headroom.api.solver.Solution;
import org.headroom.solver.internal.Host;

/** The program of the child process: GLOP and SCIP behind the engine interface. */
public final class OrToolsEngine implements Engine {
  private final Set<MPSolver> searching = new HashSet<>();

  private OrToolsEngine() {}

  public static void main(String[] arguments) throws IOException {
    Host.serve(
        () -> {
          System.load(Path.of(arguments[0], System.mapLibraryName("jniortools")).toString());
          return new OrToolsEngine();
        });
  }

  @Override
  public Session load(LinearProgram program) {
    return new GlopSession(program);
  }

  @Override
  public Solution search(LinearProgram program, Search search) {
    if (search.whole().length == 0) {
      try (Session session = load(program)) {
        return session.solve();
      }
    }
    try (Loaded scip = new Loaded("SCIP", program, search.whole())) {
      if (search.start().length > 0) {
        scip.solver.setHint(scip.columns, search.start());
      }
      scip.solver.setSolverSpecificParametersAsString(
          "limits/absgap = "
              + search.absoluteGap()
              + "\nlimits/totalnodes = "
              + search.nodeLimit()
              + "\n");
      MPSolverParameters parameters = new MPSolverParameters();
      parameters.setDoubleParam(
          MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, search.relativeGap());
      // SCIP's default is too loose for a check to 0.01 MW.
      parameters.setDoubleParam(MPSolverParameters.DoubleParam.PRIMAL_TOLERANCE, 1e-7);
      synchronized (searching) {
        searching.add(scip.solver);
      }
      try {
        return answer(scip, scip.solver.solve(parameters));
      } finally {
        synchronized (searching) {
          searching.remove(scip.solver);
        }
        parameters.delete();
      }
    }
  }

  private static Solution answer(Loaded scip, MPSolver.ResultStatus status) {
    return switch (status) {
      case OPTIMAL -> found(scip, Solution.Status.OPTIMAL);
      case FEASIBLE -> found(scip, Solution.Status.STOPPED);
      case INFEASIBLE -> Solution.none(Solution.Status.INFEASIBLE, Double.POSITIVE_INFINITY);
      case UNBOUNDED -> Solution.none(Solution.Status.UNBOUNDED, Double.NEGATIVE_INFINITY);
      default -> Solution.none(Solution.Status.STOPPED, Double.NEGATIVE_INFINITY);
    };
  }

  private static Solution found(Loaded scip, Solution.Status status) {
    double objective = scip.solver.objective().value();
    double bound = scip.solver.objective().bestBound();
    return new Solution(
        status,
        objective,
        bound <= -1e20 ? Double.NEGATIVE_INFINITY : Math.min(bound, objective),
        scip.values(),
        new double[0],
        new double[0],
        0);
  }

  @Override
  public void interrupt() {
    synchronized (searching) {
      searching.forEach(MPSolver::interruptSolve);
    }
  }

  @Override
  public void close() {
    interrupt();
  }
}
