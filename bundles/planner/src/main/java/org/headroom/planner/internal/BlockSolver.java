package org.headroom.planner.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.api.formulation.Span;
import org.headroom.api.solver.Solution;
import org.jspecify.annotations.Nullable;

/** One block's linear program, solved for a given fleet with the limits priced into its costs. */
final class BlockSolver implements AutoCloseable {
  final int index;
  final Part part;
  final Lp lp;

  private final Backend backend;
  private final boolean resident;
  private final int[] links;
  private final int[] forbidden;
  private final List<Solved> solved = new ArrayList<>();
  private final BasisCache basisCache = new BasisCache();
  private double[] costs;
  private double[] at = new double[0];
  private double @Nullable [] pricedAt;
  private long effort;
  private @Nullable String fingerprint;

  /** A relaxed solve: how the block ran, and the cut that it proves. */
  private record Solved(@Nullable Dispatch dispatch, Cut cut) {}

  /** A basis, with the slack rows given, the links and the prices that it is for. */
  @SuppressWarnings("ArrayRecordComponent")
  record Position(int[] given, byte[] basis, double[] links, double[] prices) {}

  /** A block that is not {@code resident} leaves the solver's memory whenever it is parked. */
  BlockSolver(Backend backend, Model model, int index, boolean resident) {
    this.backend = backend;
    this.index = index;
    part = model.blocks().get(index);
    this.resident = resident;
    lp = new Lp(backend, part.program(), model.slackRows(index));
    links = part.links().stream().mapToInt(Part.Link::column).toArray();
    forbidden = part.columns(Span.Role.FORBIDDEN);
    costs = part.program().cost();
  }

  /** Prices forbidden slack. That relaxes the model, so cuts stay true at any penalty. */
  void penalise(double penalty) {
    costs = part.program().cost().clone();
    Arrays.stream(forbidden).forEach(j -> costs[j] = penalty);
    solved.clear();
  }

  /** The pivots of its last pass, so that the dearest blocks can start first. */
  long effort() {
    return effort;
  }

  String fingerprint() {
    if (fingerprint == null) {
      fingerprint = Fingerprint.of(part);
    }
    return fingerprint;
  }

  boolean sameLinks(double[] fleet, double[] other) {
    return Arrays.equals(Blocks.links(part, fleet), Blocks.links(part, other));
  }

  Position position() {
    return new Position(
        lp.given(), lp.savedBasis(), at, Objects.requireNonNullElse(pricedAt, new double[0]));
  }

  void takeUp(Position old) {
    lp.give(old.given());
    lp.startFrom(old.basis());
    if (old.prices().length == part.uses().size()) {
      price(old.prices());
    }
  }

  /**
   * Takes up the position of a program that has since changed, and solves there, so that the change
   * and the fleet's move are followed one at a time. Returns whether that beat a solve from
   * nothing.
   */
  boolean adapt(Position old) {
    if (old.links().length != links.length || old.basis().length == 0) {
      return false;
    }
    takeUp(old);
    link(old.links());
    effort = lp.solve().iterations();
    park();
    return effort < part.program().rows().count() / 10;
  }

  void place(double[] fleet) {
    link(Blocks.links(part, fleet));
  }

  private void link(double[] values) {
    if (!Arrays.equals(values, at)) {
      solved.clear();
    }
    at = values;
    for (int i = 0; i < links.length; i++) {
      lp.fix(links[i], at[i]);
    }
  }

  void price(double[] prices) {
    lp.price(Blocks.priced(part, costs, prices));
    pricedAt = prices;
  }

  Dispatch dispatch(double[] values) {
    return Blocks.dispatch(part, costs, values);
  }

  /** Solves at each set of prices not yet tried with this fleet, and returns the new cuts. */
  List<Cut> relax(double[] fleet, List<double[]> priceSets) {
    place(fleet);
    List<Cut> cuts = new ArrayList<>();
    effort = 0;
    List<double[]> left = new ArrayList<>(priceSets);
    while (!left.isEmpty()) {
      double[] from = pricedAt == null ? left.get(0) : pricedAt;
      double[] prices =
          Collections.min(left, Comparator.comparingDouble(next -> Vectors.distance(next, from)));
      left.remove(prices);
      if (solved.stream()
          .noneMatch(old -> old.dispatch() == null || Arrays.equals(old.cut().prices(), prices))) {
        Solved next = relax(prices);
        solved.add(next);
        cuts.add(next.cut());
      }
    }
    park();
    return cuts;
  }

  private Solution solveAt(double[] prices) {
    double[] from = Objects.requireNonNullElse(pricedAt, prices);
    Optional<BasisCache.CachedBasis> nearer = basisCache.towards(from, prices);
    if (nearer.isPresent()) {
      from = nearer.get().prices();
      price(from);
      lp.startFrom(nearer.get().basis());
    }
    boolean walks = !Arrays.equals(from, prices);
    // New links and new prices are each quick to follow, but not both at once.
    if (walks && (solved.isEmpty() || nearer.isPresent())) {
      effort += lp.solve().iterations();
    }
    price(prices);
    Solution solution = lp.solve();
    effort += solution.iterations();
    if (walks && nearer.isEmpty()) {
      basisCache.walked(solution.iterations());
    }
    if (prices.length > 0) {
      basisCache.keep(prices, lp.saveBasis());
    }
    return solution;
  }

  private Solved relax(double[] prices) {
    Solution solution = solveAt(prices);
    if (solution.status() == Solution.Status.INFEASIBLE) {
      return new Solved(null, separate());
    }
    if (!solution.hasValues()) {
      throw new IllegalStateException("The cost of block " + (index + 1) + " has no lower limit");
    }
    Dispatch dispatch = dispatch(solution.values());
    return new Solved(
        dispatch.withoutValues(),
        Cut.through(
            index,
            1,
            prices,
            dispatch.priced(prices),
            at,
            Lp.pick(solution.reducedCosts(), links)));
  }

  /**
   * Only a contributed rule can leave a block with no solution. The distance to the nearest links
   * that work is convex, and must be 0.
   */
  private Cut separate() {
    ProgramBuilder draft = new ProgramBuilder();
    draft.append(part.program(), 0);
    int[] rows = new int[links.length];
    for (int i = 0; i < links.length; i++) {
      draft.term(links[i], 1);
      draft.term(draft.column(1, 0, Double.POSITIVE_INFINITY), 1);
      draft.term(draft.column(1, 0, Double.POSITIVE_INFINITY), -1);
      rows[i] = draft.row(at[i], at[i]);
    }
    try (Lp elastic = new Lp(backend, draft.program())) {
      Solution nearest = elastic.solve();
      double[] slopes =
          nearest.hasValues() ? Lp.pick(nearest.duals(), rows) : new double[links.length];
      return Cut.through(
          index,
          0,
          new double[part.uses().size()],
          nearest.hasValues() ? nearest.objective() : 1,
          at,
          slopes);
    }
  }

  /**
   * Guesses at the cuts that far higher prices would give, from how the last pass's differ between
   * its corners, the first being the lowest. They prove nothing.
   */
  List<Cut> extrapolate(List<double[]> corners, double reach) {
    List<Solved> known = solvedAt(corners.stream().limit(1L + part.uses().size()));
    List<Cut> guesses = new ArrayList<>();
    for (Solved corner : known.stream().skip(1).toList()) {
      Cut far = known.get(0).cut().towards(corner.cut(), reach);
      Dispatch way = corner.dispatch();
      if (way != null && Arrays.stream(far.prices()).allMatch(price -> price >= 0)) {
        guesses.add(
            Cut.through(index, 1, far.prices(), way.priced(far.prices()), at, far.slopes()));
      }
    }
    return guesses;
  }

  /** Every relaxed way found to run the block with the fleet last placed. */
  List<Dispatch> dispatches() {
    return solved.stream().map(Solved::dispatch).filter(Objects::nonNull).toList();
  }

  /** Those of them that were found at these prices. */
  List<Dispatch> dispatches(List<double[]> priceSets) {
    return solvedAt(priceSets.stream()).stream()
        .map(Solved::dispatch)
        .filter(Objects::nonNull)
        .toList();
  }

  private List<Solved> solvedAt(Stream<double[]> priceSets) {
    return priceSets
        .flatMap(
            prices ->
                solved.stream().filter(old -> Arrays.equals(old.cut().prices(), prices)).limit(1))
        .toList();
  }

  void park() {
    if (!resident) {
      lp.saveBasis();
      lp.close();
    }
  }

  @Override
  public void close() {
    lp.close();
  }
}
