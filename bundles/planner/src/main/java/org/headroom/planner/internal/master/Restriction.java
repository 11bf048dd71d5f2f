package org.headroom.planner.internal.master;

import java.util.Arrays;
import org.headroom.planner.internal.lp.Vectors;

/**
 * What a minimisation may not change. Only one with no restriction proves a bound.
 *
 * @param fixed the fleet's columns that keep their starting values
 * @param margins how far inside each limit it has to stay; empty for none
 * @param credit what is taken off every cost, as an estimate of what those margins add to it
 */
@SuppressWarnings("ArrayRecordComponent")
public record Restriction(int[] fixed, double[] margins, double credit) {
  public static final Restriction NONE = fixing(new int[0]);

  public static Restriction fixing(int[] columns) {
    return new Restriction(columns, new double[0], 0);
  }

  /** Margins of any fleet, credited at these prices. */
  public static Restriction inside(double[] margins, double[] prices) {
    return new Restriction(new int[0], margins, Vectors.dot(margins, prices));
  }

  public Restriction andFixing(int[] columns) {
    return new Restriction(columns, margins, credit);
  }

  /**
   * With twice the margins, for a proposal that should still keep them if the cuts are a little
   * off.
   */
  public Restriction doubled() {
    return new Restriction(
        fixed, Arrays.stream(margins).map(margin -> 2 * margin).toArray(), credit);
  }

  double margin(int limit) {
    return margins.length == 0 ? 0 : margins[limit];
  }

  public boolean hasMargins() {
    return Arrays.stream(margins).anyMatch(margin -> margin > 0);
  }

  boolean isNone() {
    return fixed.length == 0 && !hasMargins();
  }
}
