package org.headroom.planner.internal.master;

import java.util.List;
import org.headroom.api.solver.Search;
import org.headroom.api.solver.Solution;
import org.headroom.planner.internal.lp.Backend;
import org.headroom.planner.internal.lp.Lp;
import org.headroom.planner.internal.lp.Vectors;

/**
 * The master with no trust region. With no column fixed it is a relaxation of the entire MILP, so
 * it gives the lower bound.
 */
public final class RelaxedMaster implements AutoCloseable {

  private static final double DUAL_TOLERANCE = 1e-9;

  private final Backend backend;
  private final MasterProblem master;
  private final List<Coordinate> coordinates;
  private final MasterLp loaded;
  private final BranchAndBound tree;

  RelaxedMaster(Backend backend, MasterProblem master, List<Coordinate> coordinates) {
    this.backend = backend;
    this.master = master;
    this.coordinates = coordinates;
    loaded = new MasterLp(backend, master, master.program(List.of()));
    tree = BranchAndBound.overBuilds(loaded.lp(), master.model().fleet());
  }

  /**
   * Solves under a restriction, with its columns fixed as in a fleet.
   *
   * <p>With few cuts the master may be unbounded, which solvers handle badly. So it is solved in a
   * very wide box around an iterate, and has no bound if a side of that box binds.
   */
  public Solution solve(Restriction restriction, double[] fleet, Iterate centre) {
    restrict(restriction, fleet);
    Lp lp = loaded.lp();
    double[] lower = Vectors.of(coordinates.size(), i -> lp.lower(coordinates.get(i).column()));
    double[] upper = Vectors.of(coordinates.size(), i -> lp.upper(coordinates.get(i).column()));
    for (int i = 0; i < lower.length; i++) {
      Coordinate each = coordinates.get(i);
      double middle = each.value().applyAsDouble(centre);
      lp.bound(
          each.column(),
          Vectors.clamp(middle - TrustRegion.WIDEST_RADIUS / each.size(), lower[i], upper[i]),
          Vectors.clamp(middle + TrustRegion.WIDEST_RADIUS / each.size(), lower[i], upper[i]));
    }
    Solution solution = lp.solve();
    boolean boxBinds = false;
    for (int i = 0; i < lower.length; i++) {
      int j = coordinates.get(i).column();
      double slope = solution.hasValues() ? solution.reducedCosts()[j] : 0;
      boxBinds |= slope > DUAL_TOLERANCE && lp.lower(j) > lower[i];
      boxBinds |= slope < -DUAL_TOLERANCE && lp.upper(j) < upper[i];
      lp.bound(j, lower[i], upper[i]);
    }
    if (boxBinds) {
      return Solution.none(Solution.Status.UNBOUNDED, Double.NEGATIVE_INFINITY);
    }
    return solution.hasValues() ? solution : lp.solve();
  }

  /** Solves with these columns fixed as in a fleet, once the cuts are enough to bound the cost. */
  public Solution solve(int[] fixed, double[] fleet) {
    restrict(Restriction.fixing(fixed), fleet);
    return loaded.lp().solve();
  }

  /**
   * Continues branch and bound for integer builds, until it has a solution within the tolerance or
   * its bound reaches the target. Both are in the model's unit of cost.
   */
  public Solution searchBuilds(double tolerance, double target, int nodes) {
    restrict(Restriction.NONE, new double[0]);
    return tree.search(tolerance / MasterProblem.UNIT, master.objective(target), nodes);
  }

  /**
   * Hands the master to the MILP solver, with these columns integer. It starts from a fleet if that
   * is integer too.
   */
  public Solution searchInSolver(int[] integers, double tolerance, int nodes, double[] start) {
    return backend.searchOrStop(
        master.program(master.cuts()),
        new Search(
            integers,
            0,
            tolerance / MasterProblem.UNIT,
            nodes,
            Vectors.areIntegers(start, integers) ? solve(integers, start).values() : new double[0],
            true));
  }

  /** It also gives the LP the latest cuts. */
  private void restrict(Restriction restriction, double[] fleet) {
    Lp lp = loaded.lp();
    loaded.fixOnly(restriction.fixed(), fleet);
    for (int k = 0; k < master.model().limits().size(); k++) {
      lp.fix(master.marginColumn(k), restriction.margin(k) / MasterProblem.UNIT);
    }
  }

  @Override
  public void close() {
    loaded.close();
  }
}
