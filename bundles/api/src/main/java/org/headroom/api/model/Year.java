package org.headroom.api.model;

import java.util.List;

/** One weather year: a cycle of blocks. The probabilities of a study's years add up to 1. */
public record Year(double probability, List<Block> blocks) {
  public Year {
    blocks = List.copyOf(blocks);
  }
}
