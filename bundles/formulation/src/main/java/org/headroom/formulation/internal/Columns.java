package org.headroom.formulation.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.headroom.api.formulation.Span;

/** The growing list of one program's columns. It takes real units, and keeps scaled ones. */
final class Columns {
  private final List<Span> spans = new ArrayList<>();
  private double[] lower = new double[64];
  private double[] upper = new double[64];
  private double[] unit = new double[64];
  private int count;

  /** Adds columns from 0 up to {@code top}, and returns the first. */
  int add(String name, int length, Span.Role role, double size, double scale, double top) {
    if (count + length > unit.length) {
      int room = 2 * (count + length);
      lower = Arrays.copyOf(lower, room);
      upper = Arrays.copyOf(upper, room);
      unit = Arrays.copyOf(unit, room);
    }
    Arrays.fill(upper, count, count + length, top / scale);
    Arrays.fill(unit, count, count + length, scale);
    spans.add(new Span(name, count, length, role, size));
    count += length;
    return count - length;
  }

  /** Narrows a column's scaled bounds, unless they would cross. */
  boolean narrow(int column, double low, double high) {
    double from = Math.max(lower[column], low);
    double to = Math.min(upper[column], high);
    if (from <= to) {
      lower[column] = from;
      upper[column] = to;
    }
    return from <= to;
  }

  int count() {
    return count;
  }

  /** Real units in one scaled unit of the column. */
  double unit(int column) {
    return unit[column];
  }

  double[] lower() {
    return Arrays.copyOf(lower, count);
  }

  double[] upper() {
    return Arrays.copyOf(upper, count);
  }

  List<Span> spans() {
    return List.copyOf(spans);
  }
}
