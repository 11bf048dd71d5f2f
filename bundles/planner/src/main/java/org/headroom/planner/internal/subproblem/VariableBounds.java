package org.headroom.planner.internal.subproblem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Rows;
import org.headroom.planner.internal.lp.Lp;

/**
 * The rows that bound a single column by the fleet, such as {@code P ≤ profile·N}. The fleet is
 * fixed in each solve, so the solver gets them as bounds. That makes its basis much smaller.
 */
final class VariableBounds {
  private static final double TOLERANCE = 1e-7;

  private final LinearProgram program;

  /** The rows, and for each the position of its one entry that is not a link's. */
  private final int[] rows;

  private final int[] entries;

  /** For each column, the entry whose row now gives its bound, or -1. */
  private final int[] lowerFrom;

  private final int[] upperFrom;

  /** The rows to keep stay rows. */
  VariableBounds(LinearProgram program, BitSet links, BitSet keep) {
    this.program = program;
    Rows all = program.rows();
    IntFunction<IntStream> own =
        r ->
            IntStream.range(all.start()[r], all.start()[r + 1])
                .filter(k -> !links.get(all.column()[k]));
    rows =
        IntStream.range(0, all.count())
            .filter(r -> !keep.get(r) && own.apply(r).limit(2).count() == 1)
            .toArray();
    entries = Arrays.stream(rows).map(r -> own.apply(r).sum()).toArray();
    lowerFrom = new int[program.columns()];
    upperFrom = new int[program.columns()];
  }

  /** The program's other rows, in order. */
  int[] remainingRows() {
    return IntStream.range(0, program.rows().count())
        .filter(r -> Arrays.binarySearch(rows, r) < 0)
        .toArray();
  }

  /** Sets the bounds for the links that are fixed in the LP. Returns false if two of them cross. */
  boolean applyTo(Lp lp) {
    Rows all = program.rows();
    double[] lower = program.lower().clone();
    double[] upper = program.upper().clone();
    Arrays.fill(lowerFrom, -1);
    Arrays.fill(upperFrom, -1);
    for (int i = 0; i < rows.length; i++) {
      int r = rows[i];
      double linked = 0;
      for (int k = all.start()[r]; k < all.start()[r + 1]; k++) {
        linked += k == entries[i] ? 0 : all.value()[k] * lp.lower(all.column()[k]);
      }
      int j = all.column()[entries[i]];
      double one = (all.lower()[r] - linked) / all.value()[entries[i]];
      double other = (all.upper()[r] - linked) / all.value()[entries[i]];
      if (Math.min(one, other) >= lower[j]) {
        lower[j] = Math.min(one, other);
        lowerFrom[j] = i;
      }
      if (Math.max(one, other) <= upper[j]) {
        upper[j] = Math.max(one, other);
        upperFrom[j] = i;
      }
    }
    for (int entry : entries) {
      int j = all.column()[entry];
      if (lower[j] > upper[j] + TOLERANCE) {
        return false;
      }
      lp.bound(j, Math.min(lower[j], upper[j]), upper[j]);
    }
    return true;
  }

  /**
   * The reduced costs that the links would have if these rows were rows. A bounded column's reduced
   * cost is the dual of the row that holds it.
   */
  double[] withLinkCosts(double[] reducedCosts) {
    Rows all = program.rows();
    double[] costs = reducedCosts.clone();
    for (int j = 0; j < lowerFrom.length; j++) {
      int i = reducedCosts[j] > 0 ? lowerFrom[j] : reducedCosts[j] < 0 ? upperFrom[j] : -1;
      if (i >= 0) {
        double dual = reducedCosts[j] / all.value()[entries[i]];
        for (int k = all.start()[rows[i]]; k < all.start()[rows[i] + 1]; k++) {
          costs[all.column()[k]] -= dual * all.value()[k];
        }
      }
    }
    return costs;
  }
}
