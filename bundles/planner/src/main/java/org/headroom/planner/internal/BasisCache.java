package org.headroom.planner.internal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.Optional;

/**
 * A block's bases at the last few prices tried. A long way between two prices costs as much as a
 * solve from nothing, so it is not walked back.
 */
final class BasisCache {
  private static final int KEPT = 6;

  /** Pivots that cost more than taking up another basis, and following the fleet from there. */
  private static final int FAR = 800;

  private final Deque<CachedBasis> kept = new ArrayDeque<>();
  private boolean far;

  @SuppressWarnings("ArrayRecordComponent")
  record CachedBasis(double[] prices, byte[] basis) {}

  void keep(double[] prices, byte[] basis) {
    kept.removeIf(old -> Arrays.equals(old.prices(), prices));
    kept.addFirst(new CachedBasis(prices, basis));
    if (kept.size() > KEPT) {
      kept.removeLast();
    }
  }

  /** Notes what a change of prices alone has cost. */
  void walked(long pivots) {
    far = pivots > FAR;
  }

  /** One that is worth the jump, on the way from some prices to others. */
  Optional<CachedBasis> towards(double[] from, double[] to) {
    return kept.stream()
        .filter(
            old ->
                far
                    && old.basis().length > 0
                    && Vectors.distance(old.prices(), to) < Vectors.distance(from, to) / 3)
        .min(Comparator.comparingDouble(old -> Vectors.distance(old.prices(), to)));
  }
}
