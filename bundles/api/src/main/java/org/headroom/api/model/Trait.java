package org.headroom.api.model;

import java.util.Locale;

/** A numeric property of one generating unit. Its column in a case is its name in lower case. */
public enum Trait {
  UNIT_MW(0),
  HEAT_RATE_MMBTU_PER_MWH(0),
  NO_LOAD_FUEL_MMBTU_PER_HOUR(0),
  CAPITAL_USD_PER_KW(0),
  LIFE_YEARS(30),
  FIXED_OM_USD_PER_KW_YEAR(0),
  VARIABLE_OM_USD_PER_MWH(0),
  CAPTURE_SHARE(0),
  MIN_OUTPUT_SHARE(0),
  RAMP_SHARE_PER_HOUR(1),
  MIN_UP_HOURS(0),
  MIN_DOWN_HOURS(0),
  START_FUEL_MMBTU(0),
  START_COST_USD(0),
  PRIMARY_RESERVE_SHARE(0),
  SECONDARY_RESERVE_SHARE(0),
  QUICK_START_SHARE(0),
  MAINTENANCE_WEEKS(0),
  /** Where {@link Traits#has} is false, the model derives this from fixed O&amp;M. */
  MAINTENANCE_USD_PER_UNIT_WEEK(0),
  CAPACITY_CREDIT(1),
  FORCED_OUTAGE_RATE(0),
  STORAGE_HOURS(0),
  ROUND_TRIP_EFFICIENCY(1);

  private final double absent;

  Trait(double absent) {
    this.absent = absent;
  }

  /** The value that stands where a case gives none. */
  public double absent() {
    return absent;
  }

  public String column() {
    return name().toLowerCase(Locale.ROOT);
  }
}
