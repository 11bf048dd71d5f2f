package org.headroom.formulation.internal;

/** An expression over a program's scaled columns, each of them once. Its value is in real units. */
@SuppressWarnings("ArrayRecordComponent") // A hot path; nobody changes the arrays.
record Terms(int[] columns, double[] factors, double constant) {
  double at(double[] values) {
    double sum = constant;
    for (int i = 0; i < columns.length; i++) {
      sum += factors[i] * values[columns[i]];
    }
    return sum;
  }

  /** A power of two near the largest factor. */
  double magnitude() {
    double largest = 0;
    for (double factor : factors) {
      largest = Math.max(largest, Math.abs(factor));
    }
    return largest == 0 ? 1 : Scale.powerOfTwo(largest);
  }
}
