package org.headroom.api.solver;

/**
 * Rows {@code lower ≤ Σ value·x ≤ upper} in compressed sparse form. Row {@code r} has the entries
 * from {@code start[r]} up to {@code start[r + 1]}, each column at most once. Nobody changes the
 * arrays.
 */
@SuppressWarnings("ArrayRecordComponent") // Matrices go to the solver without copies.
public record Rows(double[] lower, double[] upper, int[] start, int[] column, double[] value) {
  public Rows {
    if (upper.length != lower.length
        || start.length != lower.length + 1
        || column.length != value.length
        || start[lower.length] != value.length) {
      throw new IllegalArgumentException("The arrays of these rows do not match in length");
    }
    LinearProgram.refuseNaN(lower, upper, value);
  }

  public int count() {
    return lower.length;
  }
}
