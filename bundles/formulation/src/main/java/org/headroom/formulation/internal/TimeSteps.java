package org.headroom.formulation.internal;

import org.headroom.api.model.Block;
import org.headroom.api.model.Series;

/**
 * The steps that a block's program has.
 *
 * @param durations the hours of the block that each step stands for
 * @param ordered whether each step follows the one before, as real hours do
 */
record TimeSteps(Block block, Series durations, boolean ordered) {
  static TimeSteps every(Block block) {
    return new TimeSteps(block, Series.of(block.hours(), t -> 1), true);
  }
}
