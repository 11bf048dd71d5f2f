package org.headroom.api.model;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** An immutable run of hourly numbers. Positions count from 0. */
public final class Series {
  private final double[] values;

  private Series(double[] values) {
    this.values = values;
  }

  /** Copies the values. */
  public static Series of(double... values) {
    return new Series(values.clone());
  }

  public static Series of(int length, IntToDoubleFunction value) {
    double[] values = new double[length];
    Arrays.setAll(values, value);
    return new Series(values);
  }

  public int length() {
    return values.length;
  }

  public double at(int position) {
    return values[position];
  }

  public double sum() {
    return Arrays.stream(values).sum();
  }

  public double max() {
    return Arrays.stream(values).max().orElse(0);
  }

  public double[] toArray() {
    return values.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Series that && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return Arrays.toString(values);
  }
}
