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

/** The whole commitments found for one block under one fleet, and the ways to dispatch each. */
final class BlockCommitter {
  private static final int NEAR_NODES = 20;

  /** About how many choices that matter a dive makes. */
  private static final int CHOICES = 30;

  private static final int WIDE_NODES = 300;

  private static final int WINDOW = 24;
  private static final int WINDOW_NODES = 30;

  private final Backend backend;
  private final Model model;
  private final BlockSolver block;
  private final double[] fleet;
  private final int[] whole;
  private final List<Commitment> found = new ArrayList<>();
  private double[] relaxedValues = new double[0];
  private byte[] relaxedBasis = new byte[0];
  private double relaxedCost;
  private int sweeps;
  private double[] relaxedPrices = new double[0];

  /**
   * Values for the whole columns. Any blend of its ways keeps them, so it is a real schedule too.
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Commitment(double[] whole, List<Dispatch> ways, List<double[]> tried, Redispatch fixed) {}

  BlockCommitter(Backend backend, Model model, BlockSolver block, double[] fleet) {
    this.model = model;
    this.backend = backend;
    this.block = block;
    this.fleet = fleet;
    whole = block.part.columns(Span.Role.WHOLE);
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
        .flatMap(commitment -> commitment.ways().stream())
        .min(Comparator.comparingDouble(way -> way.priced(prices)));
  }

  /** What whole numbers cost over the relaxation, at the prices of the last dive. */
  double loss() {
    return best(relaxedPrices)
        .map(way -> way.priced(relaxedPrices) - relaxedCost)
        .orElse(Double.POSITIVE_INFINITY);
  }

  /**
   * Rounds the relaxation at these prices. {@code budget} is a loss that the block could afford.
   */
  void dive(double[] allPrices, double budget) {
    double[] prices = Blocks.prices(block.part, allPrices);
    block.place(fleet);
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
      leave();
      for (int width = 0; width < 2 && found.isEmpty(); width++) {
        search(allPrices, Math.min(budget, Math.abs(relaxedCost) / 100), width > 0);
      }
    }
  }

  /** Whether a sweep of this width or less is left to make. */
  boolean unswept(boolean wide) {
    return sweeps < (wide ? 4 : 2);
  }

  /**
   * Searches the best commitment window by window. Each sweep's windows straddle the last one's,
   * and later ones are longer.
   */
  void sweep(double[] allPrices, double gap) {
    double[] prices = Blocks.prices(block.part, allPrices);
    WindowSearch windows = new WindowSearch(backend, block.part, closedProgram(prices));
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
   * Searches the block for every fleet at once, with its links free and charged at a cut's slopes.
   * The bound returned is so a true constant for that cut. A commitment found on the way is kept if
   * this fleet can run it.
   */
  Solution searchUnder(Cut cut, double tolerance, int nodes) {
    LinearProgram program = closedProgram(cut.prices());
    LinearProgram fleets = model.fleet().program();
    for (int i = 0; i < cut.slopes().length; i++) {
      Part.Link link = block.part.links().get(i);
      program.lower()[link.column()] = fleets.lower()[link.fleetColumn()];
      program.upper()[link.column()] = fleets.upper()[link.fleetColumn()];
      program.cost()[link.column()] -= cut.slopes()[i];
    }
    double[] start = best(cut.prices()).orElseThrow().values();
    Solution search =
        backend.searchOrHalt(program, new Search(whole, 0, tolerance, nodes, start, true));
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

  /** The block as a search gets it. */
  private LinearProgram closedProgram(double[] prices) {
    block.place(fleet);
    block.price(prices);
    ProgramBuilder draft = ProgramBuilder.of(block.lp.program());
    model.impliedRows(block.index).ifPresent(rows -> draft.append(rows, 0));
    Arrays.stream(block.part.columns(Span.Role.FORBIDDEN)).forEach(j -> draft.bound(j, 0, 0));
    return draft.program();
  }

  /**
   * Hands the block to the solver's own search: near the relaxation and the best commitment, or
   * wide open.
   */
  private void search(double[] allPrices, double gap, boolean wide) {
    double[] prices = Blocks.prices(block.part, allPrices);
    LinearProgram program = closedProgram(prices);
    double[] start = best(prices).map(Dispatch::values).orElse(new double[0]);
    for (int j : wide || relaxedValues.length == 0 ? new int[0] : whole) {
      double known = start.length > 0 ? Math.rint(start[j]) : relaxedValues[j];
      program.lower()[j] =
          Math.max(program.lower()[j], Math.floor(Math.min(known, relaxedValues[j]) + 1e-6));
      program.upper()[j] =
          Math.min(program.upper()[j], Math.ceil(Math.max(known, relaxedValues[j]) - 1e-6));
    }
    int nodes = found.isEmpty() ? 10 * WIDE_NODES : wide ? WIDE_NODES : NEAR_NODES;
    Solution solution = backend.searchOrHalt(program, new Search(whole, 0, gap, nodes, start));
    if (solution.hasValues()) {
      keep(solution.values(), prices);
    }
  }

  private void keep(double[] values, double[] prices) {
    double[] rounded = Arrays.stream(whole).mapToDouble(j -> Math.rint(values[j])).toArray();
    Commitment commitment =
        found.stream()
            .filter(old -> Arrays.equals(old.whole(), rounded))
            .findFirst()
            .orElseGet(
                () ->
                    new Commitment(
                        rounded,
                        new ArrayList<>(),
                        new ArrayList<>(),
                        new Redispatch(backend, model, block.index, fleet, values)));
    boolean known = !commitment.ways().isEmpty();
    redispatch(commitment, List.of(prices));
    if (!known && !commitment.ways().isEmpty()) {
      found.add(commitment);
    }
  }

  /** Adds ways to run a commitment at other prices, given by the block's uses. */
  void redispatch(Commitment commitment, List<double[]> priceSets) {
    List<double[]> fresh =
        priceSets.stream()
            .filter(
                prices -> commitment.tried().stream().noneMatch(old -> Arrays.equals(old, prices)))
            .toList();
    commitment.tried().addAll(fresh);
    commitment.fixed().at(fresh).forEach(solved -> commitment.ways().add(solved.dispatch()));
  }

  /** Leaves the block relaxed again, as the other stages expect it. */
  private void leave() {
    Arrays.stream(whole).forEach(block.lp::release);
    block.lp.startFrom(relaxedBasis);
    block.park();
  }
}
