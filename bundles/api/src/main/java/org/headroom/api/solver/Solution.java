package org.headroom.api.solver;

/**
 * What a solver found.
 *
 * @param objective the cost of {@code values}
 * @param bound a proven lower bound on the optimum, or negative infinity
 * @param values empty where there is no solution
 * @param reducedCosts for an optimal linear solve; otherwise empty
 * @param duals for an optimal linear solve, the objective's change for each unit of a row's bound
 */
@SuppressWarnings("ArrayRecordComponent") // Vectors come from the solver without copies.
public record Solution(
    Status status,
    double objective,
    double bound,
    double[] values,
    double[] reducedCosts,
    double[] duals,
    long iterations) {
  /** Why the solver returned. */
  public enum Status {
    /** Solved, or within the gap of a search. */
    OPTIMAL,
    /** A limit or an interrupt came first. A search may still have values and a bound. */
    STOPPED,
    INFEASIBLE,
    UNBOUNDED
  }

  /** An answer with no values. */
  public static Solution none(Status status, double bound) {
    return new Solution(
        status, Double.POSITIVE_INFINITY, bound, new double[0], new double[0], new double[0], 0);
  }

  public boolean hasValues() {
    return objective < Double.POSITIVE_INFINITY;
  }
}
