package org.headroom.audit.internal;

/**
 * A rule that the audit checks. Each is a constant of the class that checks it.
 *
 * @param title its name in a violation
 */
record Rule(String title, Unit measuredIn) {
  /** What a rule compares, which sets its tolerance. */
  enum Unit {
    NONE("", Violations.MW),
    UNITS(" units", Violations.UNITS),
    UNIT_WEEKS(" unit-weeks", Violations.UNITS),
    MW(" MW", Violations.MW),
    MWH(" MWh", Violations.MW),
    TONNES(" t", 0.01),
    USD(" $", 0.01);

    private final String suffix;
    private final double tolerance;

    Unit(String suffix, double tolerance) {
      this.suffix = suffix;
      this.tolerance = tolerance;
    }
  }

  String unit() {
    return measuredIn.suffix;
  }

  double tolerance() {
    return measuredIn.tolerance;
  }
}
