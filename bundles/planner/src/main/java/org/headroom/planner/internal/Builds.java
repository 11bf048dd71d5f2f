package org.headroom.planner.internal;

import org.jspecify.annotations.Nullable;

/**
 * What a search for integer builds found.
 *
 * @param best null if no fleet was found that meets the hard constraints
 * @param cost with commitment relaxed
 * @param prices an estimate of the limits' prices there; empty where the blocks were solved at
 *     several
 */
@SuppressWarnings("ArrayRecordComponent")
record Builds(@Nullable Iterate best, double cost, double[] prices) {}
