package org.headroom.api.solver;

/** Minimise {@code cost·x} within the columns' bounds and the rows. Nobody changes the arrays. */
@SuppressWarnings("ArrayRecordComponent") // Matrices go to the solver without copies.
public record LinearProgram(double[] cost, double[] lower, double[] upper, Rows rows) {
  public LinearProgram {
    if (lower.length != cost.length || upper.length != cost.length) {
      throw new IllegalArgumentException("The arrays of these columns do not match in length");
    }
    refuseNaN(cost, lower, upper);
  }

  public int columns() {
    return cost.length;
  }

  static void refuseNaN(double[]... arrays) {
    for (double[] array : arrays) {
      for (double value : array) {
        if (Double.isNaN(value)) {
          throw new IllegalArgumentException("A linear program cannot hold NaN");
        }
      }
    }
  }
}
