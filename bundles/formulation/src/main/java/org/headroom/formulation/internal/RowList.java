package org.headroom.formulation.internal;

import java.util.Arrays;
import org.headroom.api.solver.Rows;

/** The growing list of one program's rows. */
final class RowList {
  private double[] lower = new double[64];
  private double[] upper = new double[64];
  private int[] start = new int[65];
  private int[] column = new int[256];
  private double[] value = new double[256];
  private int count;

  /** Adds a row, divided so that its largest factor is near 1. */
  void add(Terms terms, double low, double high) {
    int from = start[count];
    int size = terms.columns().length;
    if (count == lower.length) {
      lower = Arrays.copyOf(lower, 2 * count);
      upper = Arrays.copyOf(upper, 2 * count);
      start = Arrays.copyOf(start, 2 * count + 1);
    }
    if (from + size > column.length) {
      column = Arrays.copyOf(column, 2 * (from + size));
      value = Arrays.copyOf(value, 2 * (from + size));
    }
    double divisor = terms.magnitude();
    for (int i = 0; i < size; i++) {
      column[from + i] = terms.columns()[i];
      value[from + i] = terms.factors()[i] / divisor;
    }
    lower[count] = low / divisor;
    upper[count] = high / divisor;
    start[++count] = from + size;
  }

  int count() {
    return count;
  }

  Rows rows() {
    return new Rows(
        Arrays.copyOf(lower, count),
        Arrays.copyOf(upper, count),
        Arrays.copyOf(start, count + 1),
        Arrays.copyOf(column, start[count]),
        Arrays.copyOf(value, start[count]));
  }
}
