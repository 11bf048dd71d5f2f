package org.headroom.api.plan;

/**
 * What a planner has learnt, in a versioned form of its own. It resumes a run, or starts a replan:
 * the planner itself decides which parts still hold for the study in hand.
 */
public final class Checkpoint {
  private final byte[] bytes;

  public Checkpoint(byte[] bytes) {
    this.bytes = bytes.clone();
  }

  public byte[] bytes() {
    return bytes.clone();
  }
}
