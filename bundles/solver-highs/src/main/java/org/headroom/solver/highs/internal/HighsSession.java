package org.headroom.solver.highs.internal;

import java.util.Arrays;
import org.headroom.api.solver.Rows;
import org.headroom.api.solver.Session;
import org.headroom.api.solver.Solution;
import org.headroom.api.solver.SolverException;

/** A linear program that HiGHS re-solves from its last basis. */
final class HighsSession implements Session {
  private static final String PRICING = "simplex_dual_edge_weight_strategy";
  private static final String PERTURBATION = "dual_simplex_cost_perturbation_multiplier";
  private static final String PIVOTS = "simplex_iteration_limit";
  private static final int MIN_PIVOT_LIMIT = 2000;
  private static final int CHOOSE = -1;
  private static final int DEVEX = 1;
  private static final int PRIMAL_IF_FEASIBLE = 0;
  private static final int DUAL = 1;
  private static final int BASIC = 1;

  private final Instance highs;
  private final HighsLibrary api;
  private boolean warm;

  HighsSession(Instance highs) {
    this.highs = highs;
    api = highs.api;
  }

  @Override
  public void setBounds(int[] columns, double[] lower, double[] upper) {
    if (columns.length > 0) {
      Instance.check(
          "new bounds",
          api.changeColsBoundsBySet(highs.handle, columns.length, columns, lower, upper));
    }
  }

  @Override
  public void setCosts(int[] columns, double[] costs) {
    if (columns.length > 0) {
      Instance.check(
          "new costs", api.changeColsCostBySet(highs.handle, columns.length, columns, costs));
    }
  }

  @Override
  public void addRows(Rows rows) {
    if (rows.count() > 0) {
      Instance.check(
          "new rows",
          api.addRows(
              highs.handle,
              rows.count(),
              rows.lower(),
              rows.upper(),
              rows.value().length,
              rows.start(),
              rows.column(),
              rows.value()));
    }
  }

  @Override
  public Solution solve() {
    // Steepest edge wins on a cold start, but setting up its weights takes longer than a re-solve.
    highs.set(PRICING, warm ? DEVEX : CHOOSE);

    // New costs alone leave the basis feasible, and then the primal simplex needs far fewer pivots.
    highs.set("simplex_strategy", warm ? PRIMAL_IF_FEASIBLE : DUAL);
    // Every solve perturbs the costs anew, and a re-solve then pivots for that alone.
    highs.set(PERTURBATION, warm ? 0.01 : 1);
    // Pivots cost several times more without presolve, so a re-solve that runs long starts afresh.
    highs.set(
        PIVOTS,
        warm ? Math.max(MIN_PIVOT_LIMIT, api.getNumRow(highs.handle) / 3) : Integer.MAX_VALUE);
    int status = highs.run();
    highs.set(PIVOTS, Integer.MAX_VALUE);

    if (status == HighsLibrary.ITERATION_LIMIT) {
      status = coldSolve("presolve", "choose", "choose");
    }
    if (status != HighsLibrary.OPTIMAL && status != HighsLibrary.INFEASIBLE) {
      status = coldSolve("presolve", "off", "choose");
    }
    if (!conclusive(status)) {
      // The dual simplex gives up on very large costs, which the primal one takes.
      status = coldSolve("simplex_strategy", "4", "1");
    }
    if (!conclusive(status)) {
      status = coldSolve("solver", "ipm", "choose");
    }
    warm = true;
    return switch (status) {
      case HighsLibrary.OPTIMAL -> optimum();
      case HighsLibrary.INFEASIBLE ->
          Solution.none(Solution.Status.INFEASIBLE, Double.POSITIVE_INFINITY);
      case HighsLibrary.UNBOUNDED ->
          Solution.none(Solution.Status.UNBOUNDED, Double.NEGATIVE_INFINITY);
      default ->
          throw new SolverException("HiGHS could not solve a linear program: status " + status);
    };
  }

  private static boolean conclusive(int status) {
    return status == HighsLibrary.OPTIMAL
        || status == HighsLibrary.INFEASIBLE
        || status == HighsLibrary.UNBOUNDED;
  }

  /** A fallback for numerical trouble: drops the basis, and solves once with another setting. */
  private int coldSolve(String option, String value, String usual) {
    api.clearSolver(highs.handle);
    highs.set(PRICING, CHOOSE);
    highs.set("simplex_strategy", DUAL);
    highs.set(PERTURBATION, 1.0);
    highs.set(option, value);
    int status = highs.run();
    highs.set(option, usual);
    return status;
  }

  private Solution optimum() {
    double[] values = new double[api.getNumCol(highs.handle)];
    double[] reducedCosts = new double[values.length];
    double[] duals = new double[api.getNumRow(highs.handle)];
    api.getSolution(highs.handle, values, reducedCosts, null, duals);
    double objective = api.getObjectiveValue(highs.handle);
    return new Solution(
        Solution.Status.OPTIMAL,
        objective,
        objective,
        values,
        reducedCosts,
        duals,
        highs.intInfo("simplex_iteration_count"));
  }

  @Override
  public byte[] basis() {
    if (highs.intInfo("basis_validity") != 1) {
      return new byte[0];
    }
    int[] columns = new int[api.getNumCol(highs.handle)];
    int[] rows = new int[api.getNumRow(highs.handle)];
    api.getBasis(highs.handle, columns, rows);
    byte[] basis = new byte[columns.length + rows.length];
    for (int i = 0; i < basis.length; i++) {
      basis[i] = (byte) (i < columns.length ? columns[i] : rows[i - columns.length]);
    }
    return basis;
  }

  @Override
  public void startFrom(byte[] basis) {
    int[] columns = new int[api.getNumCol(highs.handle)];
    int[] rows = new int[api.getNumRow(highs.handle)];
    if (basis.length > columns.length && basis.length <= columns.length + rows.length) {
      Arrays.setAll(columns, i -> basis[i]);
      Arrays.setAll(
          rows, i -> columns.length + i < basis.length ? basis[columns.length + i] : BASIC);
      warm |= api.setBasis(highs.handle, columns, rows) != HighsLibrary.ERROR;
    }
  }

  @Override
  public void close() {
    highs.close();
  }
}
