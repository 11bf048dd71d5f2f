package org.headroom.planner.internal.subproblem;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.api.formulation.Span;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Solution;
import org.headroom.planner.internal.lp.Backend;
import org.headroom.planner.internal.lp.Dive;
import org.headroom.planner.internal.lp.Lp;
import org.headroom.planner.internal.lp.Presolve;
import org.headroom.planner.internal.lp.ProgramBuilder;
import org.headroom.planner.internal.lp.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * One block's linear program, with a budget for each limit that it uses. One solve gives a cut in
 * both the fleet and the budgets, whatever the number of limits.
 */
final class BlockLp implements AutoCloseable {
  /**
   * The cost that makes a plan curtail a surplus where burning it in losses is just as cheap. It is
   * a hundred times the solvers' tolerance.
   */
  private static final double TIE_BREAK = 1e-5;

  final Lp lp;
  private final Backend backend;
  private final int index;
  private final Part part;
  private final Presolve.Reduced reduced;
  private final int[] lossy;
  private final VariableBounds bounds;

  /** Each link's column in the reduced program, or a negative number if presolve removed it. */
  private final int[] links;

  /**
   * For each use, the first of its three columns: the budget, the amount over it and that under.
   */
  private final int[] budgets;

  /** The priced rows' positions among the rows that the solver has. */
  private final int[] pricedRows;

  private final int columns;

  /** The links and the prices of the limits that the solver's basis is optimal for, if any. */
  private @Nullable Allocation basisAt;

  /** Whether that basis is from a checkpoint, whose program may have been another. */
  private boolean restored;

  private double penalty = Double.NaN;
  private double[] costs = new double[0];
  private Solution last = Solution.none(Solution.Status.STOPPED, Double.NEGATIVE_INFINITY);

  private BlockLp(
      Backend backend, Part part, int index, Presolve.Reduced reduced, int[] lazy, int[] lossy) {
    this.backend = backend;
    this.part = part;
    this.index = index;
    this.reduced = reduced;
    this.lossy = lossy;
    LinearProgram program = reduced.program();
    links =
        part.links().stream()
            .mapToInt(link -> Arrays.binarySearch(reduced.columns(), link.column()))
            .toArray();
    bounds =
        new VariableBounds(
            program,
            Vectors.setOf(Arrays.stream(links).filter(j -> j >= 0)),
            Vectors.setOf(IntStream.concat(Arrays.stream(lazy), Arrays.stream(reduced.rows()))));
    int[] rows = bounds.remainingRows();
    pricedRows = Vectors.positions(reduced.rows(), rows);
    ProgramBuilder builder =
        ProgramBuilder.of(
            new LinearProgram(
                program.cost(),
                program.lower(),
                program.upper(),
                ProgramBuilder.pick(program.rows(), rows)));
    budgets = part.uses().stream().mapToInt(use -> addBudget(builder, use)).toArray();
    columns = program.columns() + 3 * budgets.length;
    lp = new Lp(backend, builder.program(), Vectors.positions(lazy, rows));
  }

  /** The block's linear relaxation. */
  static BlockLp relaxed(Backend backend, Model model, int index) {
    Part part = model.blocks().get(index);
    return new BlockLp(
        backend, part, index, Presolve.none(part.program()), model.slackRows(index), new int[0]);
  }

  /** For each of the block's columns, the value at which a request fixes it, or NaN. */
  static double[] fixedValues(Part part, Request.Redispatch request) {
    double[] fixed = Vectors.of(part.program().columns(), j -> Double.NaN);
    for (int j : part.columns(Span.Role.WHOLE)) {
      fixed[j] = Math.abs(Math.rint(request.commitment()[j]));
    }
    for (int i = 0; i < part.links().size(); i++) {
      if (Arrays.binarySearch(request.freeLinks(), i) < 0) {
        fixed[part.links().get(i).column()] = request.allocation().links()[i];
      }
    }
    return fixed;
  }

  /** What presolve leaves of the block with these {@link #fixedValues}. */
  static BlockLp committed(Backend backend, Model model, int index, double[] fixed) {
    Part part = model.blocks().get(index);
    LinearProgram program = part.program();
    Presolve.Reduced reduced =
        Presolve.of(
            new LinearProgram(
                program.cost(),
                Vectors.of(
                    fixed.length, j -> Double.isNaN(fixed[j]) ? program.lower()[j] : fixed[j]),
                Vectors.of(
                    fixed.length, j -> Double.isNaN(fixed[j]) ? program.upper()[j] : fixed[j]),
                program.rows()),
            model.pricedRows(index),
            Vectors.setOf(
                part.links().stream()
                    .mapToInt(Part.Link::column)
                    .filter(j -> Double.isNaN(fixed[j]))),
            Blocks.neverPays(part));
    return new BlockLp(backend, part, index, reduced, new int[0], model.lossyColumns(index));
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

  Reply solve(Allocation allocation) {
    return solve(allocation, Lp::solve);
  }

  /** Leaves out the lazy rows that the solver does not have yet. The cut is still valid. */
  Reply solveRoughly(Allocation allocation) {
    return solve(allocation, Lp::solveWithActiveRows);
  }

  private Reply solve(Allocation allocation, Function<Lp, Solution> solver) {
    approach(allocation);
    last =
        load(allocation)
            ? solver.apply(lp)
            : Solution.none(Solution.Status.INFEASIBLE, Double.POSITIVE_INFINITY);
    if (last.status() == Solution.Status.INFEASIBLE) {
      return FeasibilityCut.of(backend, reduced, index, links, allocation);
    }
    if (!last.hasValues()) {
      throw new IllegalStateException("The cost of block " + (index + 1) + " is unbounded below");
    }
    double[] slopes = bounds.withLinkCosts(last.reducedCosts());
    double[] prices =
        Vectors.of(
            budgets.length,
            u -> Vectors.clamp(-slopes[budgets[u]], allocation.low()[u], allocation.high()[u]));
    Dispatch dispatch = dispatch(last);
    basisAt = Allocation.atPrices(allocation.links(), prices, allocation.penalty());
    Cut cut =
        Cut.through(
            index,
            1,
            prices,
            dispatch.priced(prices),
            allocation.links(),
            Vectors.of(links.length, i -> links[i] < 0 ? 0 : slopes[links[i]]));
    return new Reply(cut, dispatch, Lp.pick(last.duals(), pricedRows));
  }

  /**
   * Moves the basis to the new links at the old prices. The budget rows are dense, and a pivot is
   * several times slower while one binds, or while costs and bounds have both changed.
   */
  private void approach(Allocation next) {
    Allocation from = basisAt;
    if (from == null || Arrays.equals(from.links(), next.links())) {
      return;
    }
    if (restored && load(Allocation.atPrices(from.links(), from.low(), next.penalty()))) {
      lp.solveWithActiveRows();
    }
    restored = false;
    boolean samePrices =
        Arrays.equals(from.low(), next.low()) && Arrays.equals(from.high(), next.high());
    if (!samePrices
        && load(
            new Allocation(
                next.links(), next.budgets(), from.low(), from.high(), next.penalty()))) {
      lp.solveWithActiveRows();
    }
  }

  /** Sets the program's bounds and costs. Returns false if the bounds alone are infeasible. */
  private boolean load(Allocation allocation) {
    IntStream.range(0, links.length)
        .filter(i -> links[i] >= 0)
        .forEach(i -> lp.fix(links[i], allocation.links()[i]));
    if (allocation.penalty() != penalty) {
      penalty = allocation.penalty();
      costs = Blocks.penalised(part, penalty);
      Arrays.stream(lossy).forEach(j -> costs[j] += TIE_BREAK);
    }
    double[] priced = Arrays.copyOf(Lp.pick(costs, reduced.columns()), columns);
    for (int u = 0; u < budgets.length; u++) {
      lp.fix(budgets[u], allocation.budgets()[u]);
      priced[budgets[u] + 1] = allocation.high()[u];
      priced[budgets[u] + 2] = -allocation.low()[u];
    }
    lp.price(priced);
    return bounds.applyTo(lp);
  }

  private Dispatch dispatch(Solution solution) {
    return Blocks.dispatch(part, costs, reduced.expand(solution.values()));
  }

  /** Rounds the relaxation's last solution, and leaves the program as it was. */
  Optional<Dispatch> dive(double tolerance, int choices) {
    List<Span> series =
        part.spans().stream().filter(span -> span.role() == Span.Role.WHOLE).toList();
    byte[] basis = lp.saveBasis();
    Optional<Solution> rounded =
        Double.isInfinite(tolerance) ? Dive.roundUp(lp, last, series) : Optional.empty();
    if (rounded.isEmpty()) {
      Solution relaxed = Double.isInfinite(tolerance) ? lp.solve() : last;
      rounded =
          relaxed.hasValues()
              ? new Dive(lp, relaxed, Dive.Thresholds.COMMITMENT, tolerance / choices).round(series)
              : rounded;
    }
    series.stream().flatMapToInt(Span::columns).forEach(lp::release);
    lp.startFrom(basis);
    return rounded.map(this::dispatch);
  }

  /** The basis that was last saved. */
  WarmStart warmStart() {
    double[] none = new double[0];
    return new WarmStart(
        lp.activeLazyRows(),
        lp.savedBasis(),
        basisAt == null ? none : basisAt.links(),
        basisAt == null ? none : basisAt.low());
  }

  /** A start that is for other links or limits is passed over. */
  void restore(WarmStart start) {
    if (start.basis().length > 0
        && start.links().length == links.length
        && start.prices().length == budgets.length) {
      lp.activateLazyRows(start.activeLazyRows());
      lp.startFrom(start.basis());
      basisAt = Allocation.atPrices(start.links(), start.prices(), 0);
      restored = true;
    }
  }

  long pivots() {
    return last.iterations();
  }

  /** Frees the solver's memory. A later solve loads the program again. */
  @Override
  public void close() {
    lp.close();
  }
}
