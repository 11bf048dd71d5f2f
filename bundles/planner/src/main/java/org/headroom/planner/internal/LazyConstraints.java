package org.headroom.planner.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.solver.Rows;

/**
 * Rows that are kept from the solver until a solution breaks them. A program without them solves
 * faster.
 */
final class LazyConstraints {
  private static final double BROKEN = 1e-7;

  private static final int NEAR = 12;

  private final Rows rows;
  private final BitSet slack = new BitSet();
  private final BitSet held = new BitSet();
  private final List<Integer> released = new ArrayList<>();

  LazyConstraints(Rows rows, int[] which) {
    this.rows = rows;
    Arrays.stream(which).forEach(slack::set);
    held.or(slack);
  }

  /** The rows that were never held. */
  Rows others() {
    return slack.isEmpty()
        ? rows
        : ProgramBuilder.pick(
            rows, IntStream.range(0, rows.count()).filter(r -> !slack.get(r)).toArray());
  }

  int[] all() {
    return held.stream().toArray();
  }

  /** The rows let go so far, in that order. */
  int[] released() {
    return released.stream().mapToInt(Integer::intValue).toArray();
  }

  /**
   * The held rows that these values break, with those near them, which a mended solution tends to
   * break next.
   */
  int[] brokenBy(double[] values) {
    BitSet broken = new BitSet();
    held.stream()
        .filter(r -> breaks(values, r))
        .forEach(r -> broken.set(Math.max(0, r - NEAR), r + NEAR + 1));
    broken.and(held);
    return broken.stream().toArray();
  }

  private boolean breaks(double[] values, int r) {
    double sum = 0;
    for (int k = rows.start()[r]; k < rows.start()[r + 1]; k++) {
      sum += rows.value()[k] * values[rows.column()[k]];
    }
    return sum > rows.upper()[r] + BROKEN || sum < rows.lower()[r] - BROKEN;
  }

  /** Lets go of those of these rows that are still held. */
  Rows release(int[] which) {
    int[] fresh = Arrays.stream(which).filter(held::get).toArray();
    for (int r : fresh) {
      held.clear(r);
      released.add(r);
    }
    return ProgramBuilder.pick(rows, fresh);
  }
}
