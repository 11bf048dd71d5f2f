package org.headroom.planner.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.api.formulation.Span;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Solution;

/**
 * The master problem of {@link BudgetBenders}. It chooses the fleet and each block's budgets, in a
 * trust region.
 */
final class BudgetMaster implements AutoCloseable {

  /**
   * The next fleet and budgets to try, the cost that the cuts predict for them, and the limits'
   * duals.
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Step(double[] fleet, List<double[]> budgets, double cost, double[] prices) {}

  private static final double DUAL_TOLERANCE = 1e-9;

  private final Model model;
  private final Master master;
  private final MasterLp anywhere;
  private final MasterLp near;
  private final LinearProgram nearProgram;

  /**
   * For each limit, the column of its excess in {@link #near}. Those of its slack and its margin
   * follow.
   */
  private final int[] excess;

  private final BitSet fixed = new BitSet();

  BudgetMaster(Backend backend, Model model, Master master) {
    this.model = model;
    this.master = master;
    anywhere = new MasterLp(backend, model, master);
    ProgramBuilder builder = ProgramBuilder.of(master.program(List.of()));
    excess = new int[model.limits().size()];
    for (int k = 0; k < excess.length; k++) {
      // The limit is tightened by its slack and its margin, less its excess.
      builder.bound(master.marginColumn(k), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
      builder.term(master.marginColumn(k), 1);
      excess[k] = builder.column(0, 0, Double.POSITIVE_INFINITY);
      builder.term(excess[k], 1);
      builder.term(builder.column(0, 0, Double.POSITIVE_INFINITY), -1);
      builder.term(builder.column(0, 0, 0), -1);
      builder.row(0, 0);
    }
    nearProgram = builder.program();
    near = new MasterLp(backend, model, master, nearProgram);
  }

  /**
   * Fixes these columns at their nearest integers, frees all others, and tightens each limit by its
   * margin.
   */
  void fix(int[] columns, double[] fleet, double[] margins) {
    fixed.clear();
    Arrays.stream(columns).forEach(fixed::set);
    for (MasterLp each : List.of(anywhere, near)) {
      each.release();
      each.fixRounded(columns, fleet);
    }
    anywhere.tightenLimits(margins);
  }

  /**
   * The master with no trust region. It is a bound on every plan only while nothing is fixed or
   * tightened.
   *
   * <p>With few cuts it may be unbounded, which solvers handle badly. So it is solved in a very
   * wide box, and has no bound if a side of that box binds.
   */
  Solution solveAnywhere(PlanBlend.Point centre, double radius, double[] budgetRadii) {
    int[] boxed = restrict(anywhere.lp, centre, radius, budgetRadii);
    Solution solution = anywhere.solve();
    if (!solution.hasValues()) {
      Arrays.stream(boxed).forEach(anywhere.lp::release);
      return anywhere.solve();
    }
    return Arrays.stream(boxed).anyMatch(j -> boxBinds(j, solution.reducedCosts()[j]))
        ? Solution.none(Solution.Status.UNBOUNDED, Double.NEGATIVE_INFINITY)
        : solution;
  }

  private boolean boxBinds(int column, double reducedCost) {
    return reducedCost > DUAL_TOLERANCE
        ? anywhere.lp.lower(column) > nearProgram.lower()[column]
        : reducedCost < -DUAL_TOLERANCE && anywhere.lp.upper(column) < nearProgram.upper()[column];
  }

  /**
   * Sets the trust region. In it an excess over a limit costs the top of its range, and slack earns
   * the bottom.
   *
   * @param radius in the model's unit of power
   * @param budgetRadii for each limit, how far one block's budget may move
   */
  void centre(
      PlanBlend.Point centre,
      double radius,
      double[] budgetRadii,
      ConvexCombination.PriceRange range,
      double[] margins) {
    restrict(near.lp, centre, radius, budgetRadii);
    double[] costs = nearProgram.cost().clone();
    for (int k = 0; k < excess.length; k++) {
      costs[excess[k]] = range.high()[k];
      costs[excess[k] + 1] = -range.low()[k];
      near.lp.fix(excess[k] + 2, margins[k] / Master.UNIT);
    }
    near.lp.price(costs);
  }

  /** Keeps the free decisions and the budgets near a point, and returns their columns. */
  private int[] restrict(Lp lp, PlanBlend.Point centre, double radius, double[] budgetRadii) {
    IntStream.Builder columns = IntStream.builder();
    for (Span span : model.fleet().spans()) {
      if (span.role() != Span.Role.CONTINUOUS && span.size() > 0) {
        span.columns()
            .filter(j -> !fixed.get(j))
            .forEach(j -> columns.add(restrict(lp, j, centre.fleet()[j], radius / span.size())));
      }
    }
    for (int b = 0; b < model.blocks().size(); b++) {
      List<Part.Use> uses = model.blocks().get(b).uses();
      for (int u = 0; u < uses.size(); u++) {
        columns.add(
            restrict(
                lp,
                master.useColumn(b, u),
                centre.blocks().get(b).use()[u] / Master.UNIT,
                budgetRadii[uses.get(u).limit()] / Master.UNIT));
      }
    }
    return columns.build().toArray();
  }

  private int restrict(Lp lp, int column, double centre, double radius) {
    double low = nearProgram.lower()[column];
    double high = nearProgram.upper()[column];
    lp.bound(
        column,
        Vectors.clamp(centre - radius, low, high),
        Vectors.clamp(centre + radius, low, high));
    return column;
  }

  /** The best point in the trust region, if the fleet's rows allow any there. */
  Optional<Step> step() {
    Solution next = near.solve();
    return next.hasValues()
        ? Optional.of(
            new Step(
                master.fleet(next),
                budgets(next),
                master.cost(next.objective()),
                master.prices(next)))
        : Optional.empty();
  }

  /**
   * Searches the trust region, widened to the next integers, for integer builds. Nothing may be
   * fixed.
   */
  Solution searchNear(double[] fleet, double radius, double gap, int nodes) {
    near.setIntegerTrustRegion(fleet, Span.Role.WHOLE, radius);
    near.update();
    return near.tree().search(gap / Master.UNIT, Double.POSITIVE_INFINITY, nodes);
  }

  private List<double[]> budgets(Solution solution) {
    return IntStream.range(0, model.blocks().size())
        .mapToObj(
            b ->
                Vectors.of(
                    model.blocks().get(b).uses().size(),
                    u -> solution.values()[master.useColumn(b, u)] * Master.UNIT))
        .toList();
  }

  @Override
  public void close() {
    anywhere.close();
    near.close();
  }
}
