package org.headroom.tables;

/** The numbers that a cell may hold. */
public enum Range {
  ANY(-Range.HUGE, Range.HUGE, "a number"),
  NOT_NEGATIVE(0, Range.HUGE, "a number of 0 or more"),
  POSITIVE(Double.MIN_VALUE, Range.HUGE, "a number above 0"),
  SHARE(0, 1, "a share from 0 to 1"),
  POSITIVE_SHARE(Double.MIN_VALUE, 1, "a share above 0, up to 1"),
  /** A share that may exceed 1, such as a ramp. */
  RATIO(0, Range.HUGE, "a share of 0 or more"),
  /** A share that is checked by its reader, such as a metered profile. */
  SIGNED_RATIO(-Range.HUGE, Range.HUGE, "a share"),
  COUNT(0, Range.MAX_INTEGER, "an integer from 0 to 1,000,000"),
  ORDINAL(1, Range.MAX_INTEGER, "an integer from 1 to 1,000,000"),
  /** An integer of either sign. */
  WHOLE(-Range.MAX_INTEGER, Range.MAX_INTEGER, "an integer within 1,000,000 of 0");

  /** Solvers treat numbers not far above this as infinite. */
  static final double HUGE = 1e12;

  private static final double MAX_INTEGER = 1e6;

  private final double min;
  private final double max;
  private final String description;

  Range(double min, double max, String description) {
    this.min = min;
    this.max = max;
    this.description = description;
  }

  boolean holds(double value) {
    return value >= min && value <= max && (max != MAX_INTEGER || value == Math.rint(value));
  }

  boolean allowsNegative() {
    return min < 0;
  }

  boolean isShare() {
    return max == 1 || this == RATIO || this == SIGNED_RATIO;
  }

  public String description() {
    return description;
  }
}
