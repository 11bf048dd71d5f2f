package org.headroom.audit.internal;

import java.util.Locale;

/** Every rule that the audit checks. Its name in a violation is its name here, in plain words. */
enum Rule {
  SHAPE(Measure.NONE),
  NOT_NEGATIVE(Measure.NONE),
  UNUSED_QUANTITY(Measure.NONE),
  KEPT_UNITS(Measure.UNITS),
  RETIREMENT(Measure.UNITS),
  BUILD_LIMIT(Measure.UNITS),
  FIXED_BUILD(Measure.UNITS),
  PLANNING_MARGIN(Measure.MW),
  AVAILABLE_UNITS(Measure.UNITS),
  ENOUGH_MAINTENANCE(Measure.UNIT_WEEKS),
  MAINTENANCE_STATE(Measure.UNITS),
  CONTIGUOUS_MAINTENANCE(Measure.UNITS),
  MAINTENANCE_CREWS(Measure.UNITS),
  BALANCE(Measure.MW),
  UNSERVED_ENERGY(Measure.MW),
  PROFILE(Measure.MW),
  DERATED_CAPACITY(Measure.MW),
  INTEGER_UNITS(Measure.UNITS),
  COMMITMENT_STATE(Measure.UNITS),
  MINIMUM_UP_TIME(Measure.UNITS),
  MINIMUM_DOWN_TIME(Measure.UNITS),
  MAXIMUM_OUTPUT(Measure.MW),
  MINIMUM_OUTPUT(Measure.MW),
  RAMP_UP(Measure.MW),
  RAMP_DOWN(Measure.MW),
  RESERVE_CAPABILITY(Measure.MW),
  QUICK_START(Measure.MW),
  RESERVE_REQUIREMENT(Measure.MW),
  RESERVE_SHORTFALL(Measure.MW),
  STORAGE_STATE(Measure.MWH),
  STORAGE_POWER(Measure.MW),
  STORAGE_ENERGY(Measure.MWH),
  ENERGY_LIMIT(Measure.MWH),
  RPS(Measure.MWH),
  CARBON_CAP(Measure.TONNES),
  COST(Measure.USD);

  private enum Measure {
    NONE("", Violations.MW),
    UNITS(" units", Violations.UNITS),
    UNIT_WEEKS(" unit-weeks", Violations.UNITS),
    MW(" MW", Violations.MW),
    MWH(" MWh", Violations.MW),
    TONNES(" t", 0.01),
    USD(" $", 0.01);

    private final String unit;
    private final double tolerance;

    Measure(String unit, double tolerance) {
      this.unit = unit;
      this.tolerance = tolerance;
    }
  }

  private final Measure measure;

  Rule(Measure measure) {
    this.measure = measure;
  }

  String title() {
    return this == RPS ? name() : name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  String unit() {
    return measure.unit;
  }

  double tolerance() {
    return measure.tolerance;
  }
}
