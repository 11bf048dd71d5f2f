package org.headroom.planner.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.api.formulation.Span;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Search;
import org.headroom.api.solver.Solution;

/** The integer commitments found for one block under one fleet, and the dispatches of each. */
final class BlockCommitter {
  private static final int NEAR_NODES = 20;

  /** About how many significant rounding choices a dive makes. */
  private static final int CHOICES = 30;

  private static final int WIDE_NODES = 300;

  private static final int WINDOW = 24;
  private static final int WINDOW_NODES = 30;

  private final Backend backend;
  private final Model model;
  private final BlockSolver block;
  private final double[] fleet;
  private final int[] integerColumns;
  private final List<Commitment> found = new ArrayList<>();
  private double[] relaxedValues = new double[0];
  private byte[] relaxedBasis = new byte[0];
  private double relaxedCost;
  private int sweeps;
  private double[] relaxedPrices = new double[0];

  /**
   * Values for the integer columns. Every convex combination of its dispatches has the same values,
   * so it is a feasible schedule too.
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Commitment(
      double[] integerValues,
      List<Dispatch> dispatches,
      List<double[]> pricesTried,
      Redispatch fixed) {}

  BlockCommitter(Backend backend, Model model, BlockSolver block, double[] fleet) {
    this.model = model;
    this.backend = backend;
    this.block = block;
    this.fleet = fleet;
    integerColumns = block.part.columns(Span.Role.WHOLE);
  }

  List<Commitment> found() {
    return found;
  }

  Part part() {
    return block.part;
  }

  boolean divedAt(double[] allPrices) {
    return !found.isEmpty() && Arrays.equals(Blocks.prices(block.part, allPrices), relaxedPrices);
  }

  private Optional<Dispatch> best(double[] prices) {
    return found.stream()
        .flatMap(commitment -> commitment.dispatches().stream())
        .min(Comparator.comparingDouble(dispatch -> dispatch.priced(prices)));
  }

  /** The best commitment's cost above the LP relaxation's, at the prices of the last dive. */
  double loss() {
    return best(relaxedPrices)
        .map(dispatch -> dispatch.priced(relaxedPrices) - relaxedCost)
        .orElse(Double.POSITIVE_INFINITY);
  }

  /**
   * Rounds the LP relaxation at these prices. {@code budget} is how much more than the relaxation
   * this block may cost.
   */
  void dive(double[] allPrices, double budget) {
    double[] prices = Blocks.prices(block.part, allPrices);
    block.fixFleet(fleet);
    block.price(prices);
    Solution relaxed = block.lp.solve();
    if (relaxed.hasValues()) {
      relaxedBasis = block.lp.saveBasis();
      relaxedValues = relaxed.values();
      relaxedPrices = prices;
      relaxedCost = block.dispatch(relaxedValues).priced(prices);

      List<Span> series =
          block.part.spans().stream().filter(span -> span.role() == Span.Role.WHOLE).toList();
      new Dive(block.lp, relaxed, budget / CHOICES, 0.3, 0.6)
          .round(series)
          .ifPresent(solution -> keep(solution.values(), prices));
      restoreRelaxation();
      for (int width = 0; width < 2 && found.isEmpty(); width++) {
        search(allPrices, Math.min(budget, Math.abs(relaxedCost) / 100), width > 0);
      }
    }
  }

  /** Whether a sweep is left to make: there are two with short windows, then two wide ones. */
  boolean hasSweepLeft(boolean wide) {
    return sweeps < (wide ? 4 : 2);
  }

  /**
   * Improves the best commitment by fix-and-optimise, one window of hours at a time. Each sweep's
   * windows straddle the last one's, and later ones are longer.
   */
  void sweep(double[] allPrices, double gap) {
    double[] prices = Blocks.prices(block.part, allPrices);
    WindowSearch windows = new WindowSearch(backend, block.part, milpProgram(prices));
    int length = WINDOW * (1 + sweeps / 2);
    double[] values = best(prices).orElseThrow().values();
    if (windows.hours() <= length) {
      search(allPrices, gap, sweeps > 0);
    } else {
      for (int from = 0; from < windows.hours(); from += length) {
        values =
            windows.improve(
                values,
                from + sweeps % 2 * length / 2,
                length,
                gap * length / windows.hours(),
                WINDOW_NODES);
      }
      keep(values, prices);
    }
    sweeps++;
  }

  /** How far the best commitment is above a cut. */
  double above(Cut cut) {
    return best(cut.prices()).orElseThrow().priced(cut.prices())
        - cut.constant()
        - Vectors.dot(cut.slopes(), Blocks.links(block.part, fleet));
  }

  /**
   * Solves the block's Lagrangian relaxation as a MILP: its links to the fleet are free, and are
   * charged at the cut's slopes. The dual bound returned is therefore a valid constant for that
   * cut. A commitment found on the way is kept if this fleet can run it.
   */
  Solution solveLagrangian(Cut cut, double tolerance, int nodes) {
    LinearProgram program = milpProgram(cut.prices());
    LinearProgram fleets = model.fleet().program();
    for (int i = 0; i < cut.slopes().length; i++) {
      Part.Link link = block.part.links().get(i);
      program.lower()[link.column()] = fleets.lower()[link.fleetColumn()];
      program.upper()[link.column()] = fleets.upper()[link.fleetColumn()];
      program.cost()[link.column()] -= cut.slopes()[i];
    }
    double[] start = best(cut.prices()).orElseThrow().values();
    Solution search =
        backend.searchOrStop(program, new Search(integerColumns, 0, tolerance, nodes, start, true));
    if (search.hasValues()) {
      keep(search.values(), cut.prices());
    }
    double offset = block.dispatch(new double[program.columns()]).priced(cut.prices());
    return new Solution(
        search.status(),
        search.objective() + offset,
        search.bound() + offset,
        search.values(),
        new double[0],
        new double[0],
        0);
  }

  /** The block as a MILP solver gets it: with its implied rows, and forbidden slack fixed at 0. */
  private LinearProgram milpProgram(double[] prices) {
    block.fixFleet(fleet);
    block.price(prices);
    ProgramBuilder builder = ProgramBuilder.of(block.lp.program());
    model.impliedRows(block.index).ifPresent(rows -> builder.append(rows, 0));
    Arrays.stream(block.part.columns(Span.Role.FORBIDDEN)).forEach(j -> builder.bound(j, 0, 0));
    return builder.program();
  }

  /**
   * Solves the block as a MILP. Unless {@code wide}, each integer column stays between its values
   * in the relaxation and in the best commitment, rounded outwards.
   */
  private void search(double[] allPrices, double gap, boolean wide) {
    double[] prices = Blocks.prices(block.part, allPrices);
    LinearProgram program = milpProgram(prices);
    double[] start = best(prices).map(Dispatch::values).orElse(new double[0]);
    for (int j : wide || relaxedValues.length == 0 ? new int[0] : integerColumns) {
      double known = start.length > 0 ? Math.rint(start[j]) : relaxedValues[j];
      program.lower()[j] =
          Math.max(program.lower()[j], Math.floor(Math.min(known, relaxedValues[j]) + 1e-6));
      program.upper()[j] =
          Math.min(program.upper()[j], Math.ceil(Math.max(known, relaxedValues[j]) - 1e-6));
    }
    int nodes = found.isEmpty() ? 10 * WIDE_NODES : wide ? WIDE_NODES : NEAR_NODES;
    Solution solution =
        backend.searchOrStop(program, new Search(integerColumns, 0, gap, nodes, start));
    if (solution.hasValues()) {
      keep(solution.values(), prices);
    }
  }

  private void keep(double[] values, double[] prices) {
    double[] rounded =
        Arrays.stream(integerColumns).mapToDouble(j -> Math.rint(values[j])).toArray();
    Commitment commitment =
        found.stream()
            .filter(old -> Arrays.equals(old.integerValues(), rounded))
            .findFirst()
            .orElseGet(
                () ->
                    new Commitment(
                        rounded,
                        new ArrayList<>(),
                        new ArrayList<>(),
                        new Redispatch(backend, model, block.index, fleet, values)));
    boolean known = !commitment.dispatches().isEmpty();
    redispatch(commitment, List.of(prices));
    if (!known && !commitment.dispatches().isEmpty()) {
      found.add(commitment);
    }
  }

  /** Adds a commitment's dispatches at other prices, which are indexed by the block's uses. */
  void redispatch(Commitment commitment, List<double[]> priceSets) {
    List<double[]> fresh =
        priceSets.stream()
            .filter(
                prices ->
                    commitment.pricesTried().stream().noneMatch(old -> Arrays.equals(old, prices)))
            .toList();
    commitment.pricesTried().addAll(fresh);
    commitment.fixed().at(fresh).forEach(solved -> commitment.dispatches().add(solved.dispatch()));
  }

  /** Leaves the block relaxed again, as the other stages expect it. */
  private void restoreRelaxation() {
    Arrays.stream(integerColumns).forEach(block.lp::release);
    block.lp.startFrom(relaxedBasis);
    block.unloadUnlessResident();
  }
}
