package org.headroom.runs.internal;

import org.jspecify.annotations.Nullable;

/** Takes a run out of its slot, since its solver or a stage went while it ran. */
final class Suspension extends Exception {
  private static final long serialVersionUID = 1L;

  /** Null if it may go on with whatever is deployed by now. */
  final transient @Nullable Wait waitsFor;

  Suspension(@Nullable Wait waitsFor) {
    super(null, null, false, false);
    this.waitsFor = waitsFor;
  }
}
