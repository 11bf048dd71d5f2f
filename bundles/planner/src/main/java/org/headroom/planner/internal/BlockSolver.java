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
import org.headroom.api.solver.Solution;
import org.jspecify.annotations.Nullable;

/**
 * A Benders subproblem: one block's LP relaxation, solved for a given fleet with the annual limits
 * priced into its costs.
 */
final class BlockSolver implements AutoCloseable {
  final int index;
  final Part part;
  final Lp lp;

  private final Backend backend;
  final boolean resident;
  private final int[] links;

  private final List<Solved> solved = new ArrayList<>();
  private final BasisCache basisCache = new BasisCache();
  private double[] costs;
  private double[] linkValues = new double[0];
  private double @Nullable [] pricedAt;
  private long pivots;
  private @Nullable String fingerprint;

  /** A solve of the relaxation: its dispatch, if it is feasible, and its cut. */
  private record Solved(@Nullable Dispatch dispatch, Cut cut) {}

  /** A basis, with the active lazy rows, the link values and the prices that it belongs to. */
  @SuppressWarnings("ArrayRecordComponent")
  record WarmStart(int[] activeLazyRows, byte[] basis, double[] links, double[] prices) {}

  /** A block that is not {@code resident} is unloaded from the solver after each use. */
  BlockSolver(Backend backend, Model model, int index, boolean resident) {
    this.backend = backend;
    this.index = index;
    part = model.blocks().get(index);
    this.resident = resident;
    lp = new Lp(backend, part.program(), model.slackRows(index));
    links = part.links().stream().mapToInt(Part.Link::column).toArray();

    costs = part.program().cost();
  }

  /**
   * Puts a penalty on forbidden slack. That relaxes the model, so cuts are valid at any penalty.
   */
  void penalise(double penalty) {
    costs = Blocks.penalised(part, penalty);
    solved.clear();
  }

  /** The pivots of its last pass, so that the slowest blocks can start first. */
  long pivots() {
    return pivots;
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

  WarmStart warmStart() {
    return new WarmStart(
        lp.activeLazyRows(),
        lp.savedBasis(),
        linkValues,
        Objects.requireNonNullElse(pricedAt, new double[0]));
  }

  void restore(WarmStart old) {
    lp.activateLazyRows(old.activeLazyRows());
    lp.startFrom(old.basis());
    if (old.prices().length == part.uses().size()) {
      price(old.prices());
    }
  }

  /**
   * Warm-starts from an earlier version of this program, and solves at the old links and prices, so
   * that the simplex handles the change of program and the change of fleet one at a time. Returns
   * whether that took few enough pivots to beat a cold start.
   */
  boolean adapt(WarmStart old) {
    if (old.links().length != links.length || old.basis().length == 0) {
      return false;
    }
    restore(old);
    link(old.links());
    pivots = lp.solve().iterations();
    unloadUnlessResident();
    return pivots < part.program().rows().count() / 10;
  }

  void fixFleet(double[] fleet) {
    link(Blocks.links(part, fleet));
  }

  private void link(double[] values) {
    if (!Arrays.equals(values, linkValues)) {
      solved.clear();
    }
    linkValues = values;
    for (int i = 0; i < links.length; i++) {
      lp.fix(links[i], linkValues[i]);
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
    fixFleet(fleet);
    List<Cut> cuts = new ArrayList<>();
    pivots = 0;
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
    unloadUnlessResident();
    return cuts;
  }

  private Solution solveAt(double[] prices) {
    double[] from = Objects.requireNonNullElse(pricedAt, prices);
    Optional<BasisCache.CachedBasis> nearer = basisCache.nearest(from, prices);
    if (nearer.isPresent()) {
      from = nearer.get().prices();
      price(from);
      lp.startFrom(nearer.get().basis());
    }
    boolean pricesChange = !Arrays.equals(from, prices);
    // Re-solving is quick after new links or after new prices, but not after both at once.
    if (pricesChange && (solved.isEmpty() || nearer.isPresent())) {
      pivots += lp.solve().iterations();
    }
    price(prices);
    Solution solution = lp.solve();
    pivots += solution.iterations();
    if (pricesChange && nearer.isEmpty()) {
      basisCache.recordPivots(solution.iterations());
    }
    if (prices.length > 0) {
      basisCache.put(prices, lp.saveBasis());
    }
    return solution;
  }

  private Solved relax(double[] prices) {
    Solution solution = solveAt(prices);
    if (solution.status() == Solution.Status.INFEASIBLE) {
      // Only a negative demand or a contributed constraint can make a block infeasible.
      return new Solved(
          null,
          FeasibilityCut.of(backend, part.program(), index, part.uses().size(), links, linkValues)
              .cut());
    }
    if (!solution.hasValues()) {
      throw new IllegalStateException("The cost of block " + (index + 1) + " is unbounded below");
    }
    Dispatch dispatch = dispatch(solution.values());
    return new Solved(
        dispatch.withoutValues(),
        Cut.through(
            index,
            1,
            prices,
            dispatch.priced(prices),
            linkValues,
            Lp.pick(solution.reducedCosts(), links)));
  }

  /**
   * Estimates the cuts at far higher prices, by extrapolating linearly from the first price vertex,
   * which is the lowest, through each other one. They are not valid for a bound.
   */
  List<Cut> extrapolate(List<double[]> vertices, double factor) {
    List<Solved> known = solvedAt(vertices.stream().limit(1L + part.uses().size()));
    List<Cut> estimates = new ArrayList<>();
    for (Solved vertex : known.stream().skip(1).toList()) {
      Cut extrapolated = known.get(0).cut().towards(vertex.cut(), factor);
      Dispatch dispatch = vertex.dispatch();
      if (dispatch != null && Arrays.stream(extrapolated.prices()).allMatch(price -> price >= 0)) {
        estimates.add(
            Cut.through(
                index,
                1,
                extrapolated.prices(),
                dispatch.priced(extrapolated.prices()),
                linkValues,
                extrapolated.slopes()));
      }
    }
    return estimates;
  }

  /** Every relaxed dispatch found for the fleet that was last fixed. */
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

  void unloadUnlessResident() {
    if (!resident) {
      unload();
    }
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
