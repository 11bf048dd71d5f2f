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
 * One block with its commitment fixed, solved for any continuous builds and levels. It has a budget
 * for each limit: it pays the top of a price range for using more, and earns the bottom for using
 * less.
 */
final class CommittedBlock implements AutoCloseable {

  /** A solve's cut, the duals of its priced rows, and its dispatch if it is feasible. */
  @SuppressWarnings("ArrayRecordComponent")
  record Solved(Cut cut, double[] duals, @Nullable Dispatch dispatch) {}

  private final Backend backend;
  private final int index;
  private final Part part;
  private final double[] costs;
  private final Presolve.Reduced reduced;
  private final int[] pricedRows;

  /** Each link's column in the reduced program, or a negative number if it is fixed. */
  private final int[] links;

  /**
   * For each use, the first of its three columns: the budget, the amount over it and that under it.
   */
  private final int[] budgets;

  private final LinearProgram program;
  private final Lp lp;

  /**
   * The integer decisions are those of {@code fleet} and of {@code values}, which has all of the
   * block's columns.
   */
  CommittedBlock(
      Backend backend, Model model, int index, double[] fleet, double[] values, double penalty) {
    this.backend = backend;
    this.index = index;
    part = model.blocks().get(index);
    costs = part.program().cost().clone();
    Arrays.stream(part.columns(Span.Role.FORBIDDEN)).forEach(j -> costs[j] = penalty);
    reduced = reduce(model, fleet, values);
    pricedRows = Arrays.copyOf(reduced.rows(), model.pricedRows(index).length);
    links =
        part.links().stream()
            .mapToInt(link -> Arrays.binarySearch(reduced.columns(), link.column()))
            .toArray();
    ProgramBuilder builder = ProgramBuilder.of(reduced.program());
    budgets = part.uses().stream().mapToInt(use -> addBudget(builder, use)).toArray();
    program = builder.program();
    lp = new Lp(backend, program);
  }

  /** Rows with a free link are kept, so that presolve neither bounds nor removes that link. */
  private Presolve.Reduced reduce(Model model, double[] fleet, double[] values) {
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
    Rows rows = part.program().rows();
    IntStream linked =
        IntStream.range(0, rows.count())
            .filter(
                r ->
                    Arrays.stream(rows.column(), rows.start()[r], rows.start()[r + 1])
                        .anyMatch(free::get));
    BitSet lowersUse = Blocks.lowersUse(part);
    return Presolve.of(
        new LinearProgram(costs, lower, upper, rows),
        IntStream.concat(Arrays.stream(model.pricedRows(index)), linked).toArray(),
        j -> costs[j] >= 0 && !lowersUse.get(j) && !free.get(j));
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

  /** {@code budget} is indexed by the block's uses, and the range by the model's limits. */
  Solved solve(double[] fleet, double[] budget, ConvexCombination.PriceRange range) {
    double[] linkValues = Blocks.links(part, fleet);
    IntStream.range(0, links.length)
        .filter(i -> links[i] >= 0)
        .forEach(i -> lp.fix(links[i], linkValues[i]));
    double[] low = Blocks.prices(part, range.low());
    double[] high = Blocks.prices(part, range.high());
    double[] priced = program.cost().clone();
    for (int u = 0; u < budgets.length; u++) {
      lp.fix(budgets[u], budget[u]);
      priced[budgets[u] + 1] = high[u];
      priced[budgets[u] + 2] = -low[u];
    }
    lp.price(priced);
    Solution solution = lp.solve();
    if (!solution.hasValues()) {
      FeasibilityCut missed =
          FeasibilityCut.of(backend, program, index, budgets.length, links, linkValues);
      return new Solved(
          missed.cut(),
          missed.duals().length == 0
              ? new double[pricedRows.length]
              : Lp.pick(missed.duals(), pricedRows),
          null);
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
    return new Solved(cut, Lp.pick(solution.duals(), pricedRows), dispatch);
  }

  @Override
  public void close() {
    lp.close();
  }
}
