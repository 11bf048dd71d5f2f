package org.headroom.planner.internal.bounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Span;
import org.headroom.api.solver.Solution;
import org.headroom.planner.internal.master.Benders;
import org.headroom.planner.internal.rounding.BlockCommitment;
import org.headroom.planner.internal.rounding.Commitment;
import org.headroom.planner.internal.run.IncumbentAndBound;
import org.headroom.planner.internal.subproblem.Cut;
import org.headroom.planner.internal.subproblem.Request;
import org.headroom.planner.internal.subproblem.StrengthenedCut;
import org.headroom.planner.internal.subproblem.Subproblems;

/**
 * Raises the lower bound by what integer commitment costs, with strengthened Benders cuts. Each
 * block's binding cuts are aggregated into one, weighted by the master's duals. The block's
 * Lagrangian relaxation, solved as a MILP, then raises that cut's constant. Progress calls this
 * phase "lifting".
 */
public final class CutStrengthening {
  /** The blocks aim for this share of the total gap that they could be left with. */
  private static final double SAFETY_FACTOR = 0.85;

  private final Benders benders;
  private final Subproblems subproblems;
  private final IncumbentAndBound incumbent;

  /** For each block, its cut so far. */
  private final List<StrengthenedCut> cuts = new ArrayList<>();

  /** For each block, the share of its gap that the last search left. */
  private final double[] hardness;

  private final double[] fleet;

  /** Starts from the cuts that bind at a commitment's builds. */
  public CutStrengthening(
      Benders benders,
      Subproblems subproblems,
      IncumbentAndBound incumbent,
      Commitment commitment) {
    this.benders = benders;
    this.subproblems = subproblems;
    this.incumbent = incumbent;
    fleet = commitment.point().fleet();
    hardness = new double[commitment.blocks().size()];
    Solution solution =
        benders.relaxed.solve(
            benders.model.fleet().columns(Span.Role.WHOLE), commitment.point().fleet());
    if (solution.hasValues()) {
      for (Cut cut : benders.master.aggregatedCuts(solution)) {
        cuts.add(
            new StrengthenedCut(
                cut, Double.POSITIVE_INFINITY, commitment.blocks().get(cut.block()).dispatch()));
      }
    }
  }

  /** Whether a commitment has the fleet that this began with. */
  public boolean isFor(Commitment commitment) {
    return Arrays.equals(fleet, commitment.point().fleet());
  }

  /** The most that a cut can still be raised: no further than to any integer solution. */
  private static double gap(StrengthenedCut lifted, Commitment commitment) {
    Cut cut = lifted.cut();
    BlockCommitment block = commitment.blocks().get(cut.block());
    double above = block.dispatch().priced(cut.prices()) - cut.at(block.allocation().links());
    return Math.max(0, Math.min(lifted.ceiling() - cut.constant(), above));
  }

  private double[] gaps(Commitment commitment) {
    return cuts.stream().mapToDouble(cut -> gap(cut, commitment)).toArray();
  }

  /** Solves only each block's root node, whose cutting planes give most of the possible gain. */
  public Commitment solveRootNodes(Commitment commitment) {
    return sweep(commitment, Arrays.stream(gaps(commitment)).average().orElse(0) / 10, 1, 0.1);
  }

  /** Whether searching the blocks, short of solving each exactly, would close the gap. */
  public boolean couldClose(Commitment commitment) {
    double total = Arrays.stream(gaps(commitment)).sum();
    return !incumbent.gapClosed() && SAFETY_FACTOR * (total - incumbent.excessGap()) > total / 10;
  }

  /** Branches only on blocks whose gap is too large, and only as far as the run's gap needs. */
  public Commitment branch(Commitment commitment, int nodes) {
    if (!couldClose(commitment)) {
      return commitment;
    }
    // Finds the level to which the largest gaps must fall for their total to be small enough.
    double[] gaps = Arrays.stream(gaps(commitment)).sorted().toArray();
    double left = SAFETY_FACTOR * (Arrays.stream(gaps).sum() - incumbent.excessGap());
    int settled = 0;
    while (settled < gaps.length - 1 && gaps[settled] < left / (gaps.length - settled)) {
      left -= gaps[settled++];
    }
    return sweep(commitment, left / (gaps.length - settled), nodes, 0.5);
  }

  /**
   * Searches the blocks in batches, first those that promise most. It gives up once a batch gains
   * less than this share of what was asked. Returns the commitment with what the searches found.
   */
  private Commitment sweep(Commitment commitment, double tolerance, int nodes, double share) {
    double[] gaps = gaps(commitment);
    List<Integer> order =
        IntStream.range(0, gaps.length)
            .filter(i -> gaps[i] > tolerance)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -gaps[i] * (1 - hardness[i])))
            .toList();
    List<BlockCommitment> blocks = new ArrayList<>(commitment.blocks());
    int threads = benders.backend.threads();
    int from = 0;
    while (from < order.size() && !incumbent.gapClosed()) {
      incumbent.step("lifting", "block " + (from + 1) + " of " + order.size());
      // Branching can take minutes for each block, so its first batches are small.
      int size = Math.min(nodes > 1 ? Math.max(threads, from) : order.size(), 6 * threads);
      List<Integer> batch = order.subList(from, Math.min(order.size(), from + size));
      from += size;
      search(batch, blocks, tolerance, nodes);
      double[] after = gaps(new Commitment(commitment.point(), blocks));
      batch.forEach(i -> hardness[i] = after[i] / gaps[i]);
      new BoundSearch(benders).branch(incumbent.sufficientBound());
      if (batch.stream().mapToDouble(i -> gaps[i] - after[i] - share * (gaps[i] - tolerance)).sum()
          < 0) {
        break;
      }
    }
    return new Commitment(commitment.point(), List.copyOf(blocks));
  }

  private void search(
      List<Integer> batch, List<BlockCommitment> blocks, double tolerance, int nodes) {
    List<StrengthenedCut> found =
        subproblems.solve(
            batch.stream()
                .map(i -> cuts.get(i).cut())
                .map(
                    cut ->
                        new Request.Lagrangian(
                            cut, blocks.get(cut.block()).dispatch(), tolerance, nodes))
                .toList());
    for (int i = 0; i < batch.size(); i++) {
      StrengthenedCut next = found.get(i);
      int b = next.cut().block();
      if (next.cut().constant() > cuts.set(batch.get(i), next).cut().constant()) {
        benders.master.addStrengthened(next.cut());
      }
      blocks.set(b, blocks.get(b).orCheaper(benders.model.blocks().get(b), next.dispatch()));
    }
  }
}
