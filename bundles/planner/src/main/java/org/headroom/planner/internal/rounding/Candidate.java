package org.headroom.planner.internal.rounding;

/**
 * A commitment, with the cheapest dispatch and continuous builds that were found for it.
 *
 * @param cost infinite if none met the hard rules
 * @param prices the limits' prices under this commitment
 * @param excess over each limit, negative where it has slack
 */
@SuppressWarnings("ArrayRecordComponent")
public record Candidate(Commitment commitment, double cost, double[] prices, double[] excess) {
  public boolean feasible() {
    return Double.isFinite(cost);
  }
}
