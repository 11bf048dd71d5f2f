package org.headroom.audit.internal;

/**
 * A rule that the audit checks. Each is a constant of the class that checks it.
 *
 * @param title its name in a violation
 */
record Rule(String title, Unit measuredIn) {
  /** What a rule compares, which sets its tolerance and how its figures are printed. */
  enum Unit {
    NONE,
    UNITS,
    UNIT_WEEKS,
    MW,
    MWH,
    TONNES,
    USD
  }

  /** The same rule for figures of another kind. */
  Rule in(Unit unit) {
    return new Rule(title, unit);
  }
}
