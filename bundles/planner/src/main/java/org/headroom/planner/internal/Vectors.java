package org.headroom.planner.internal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Arithmetic on arrays. */
final class Vectors {
  private Vectors() {}

  /** Over the length of the first. */
  static double dot(double[] left, double[] right) {
    double sum = 0;
    for (int i = 0; i < left.length; i++) {
      sum += left[i] * right[i];
    }
    return sum;
  }

  static double distance(double[] left, double[] right) {
    return Arrays.stream(of(left.length, i -> Math.abs(left[i] - right[i]))).sum();
  }

  static double[] of(int length, IntToDoubleFunction value) {
    double[] values = new double[length];
    Arrays.setAll(values, value);
    return values;
  }

  static double clamp(double value, double low, double high) {
    return Math.max(low, Math.min(high, value));
  }

  /** How far a value is from the nearest integer. */
  static double fraction(double value) {
    return Math.abs(value - Math.rint(value));
  }

  /** Adds a multiple of one array to another. */
  static void addTo(double[] sum, double factor, double[] values) {
    for (int i = 0; factor != 0 && i < sum.length; i++) {
      sum[i] += factor * values[i];
    }
  }
}
