package org.headroom.planner.internal.lp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.solver.Rows;

/**
 * Rows that the solver gets only once a solution violates them. A program without them solves
 * faster.
 */
final class LazyConstraints {
  private static final double FEASIBILITY_TOLERANCE = 1e-7;

  private static final int NEIGHBOURS = 12;

  private final Rows rows;
  private final BitSet lazy = new BitSet();
  private final BitSet inactive = new BitSet();
  private final List<Integer> activated = new ArrayList<>();

  LazyConstraints(Rows rows, int[] which) {
    this.rows = rows;
    Arrays.stream(which).forEach(lazy::set);
    inactive.or(lazy);
  }

  /** The rows that are not lazy. */
  Rows regularRows() {
    return lazy.isEmpty()
        ? rows
        : ProgramBuilder.pick(
            rows, IntStream.range(0, rows.count()).filter(r -> !lazy.get(r)).toArray());
  }

  /** The rows activated so far, in that order. */
  int[] activated() {
    return activated.stream().mapToInt(Integer::intValue).toArray();
  }

  /**
   * The inactive rows that these values violate, with their neighbours, which the next solution
   * tends to violate.
   */
  int[] violatedBy(double[] values) {
    BitSet violated = new BitSet();
    inactive.stream()
        .filter(r -> violates(values, r))
        .forEach(r -> violated.set(Math.max(0, r - NEIGHBOURS), r + NEIGHBOURS + 1));
    violated.and(inactive);
    return violated.stream().toArray();
  }

  private boolean violates(double[] values, int r) {
    double sum = 0;
    for (int k = rows.start()[r]; k < rows.start()[r + 1]; k++) {
      sum += rows.value()[k] * values[rows.column()[k]];
    }
    return sum > rows.upper()[r] + FEASIBILITY_TOLERANCE
        || sum < rows.lower()[r] - FEASIBILITY_TOLERANCE;
  }

  /** Activates and returns those of these rows that are still inactive. */
  Rows activate(int[] which) {
    int[] fresh = Arrays.stream(which).filter(inactive::get).toArray();
    for (int r : fresh) {
      inactive.clear(r);
      activated.add(r);
    }
    return ProgramBuilder.pick(rows, fresh);
  }
}
