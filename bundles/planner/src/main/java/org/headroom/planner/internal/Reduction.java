package org.headroom.planner.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Rows;

/**
 * A program without its fixed columns, and without the rows that they settle. With commitment
 * fixed, about a quarter of a block is left.
 */
final class Reduction {
  private static final double SLACK = 1e-9;

  private final Rows rows;
  private final double[] lower;
  private final double[] upper;
  private final BitSet dropped = new BitSet();
  private final BitSet protectedRows = new BitSet();

  /**
   * What is left.
   *
   * @param columns for each of its columns, the one that it was
   * @param rows where each of the rows to keep now is
   * @param fixed a value for each column as it was, which holds for those that are gone
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Rest(LinearProgram program, int[] columns, int[] rows, double[] fixed) {
    double[] expand(double[] values) {
      double[] all = fixed.clone();
      for (int j = 0; j < columns.length; j++) {
        all[columns[j]] = values[j];
      }
      return all;
    }
  }

  private Reduction(LinearProgram program, int[] keep) {
    rows = program.rows();
    lower = program.lower().clone();
    upper = program.upper().clone();
    Arrays.stream(keep).forEach(protectedRows::set);
  }

  /**
   * Reduces a program. The rows to keep stay, with the same duals.
   *
   * @param neverPays whether a column's cost is at least 0 in every solve to come
   */
  static Rest of(LinearProgram program, int[] keep, IntPredicate neverPays) {
    Reduction reduction = new Reduction(program, keep);
    for (int round = 0; round < 2; round++) {
      reduction.dropRows();
      reduction.fixUnwanted(neverPays);
    }
    reduction.dropRows();
    return reduction.rest(program.cost(), keep);
  }

  private IntStream liveRows() {
    return IntStream.range(0, rows.count()).filter(r -> !dropped.get(r));
  }

  private void dropRows() {
    liveRows().filter(r -> !protectedRows.get(r)).forEach(r -> dropped.set(r, settle(r)));
  }

  /**
   * Turns a row of one free column into its bounds. Returns whether the bounds alone now keep the
   * row.
   */
  private boolean settle(int r) {
    double constant = 0;
    double least = 0;
    double most = 0;
    int free = 0;
    int last = 0;
    for (int k = rows.start()[r]; k < rows.start()[r + 1]; k++) {
      int j = rows.column()[k];
      double factor = rows.value()[k];
      if (lower[j] == upper[j]) {
        constant += factor * lower[j];
      } else {
        least += factor * (factor > 0 ? lower[j] : upper[j]);
        most += factor * (factor > 0 ? upper[j] : lower[j]);
        free++;
        last = k;
      }
    }
    double low = rows.lower()[r] - constant;
    double high = rows.upper()[r] - constant;
    if (least >= low - SLACK && most <= high + SLACK) {
      return true;
    }
    return free == 1
        && narrow(rows.column()[last], low / rows.value()[last], high / rows.value()[last]);
  }

  /** Bounds that would cross are left to the solver, which then finds no solution. */
  private boolean narrow(int j, double one, double other) {
    double from = Math.max(lower[j], Math.min(one, other));
    double to = Math.min(upper[j], Math.max(one, other));
    if (from > to + SLACK) {
      return false;
    }
    lower[j] = from;
    upper[j] = to - from < SLACK ? from : to;
    return true;
  }

  /** A column that neither the cost nor any row wants higher stays at its lower bound. */
  private void fixUnwanted(IntPredicate neverPays) {
    BitSet wanted = new BitSet();
    liveRows()
        .forEach(
            r -> {
              for (int k = rows.start()[r]; k < rows.start()[r + 1]; k++) {
                if (Double.isFinite(rows.value()[k] > 0 ? rows.lower()[r] : rows.upper()[r])) {
                  wanted.set(rows.column()[k]);
                }
              }
            });
    for (int j = 0; j < lower.length; j++) {
      if (!wanted.get(j) && neverPays.test(j) && Double.isFinite(lower[j])) {
        upper[j] = lower[j];
      }
    }
  }

  private Rest rest(double[] cost, int[] keep) {
    ProgramBuilder draft = new ProgramBuilder();
    int[] columns = IntStream.range(0, lower.length).filter(j -> lower[j] != upper[j]).toArray();
    int[] now = new int[lower.length];
    for (int j : columns) {
      now[j] = draft.column(cost[j], lower[j], upper[j]);
    }
    // A solver needs a column, even where none is left.
    draft.column(0, 0, 0);
    int[] live = liveRows().toArray();
    for (int r : live) {
      double constant = 0;
      for (int k = rows.start()[r]; k < rows.start()[r + 1]; k++) {
        int j = rows.column()[k];
        if (lower[j] == upper[j]) {
          constant += rows.value()[k] * lower[j];
        } else {
          draft.term(now[j], rows.value()[k]);
        }
      }
      draft.row(rows.lower()[r] - constant, rows.upper()[r] - constant);
    }
    return new Rest(
        draft.program(),
        columns,
        Arrays.stream(keep).map(r -> Arrays.binarySearch(live, r)).toArray(),
        lower);
  }
}
