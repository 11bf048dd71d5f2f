package org.headroom.planner.internal.rounding;

import org.headroom.api.formulation.Part;
import org.headroom.planner.internal.lp.Vectors;
import org.headroom.planner.internal.subproblem.Allocation;
import org.headroom.planner.internal.subproblem.Dispatch;

/**
 * One block's integer commitment.
 *
 * @param allocation the links and the prices that it was found for
 * @param relaxedCost the cost of the block's relaxation there, with the limits priced
 * @param sweeps how many sweeps of local search it has had
 */
public record BlockCommitment(
    Allocation allocation, Dispatch dispatch, double relaxedCost, int sweeps) {
  /** What it costs above the relaxation. */
  public double loss() {
    return dispatch.priced(allocation.low()) - relaxedCost;
  }

  BlockCommitment swept(Dispatch improved) {
    return new BlockCommitment(allocation, improved, relaxedCost, sweeps + 1);
  }

  /** With this dispatch instead, if it has the same links and is cheaper. */
  public BlockCommitment orCheaper(Part block, Dispatch other) {
    double[] links =
        block.links().stream().mapToDouble(link -> other.values()[link.column()]).toArray();
    return Vectors.distance(links, allocation.links()) < Dispatch.ROUND_OFF
            && other.priced(allocation.low()) < dispatch.priced(allocation.low())
        ? new BlockCommitment(allocation, other, relaxedCost, sweeps)
        : this;
  }
}
