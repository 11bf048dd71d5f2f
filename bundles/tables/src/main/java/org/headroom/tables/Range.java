package org.headroom.tables;

/** The numbers that a cell may hold. */
public enum Range {
  ANY(-Range.HUGE, Range.HUGE, "a number"),
  NOT_NEGATIVE(0, Range.HUGE, "a number of 0 or more"),
  POSITIVE(Double.MIN_VALUE, Range.HUGE, "a number above 0"),
  SHARE(0, 1, "a share from 0 to 1"),
  POSITIVE_SHARE(Double.MIN_VALUE, 1, "a share above 0, up to 1"),
  /** A share that may pass 1, such as a ramp. */
  RATIO(0, Range.HUGE, "a share of 0 or more"),
  COUNT(0, Range.MOST_UNITS, "a whole number from 0 to 1,000,000"),
  ORDINAL(1, Range.MOST_UNITS, "a whole number from 1 to 1,000,000"),
  WHOLE(-Range.MOST_UNITS, Range.MOST_UNITS, "a whole number within 1,000,000 of 0");

  /** Solvers treat numbers not far above this as infinite. */
  static final double HUGE = 1e12;

  private static final double MOST_UNITS = 1e6;

  private final double least;
  private final double most;
  private final String description;

  Range(double least, double most, String description) {
    this.least = least;
    this.most = most;
    this.description = description;
  }

  boolean holds(double value) {
    return value >= least && value <= most && (most != MOST_UNITS || value == Math.rint(value));
  }

  boolean isShare() {
    return most == 1 || this == RATIO;
  }

  public String description() {
    return description;
  }
}
