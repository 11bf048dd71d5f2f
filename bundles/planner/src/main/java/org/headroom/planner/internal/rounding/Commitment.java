package org.headroom.planner.internal.rounding;

import java.util.List;
import org.headroom.planner.internal.master.Point;

/** An integer commitment of every block, for the fleet of one point. */
public record Commitment(Point point, List<BlockCommitment> blocks) {
  /** What it costs above the blocks' relaxations, apart from meeting the limits. */
  public double loss() {
    return blocks.stream().mapToDouble(BlockCommitment::loss).sum();
  }

  /** Each block's columns. */
  public List<double[]> values() {
    return blocks.stream().map(block -> block.dispatch().values()).toList();
  }
}
