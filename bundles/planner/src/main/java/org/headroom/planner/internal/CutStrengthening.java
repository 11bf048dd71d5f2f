package org.headroom.planner.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.headroom.api.formulation.Span;
import org.headroom.api.solver.Solution;

/**
 * Raises the lower bound by what integer commitment costs, with strengthened Benders cuts. Each
 * block's binding cuts are aggregated into one, weighted by the master's duals. The block's
 * Lagrangian relaxation, solved as a MILP, then raises that cut's constant. Progress calls this
 * phase "lifting".
 */
final class CutStrengthening {
  /** The blocks aim for this share of the total gap that they could be left with. */
  private static final double SAFETY_FACTOR = 0.85;

  /** Where cutting planes leave more than this share of a block's gap, branching gains little. */
  private static final double HARD_GAP_SHARE = 0.55;

  private final Benders benders;
  private final IncumbentAndBound incumbent;
  private final CommitmentStage stage;
  private final List<BlockGap> blockGaps = new ArrayList<>();
  private boolean rootNodesSolved;
  private boolean stalled;

  /** A block's cut, and an upper bound on what its constant can be raised to. */
  private static final class BlockGap {
    private final BlockCommitter block;
    private Cut cut;
    private double upperBound;
    private boolean hard;

    BlockGap(BlockCommitter block, Cut cut) {
      this.block = block;
      this.cut = cut;
      upperBound = block.above(cut) + cut.constant();
    }

    double gap() {
      return Math.max(0, Math.min(upperBound - cut.constant(), block.above(cut)));
    }

    Cut search(double tolerance, int nodes) {
      Solution search = block.solveLagrangian(cut, tolerance, nodes);
      upperBound = Math.min(upperBound, search.objective());
      if (Double.isFinite(search.bound()) && search.bound() > cut.constant()) {
        cut = new Cut(cut.block(), 1, cut.prices(), search.bound(), cut.slopes());
      }
      return cut;
    }
  }

  /** Starts from the cuts that bind at the stage's builds. */
  CutStrengthening(Benders benders, IncumbentAndBound incumbent, CommitmentStage stage) {
    this.benders = benders;
    this.incumbent = incumbent;
    this.stage = stage;
    MasterLp candidateMaster = benders.candidateMaster;
    candidateMaster.release();
    candidateMaster.fixRounded(benders.model.fleet().columns(Span.Role.WHOLE), stage.fleet());
    Solution solution = candidateMaster.solve();
    if (solution.hasValues()) {
      benders
          .master
          .aggregatedCuts(solution)
          .forEach(cut -> blockGaps.add(new BlockGap(stage.block(cut.block()), cut)));
    }
  }

  /** Solves only each block's root node, whose cutting planes give most of the possible gain. */
  void solveRootNodes() {
    if (!rootNodesSolved) {
      rootNodesSolved = true;
      double[] before = blockGaps.stream().mapToDouble(BlockGap::gap).toArray();
      sweep(blockGaps, gap() / blockGaps.size() / 10, 1, 0.1);
      for (int b = 0; b < before.length; b++) {
        blockGaps.get(b).hard = blockGaps.get(b).gap() > HARD_GAP_SHARE * before[b];
      }
    }
  }

  /** Whether searching the blocks, short of solving each exactly, would close the gap. */
  boolean couldClose() {
    return !stalled && !incumbent.gapClosed() && gapBudget() > gap() / 10;
  }

  /** Branches only on blocks whose gap is too large, and only as far as the overall gap needs. */
  void search(int nodes, boolean includeHard) {
    if (couldClose()) {
      List<BlockGap> chosen =
          blockGaps.stream().filter(blockGap -> includeHard || !blockGap.hard).toList();
      stalled = !sweep(chosen, level(gapBudget()), nodes, 0.5);
    }
  }

  private double gap() {
    return gap(blockGaps);
  }

  private static double gap(List<BlockGap> some) {
    return some.stream().mapToDouble(BlockGap::gap).sum();
  }

  /** The total gap that the blocks may be left with. */
  private double gapBudget() {
    return SAFETY_FACTOR * (gap() - incumbent.excessGap());
  }

  /** The level to which the largest block gaps must fall for their total to be this much. */
  private double level(double budget) {
    double[] gaps = blockGaps.stream().mapToDouble(BlockGap::gap).sorted().toArray();
    double left = budget;
    int settled = 0;
    while (settled < gaps.length - 1 && gaps[settled] < left / (gaps.length - settled)) {
      left -= gaps[settled++];
    }
    return left / (gaps.length - settled);
  }

  /**
   * Searches the blocks with the largest gaps first. It gives up, and returns false, once a batch
   * gains less than this share of what was asked.
   */
  private boolean sweep(List<BlockGap> chosen, double tolerance, int nodes, double share) {
    List<BlockGap> worstFirst =
        chosen.stream()
            .filter(blockGap -> blockGap.gap() > tolerance)
            .sorted(Comparator.comparingDouble(blockGap -> -blockGap.gap()))
            .toList();
    int threads = benders.backend.threads();
    AtomicInteger begun = new AtomicInteger();
    while (begun.get() < worstFirst.size() && !incumbent.gapClosed()) {
      int from = begun.get();
      // Branching can take minutes for each block, so its first batches are small.
      int size = nodes > 1 ? Math.min(Math.max(threads, from), 6 * threads) : 6 * threads;
      List<BlockGap> batch = worstFirst.subList(from, Math.min(worstFirst.size(), from + size));
      double before = gap(batch);
      benders.master.addStrengthened(
          benders.backend.map(
              batch,
              blockGap -> {
                benders.step(
                    "lifting", "block " + begun.incrementAndGet() + " of " + worstFirst.size());
                return blockGap.search(tolerance, nodes);
              }));
      stage.select();
      benders.raiseBound(incumbent.sufficientBound());
      if (before - gap(batch) < share * (before - tolerance * batch.size())) {
        return false;
      }
    }
    return true;
  }
}
