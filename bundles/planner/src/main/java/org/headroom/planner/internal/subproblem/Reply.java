package org.headroom.planner.internal.subproblem;

import org.jspecify.annotations.Nullable;

/**
 * What a block's linear program gave.
 *
 * @param dispatch null if the block has no solution, and the cut then excludes the fleet
 * @param duals those of the block's priced rows, if its commitment was fixed
 */
@SuppressWarnings("ArrayRecordComponent")
public record Reply(Cut cut, @Nullable Dispatch dispatch, double[] duals) {}
