package org.headroom.solver.ortools.internal;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.util.Arrays;
import java.util.List;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Rows;
import org.headroom.api.solver.Session;
import org.headroom.api.solver.Solution;
import org.headroom.api.solver.SolverException;

/** A linear program that GLOP re-solves from its last basis. */
final class GlopSession implements Session {
  /** Programs arrive scaled, and GLOP keeps its basis only while it leaves the matrix alone. */
  private static final String WARM =
      "use_dual_simplex:true allow_simplex_algorithm_change:true use_scaling:false perturb_costs_in_dual_simplex:true";

  private static final String SCALED_PRIMAL =
      "use_dual_simplex:false allow_simplex_algorithm_change:true use_scaling:true";

  /** Settings to try in turn after numerical trouble, each from a cold start. */
  private static final List<String> FALLBACKS =
      List.of(
          "use_dual_simplex:true",
          "use_dual_simplex:false",
          "use_dual_simplex:true solution_feasibility_tolerance:1e-4");

  /**
   * GLOP can cycle on a degenerate program. A solve that takes this many pivots for each row and
   * column counts as numerical trouble.
   */
  private static final int PIVOTS_EACH = 50;

  private final Loaded glop;

  GlopSession(LinearProgram program) {
    glop = new Loaded("GLOP", program, new int[0]);
  }

  @Override
  public void setBounds(int[] columns, double[] lower, double[] upper) {
    for (int i = 0; i < columns.length; i++) {
      glop.columns[columns[i]].setBounds(lower[i], upper[i]);
    }
  }

  @Override
  public void setCosts(int[] columns, double[] costs) {
    MPObjective objective = glop.solver.objective();
    for (int i = 0; i < columns.length; i++) {
      objective.setCoefficient(glop.columns[columns[i]], costs[i]);
    }
  }

  @Override
  public void addRows(Rows rows) {
    glop.add(rows);
  }

  @Override
  public Solution solve() {
    MPSolver.ResultStatus status = run(WARM);
    // Unscaled, GLOP can take a hard program for an infeasible one, and a bound may rest on the
    // answer.
    if (status == MPSolver.ResultStatus.INFEASIBLE) {
      status = run(SCALED_PRIMAL);
    }
    for (int fallback = 0; fallback < FALLBACKS.size() && !conclusive(status); fallback++) {
      glop.solver.reset();
      status = run(FALLBACKS.get(fallback));
    }
    return switch (status) {
      case OPTIMAL -> optimum();
      case INFEASIBLE -> Solution.none(Solution.Status.INFEASIBLE, Double.POSITIVE_INFINITY);
      case UNBOUNDED -> Solution.none(Solution.Status.UNBOUNDED, Double.NEGATIVE_INFINITY);
      default -> throw new SolverException("GLOP could not solve a linear program: " + status);
    };
  }

  private static boolean conclusive(MPSolver.ResultStatus status) {
    return status == MPSolver.ResultStatus.OPTIMAL || status == MPSolver.ResultStatus.INFEASIBLE;
  }

  private MPSolver.ResultStatus run(String settings) {
    MPSolverParameters parameters = new MPSolverParameters();
    parameters.setIntegerParam(
        MPSolverParameters.IntegerParam.PRESOLVE,
        MPSolverParameters.PresolveValues.PRESOLVE_OFF.swigValue());
    glop.solver.setSolverSpecificParametersAsString(
        settings
            + " max_number_of_iterations:"
            + PIVOTS_EACH * (100L + glop.solver.numVariables() + glop.solver.numConstraints()));
    try {
      return glop.solver.solve(parameters);
    } finally {
      parameters.delete();
    }
  }

  private Solution optimum() {
    double objective = glop.solver.objective().value();
    return new Solution(
        Solution.Status.OPTIMAL,
        objective,
        objective,
        glop.values(),
        Arrays.stream(glop.columns).mapToDouble(MPVariable::reducedCost).toArray(),
        Arrays.stream(glop.solver.constraints()).mapToDouble(MPConstraint::dualValue).toArray(),
        glop.solver.iterations());
  }

  @Override
  public void close() {
    glop.close();
  }
}
