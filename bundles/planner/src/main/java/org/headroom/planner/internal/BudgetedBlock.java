package org.headroom.planner.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.api.formulation.Span;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Rows;
import org.headroom.api.solver.Solution;
import org.jspecify.annotations.Nullable;

/**
 * One block with a budget for each limit. It pays the top of a price range for using more, and
 * earns the bottom for using less. So one solve gives a cut in both the fleet and the budgets,
 * whatever the number of limits.
 */
final class BudgetedBlock implements AutoCloseable {

  /**
   * A solve's cut, the duals of its priced rows if its commitment is fixed, and its dispatch if it
   * is feasible.
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Solved(Cut cut, double[] duals, @Nullable Dispatch dispatch) {}

  /**
   * The cost that makes a plan curtail a surplus where burning it in losses is just as cheap. It is
   * a hundred times the solvers' tolerance.
   */
  private static final double TIE_BREAK = 1e-5;

  private final Backend backend;
  private final int index;
  private final Part part;
  private final Presolve.Reduced reduced;
  private final boolean resident;
  private final int[] lossy;

  /** Each link's column in the reduced program, or a negative number if it is fixed. */
  private final int[] links;

  /**
   * For each use, the first of its three columns: the budget, the amount over it and that under it.
   */
  private final int[] budgets;

  private final LinearProgram program;
  private final Lp lp;

  private BudgetedBlock(
      Backend backend,
      Model model,
      int index,
      Presolve.Reduced reduced,
      int[] lazyRows,
      int[] lossy,
      boolean resident) {
    this.lossy = lossy;
    this.backend = backend;
    this.index = index;
    this.reduced = reduced;
    this.resident = resident;
    part = model.blocks().get(index);
    links =
        part.links().stream()
            .mapToInt(link -> Arrays.binarySearch(reduced.columns(), link.column()))
            .toArray();
    ProgramBuilder builder = ProgramBuilder.of(reduced.program());
    budgets = part.uses().stream().mapToInt(use -> addBudget(builder, use)).toArray();
    program = builder.program();
    lp = new Lp(backend, program, lazyRows);
  }

  /**
   * The block's linear relaxation. One that is not {@code resident} leaves the solver after each
   * solve.
   */
  static BudgetedBlock relaxed(Backend backend, Model model, int index, boolean resident) {
    LinearProgram program = model.blocks().get(index).program();
    Presolve.Reduced all =
        new Presolve.Reduced(
            program, IntStream.range(0, program.columns()).toArray(), new int[0], program.lower());
    return new BudgetedBlock(
        backend, model, index, all, model.slackRows(index), new int[0], resident);
  }

  /**
   * The block with the integer decisions of {@code fleet} and of {@code values}, which has all of
   * its columns.
   */
  static BudgetedBlock committed(
      Backend backend, Model model, int index, double[] fleet, double[] values, boolean resident) {
    Part part = model.blocks().get(index);
    double[] lower = part.program().lower().clone();
    double[] upper = part.program().upper().clone();
    int[] integers = model.fleet().columns(Span.Role.WHOLE, Span.Role.CALENDAR);
    BitSet free = new BitSet();
    for (Part.Link link : part.links()) {
      if (Arrays.binarySearch(integers, link.fleetColumn()) < 0) {
        free.set(link.column());
      } else {
        lower[link.column()] = Math.rint(fleet[link.fleetColumn()]);
        upper[link.column()] = lower[link.column()];
      }
    }
    for (int j : part.columns(Span.Role.WHOLE)) {
      lower[j] = Math.rint(values[j]);
      upper[j] = lower[j];
    }
    // Rows with a free link are kept, so that presolve neither bounds nor removes that link.
    Rows rows = part.program().rows();
    IntStream linked =
        IntStream.range(0, rows.count())
            .filter(
                r ->
                    Arrays.stream(rows.column(), rows.start()[r], rows.start()[r + 1])
                        .anyMatch(free::get));
    int[] priced = model.pricedRows(index);
    double[] costs = part.program().cost();
    BitSet lowersUse = Blocks.lowersUse(part);
    Presolve.Reduced reduced =
        Presolve.of(
            new LinearProgram(costs, lower, upper, rows),
            IntStream.concat(Arrays.stream(priced), linked).toArray(),
            j -> costs[j] >= 0 && !lowersUse.get(j) && !free.get(j));
    return new BudgetedBlock(
        backend,
        model,
        index,
        new Presolve.Reduced(
            reduced.program(),
            reduced.columns(),
            Arrays.copyOf(reduced.rows(), priced.length),
            reduced.fixed()),
        new int[0],
        model.lossyColumns(index),
        resident);
  }

  /** use − over + under = budget */
  private int addBudget(ProgramBuilder builder, Part.Use use) {
    double constant = use.constant();
    for (int i = 0; i < use.columns().length; i++) {
      int j = Arrays.binarySearch(reduced.columns(), use.columns()[i]);
      if (j < 0) {
        constant += use.factors()[i] * reduced.fixed()[use.columns()[i]];
      } else {
        builder.term(j, use.factors()[i]);
      }
    }
    int budget = builder.column(0, 0, 0);
    builder.term(budget, -1);
    builder.term(builder.column(0, 0, Double.POSITIVE_INFINITY), -1);
    builder.term(builder.column(0, 0, Double.POSITIVE_INFINITY), 1);
    builder.row(-constant, -constant);
    return budget;
  }

  private double[] costs(double penalty) {
    double[] costs = Blocks.penalised(part, penalty);
    Arrays.stream(lossy).forEach(j -> costs[j] += TIE_BREAK);
    return costs;
  }

  /** A solution that was found elsewhere, at the costs of this block. */
  Dispatch dispatch(double[] values, double penalty) {
    return Blocks.dispatch(part, costs(penalty), values);
  }

  /**
   * {@code budget} is indexed by the block's uses, and the range by the model's limits. The penalty
   * is on forbidden slack.
   */
  Solved solve(
      double[] fleet, double[] budget, ConvexCombination.PriceRange range, double penalty) {
    double[] linkValues = Blocks.links(part, fleet);
    IntStream.range(0, links.length)
        .filter(i -> links[i] >= 0)
        .forEach(i -> lp.fix(links[i], linkValues[i]));
    double[] low = Blocks.prices(part, range.low());
    double[] high = Blocks.prices(part, range.high());
    double[] costs = costs(penalty);
    double[] priced = Arrays.copyOf(Lp.pick(costs, reduced.columns()), program.columns());
    for (int u = 0; u < budgets.length; u++) {
      lp.fix(budgets[u], budget[u]);
      priced[budgets[u] + 1] = high[u];
      priced[budgets[u] + 2] = -low[u];
    }
    lp.price(priced);
    Solution solution = lp.solve();
    if (!resident) {
      unload();
    }
    if (solution.status() == Solution.Status.INFEASIBLE) {
      FeasibilityCut missed =
          FeasibilityCut.of(backend, program, index, budgets.length, links, linkValues);
      return new Solved(
          missed.cut(),
          missed.duals().length == 0
              ? new double[reduced.rows().length]
              : Lp.pick(missed.duals(), reduced.rows()),
          null);
    }
    if (!solution.hasValues()) {
      throw new IllegalStateException("The cost of block " + (index + 1) + " is unbounded below");
    }
    double[] reducedCosts = solution.reducedCosts();
    double[] prices =
        Vectors.of(budgets.length, u -> Vectors.clamp(-reducedCosts[budgets[u]], low[u], high[u]));
    Dispatch dispatch = Blocks.dispatch(part, costs, reduced.expand(solution.values()));
    Cut cut =
        Cut.through(
            index,
            1,
            prices,
            dispatch.priced(prices),
            linkValues,
            Vectors.of(links.length, i -> links[i] < 0 ? 0 : reducedCosts[links[i]]));
    return new Solved(cut, Lp.pick(solution.duals(), reduced.rows()), dispatch);
  }

  /** Frees the solver's memory, and keeps the basis for a later solve. */
  void unload() {
    lp.saveBasis();
    lp.close();
  }

  @Override
  public void close() {
    lp.close();
  }
}
