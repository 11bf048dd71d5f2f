package org.headroom.planner.internal.lp;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Arithmetic on arrays. */
public final class Vectors {
  private Vectors() {}

  /** Over the length of the first. */
  public static double dot(double[] left, double[] right) {
    double sum = 0;
    for (int i = 0; i < left.length; i++) {
      sum += left[i] * right[i];
    }
    return sum;
  }

  public static double distance(double[] left, double[] right) {
    return Arrays.stream(of(left.length, i -> Math.abs(left[i] - right[i]))).sum();
  }

  public static double[] of(int length, IntToDoubleFunction value) {
    double[] values = new double[length];
    Arrays.setAll(values, value);
    return values;
  }

  public static double clamp(double value, double low, double high) {
    return Math.max(low, Math.min(high, value));
  }

  /** How far a value is from the nearest integer. */
  public static double fraction(double value) {
    return Math.abs(value - Math.rint(value));
  }

  /** Adds a multiple of one array to another. */
  public static void addTo(double[] sum, double factor, double[] values) {
    for (int i = 0; factor != 0 && i < sum.length; i++) {
      sum[i] += factor * values[i];
    }
  }

  public static BitSet setOf(IntStream members) {
    return members.collect(BitSet::new, BitSet::set, BitSet::or);
  }

  /** Where each value stands in a sorted array that has them all. */
  public static int[] positions(int[] values, int[] sorted) {
    return Arrays.stream(values).map(value -> Arrays.binarySearch(sorted, value)).toArray();
  }

  /** Whether the values at these positions are integers, but for round-off. */
  public static boolean areIntegers(double[] values, int[] positions) {
    return Arrays.stream(positions).allMatch(j -> fraction(values[j]) < 1e-7);
  }
}
