package org.headroom.planner.internal.lp;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Rows;

/**
 * Presolve: removes fixed columns, and the rows that become redundant or turn into bounds. With
 * commitment fixed, about a quarter of a block is left.
 */
public final class Presolve {
  private static final double TOLERANCE = 1e-9;

  private final Rows rows;
  private final double[] lower;
  private final double[] upper;
  private final BitSet parameters;
  private final BitSet dropped = new BitSet();
  private final BitSet protectedRows = new BitSet();

  /**
   * The reduced program.
   *
   * @param columns for each of its columns, the original index
   * @param rows the new index of each row that had to be kept
   * @param fixed a value for each original column, which holds for those that were removed
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Reduced(LinearProgram program, int[] columns, int[] rows, double[] fixed) {
    public double[] expand(double[] values) {
      double[] all = fixed.clone();
      for (int j = 0; j < columns.length; j++) {
        all[columns[j]] = values[j];
      }
      return all;
    }
  }

  private Presolve(LinearProgram program, int[] keep, BitSet parameters) {
    this.parameters = parameters;
    rows = program.rows();
    lower = program.lower().clone();
    upper = program.upper().clone();
    Arrays.stream(keep).forEach(protectedRows::set);
  }

  /**
   * Reduces a program. The rows to keep stay, with the same duals.
   *
   * @param parameters columns that each solve fixes anew, so they stay, with their bounds as they
   *     are
   * @param nonNegativeCost whether a column's cost is at least 0 in every solve to come
   */
  public static Reduced of(
      LinearProgram program, int[] keep, BitSet parameters, IntPredicate nonNegativeCost) {
    Presolve presolve = new Presolve(program, keep, parameters);
    for (int round = 0; round < 2; round++) {
      presolve.dropRows();
      presolve.fixDominatedColumns(nonNegativeCost);
    }
    presolve.dropRows();
    return presolve.reduced(program.cost(), keep);
  }

  /** The program as it is. */
  public static Reduced none(LinearProgram program) {
    return new Reduced(
        program, IntStream.range(0, program.columns()).toArray(), new int[0], program.lower());
  }

  private IntStream liveRows() {
    return IntStream.range(0, rows.count()).filter(r -> !dropped.get(r));
  }

  private void dropRows() {
    liveRows().filter(r -> !protectedRows.get(r)).forEach(r -> dropped.set(r, presolveRow(r)));
  }

  /**
   * Turns a singleton row into bounds on its column. Returns whether the bounds now make the row
   * redundant.
   */
  private boolean presolveRow(int r) {
    double constant = 0;
    double minActivity = 0;
    double maxActivity = 0;
    int free = 0;
    int last = 0;
    for (int k = rows.start()[r]; k < rows.start()[r + 1]; k++) {
      int j = rows.column()[k];
      double factor = rows.value()[k];
      if (lower[j] == upper[j]) {
        constant += factor * lower[j];
      } else {
        minActivity += factor * (factor > 0 ? lower[j] : upper[j]);
        maxActivity += factor * (factor > 0 ? upper[j] : lower[j]);
        free++;
        last = k;
      }
    }
    double low = rows.lower()[r] - constant;
    double high = rows.upper()[r] - constant;
    if (minActivity >= low - TOLERANCE && maxActivity <= high + TOLERANCE) {
      return true;
    }
    return free == 1
        && !parameters.get(rows.column()[last])
        && tightenBounds(rows.column()[last], low / rows.value()[last], high / rows.value()[last]);
  }

  /** Bounds that would cross are left to the solver, which then finds no solution. */
  private boolean tightenBounds(int j, double one, double other) {
    double from = Math.max(lower[j], Math.min(one, other));
    double to = Math.min(upper[j], Math.max(one, other));
    if (from > to + TOLERANCE) {
      return false;
    }
    lower[j] = from;
    upper[j] = to - from < TOLERANCE ? from : to;
    return true;
  }

  /**
   * Dual fixing: a column stays at its lower bound if raising it helps neither cost nor any row.
   */
  private void fixDominatedColumns(IntPredicate nonNegativeCost) {
    BitSet downLocked = new BitSet();
    liveRows()
        .forEach(
            r -> {
              for (int k = rows.start()[r]; k < rows.start()[r + 1]; k++) {
                if (Double.isFinite(rows.value()[k] > 0 ? rows.lower()[r] : rows.upper()[r])) {
                  downLocked.set(rows.column()[k]);
                }
              }
            });
    for (int j = 0; j < lower.length; j++) {
      if (!downLocked.get(j)
          && !parameters.get(j)
          && nonNegativeCost.test(j)
          && Double.isFinite(lower[j])) {
        upper[j] = lower[j];
      }
    }
  }

  private Reduced reduced(double[] cost, int[] keep) {
    ProgramBuilder builder = new ProgramBuilder();
    int[] columns = IntStream.range(0, lower.length).filter(j -> lower[j] != upper[j]).toArray();
    int[] newIndex = new int[lower.length];
    for (int j : columns) {
      newIndex[j] = builder.column(cost[j], lower[j], upper[j]);
    }
    // A solver needs a column, even where none is left.
    builder.column(0, 0, 0);
    int[] live = liveRows().toArray();
    for (int r : live) {
      double constant = 0;
      for (int k = rows.start()[r]; k < rows.start()[r + 1]; k++) {
        int j = rows.column()[k];
        if (lower[j] == upper[j]) {
          constant += rows.value()[k] * lower[j];
        } else {
          builder.term(newIndex[j], rows.value()[k]);
        }
      }
      builder.row(rows.lower()[r] - constant, rows.upper()[r] - constant);
    }
    return new Reduced(builder.program(), columns, Vectors.positions(keep, live), lower);
  }
}
