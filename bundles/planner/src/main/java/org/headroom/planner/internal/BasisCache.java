package org.headroom.planner.internal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.Optional;

/**
 * A block's simplex bases at the last few prices tried. Re-solving after a large change of prices
 * costs as much as a cold start, so a return to earlier prices starts from their basis.
 */
final class BasisCache {
  private static final int CAPACITY = 6;

  /** Above this many pivots, it is cheaper to load a cached basis and re-solve for the fleet. */
  private static final int EXPENSIVE_PIVOTS = 800;

  private final Deque<CachedBasis> entries = new ArrayDeque<>();
  private boolean priceChangesAreExpensive;

  @SuppressWarnings("ArrayRecordComponent")
  record CachedBasis(double[] prices, byte[] basis) {}

  void put(double[] prices, byte[] basis) {
    entries.removeIf(old -> Arrays.equals(old.prices(), prices));
    entries.addFirst(new CachedBasis(prices, basis));
    if (entries.size() > CAPACITY) {
      entries.removeLast();
    }
  }

  /** Records how many pivots a change of prices alone took. */
  void recordPivots(long pivots) {
    priceChangesAreExpensive = pivots > EXPENSIVE_PIVOTS;
  }

  /**
   * A cached basis much nearer to the new prices than the old prices are, if changes of price have
   * been expensive.
   */
  Optional<CachedBasis> nearest(double[] from, double[] to) {
    return entries.stream()
        .filter(
            old ->
                priceChangesAreExpensive
                    && old.basis().length > 0
                    && Vectors.distance(old.prices(), to) < Vectors.distance(from, to) / 3)
        .min(Comparator.comparingDouble(old -> Vectors.distance(old.prices(), to)));
  }
}
