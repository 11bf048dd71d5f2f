package org.headroom.planner.internal.rounding;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.planner.internal.run.IncumbentAndBound;
import org.headroom.planner.internal.subproblem.Dispatch;
import org.headroom.planner.internal.subproblem.Request;
import org.headroom.planner.internal.subproblem.Subproblems;

/** Improves a commitment by fix-and-optimise, first in the blocks where rounding lost most. */
public final class LocalSearch {
  private final Subproblems subproblems;
  private final IncumbentAndBound incumbent;
  private final int batchSize;

  LocalSearch(Subproblems subproblems, IncumbentAndBound incumbent, int batchSize) {
    this.subproblems = subproblems;
    this.incumbent = incumbent;
    this.batchSize = batchSize;
  }

  /**
   * Gives each block up to this many sweeps in all. It ends once it has gained what is wanted, or a
   * batch of blocks gains too little for that.
   *
   * @param tolerance how much all blocks together may be left above their best
   */
  public Commitment improve(Commitment start, int sweeps, double wanted, double tolerance) {
    List<BlockCommitment> blocks = new ArrayList<>(start.blocks());
    Commitment improved = new Commitment(start.point(), blocks);
    double each = tolerance / blocks.size();
    double missing = wanted;
    for (int batches = 0; missing > 0; batches++) {
      List<Integer> left =
          IntStream.range(0, blocks.size())
              .filter(b -> blocks.get(b).sweeps() < sweeps && blocks.get(b).loss() > each / 5)
              .boxed()
              .sorted(
                  Comparator.<Integer>comparingInt(b -> blocks.get(b).sweeps())
                      .thenComparingDouble(b -> -blocks.get(b).loss()))
              .toList();
      List<Integer> batch = left.subList(0, Math.min(batchSize, left.size()));
      incumbent.step("polish", left.size() + " blocks left");
      double before = improved.loss();
      sweep(blocks, batch, each);
      double gain = before - improved.loss();
      missing -= gain;
      if (batch.isEmpty() || (batches > 0 && gain / batch.size() * left.size() < missing / 5)) {
        break;
      }
    }
    return new Commitment(start.point(), List.copyOf(blocks));
  }

  private void sweep(List<BlockCommitment> blocks, List<Integer> batch, double tolerance) {
    List<Dispatch> found =
        subproblems.solve(
            batch.stream()
                .map(
                    b -> {
                      BlockCommitment block = blocks.get(b);
                      return new Request.LocalSearch(
                          b, block.allocation(), block.dispatch(), block.sweeps(), tolerance);
                    })
                .toList());
    for (int i = 0; i < batch.size(); i++) {
      blocks.set(batch.get(i), blocks.get(batch.get(i)).swept(found.get(i)));
    }
  }
}
