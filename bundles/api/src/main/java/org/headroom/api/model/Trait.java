package org.headroom.api.model;

import java.util.Locale;

/**
 * A numeric parameter of one generating unit. Its column in a case is its name in lower case. This
 * is the one declaration of such a column: the importer, overrides, clustering and results follow
 * from it. A new one goes at the end.
 */
public enum Trait {
  UNIT_MW(0, Domain.POSITIVE),
  HEAT_RATE_MMBTU_PER_MWH(0, Domain.NOT_NEGATIVE),
  NO_LOAD_FUEL_MMBTU_PER_HOUR(0, Domain.NOT_NEGATIVE),
  CAPITAL_USD_PER_KW(0, Domain.NOT_NEGATIVE),
  LIFE_YEARS(30, Domain.POSITIVE),
  FIXED_OM_USD_PER_KW_YEAR(0, Domain.NOT_NEGATIVE),
  /** Negative for a production credit. */
  VARIABLE_OM_USD_PER_MWH(0, Domain.ANY),
  CAPTURE_SHARE(0, Domain.SHARE),
  MIN_OUTPUT_SHARE(0, Domain.SHARE),
  RAMP_SHARE_PER_HOUR(1, Domain.RATIO),
  MIN_UP_HOURS(0, Domain.NOT_NEGATIVE),
  MIN_DOWN_HOURS(0, Domain.NOT_NEGATIVE),
  START_FUEL_MMBTU(0, Domain.NOT_NEGATIVE),
  START_COST_USD(0, Domain.NOT_NEGATIVE),
  PRIMARY_RESERVE_SHARE(0, Domain.SHARE),
  SECONDARY_RESERVE_SHARE(0, Domain.SHARE),
  QUICK_START_SHARE(0, Domain.SHARE),
  MAINTENANCE_WEEKS(0, Domain.NOT_NEGATIVE),
  /** Where {@link Traits#has} is false, the model derives this from fixed O&amp;M. */
  MAINTENANCE_USD_PER_UNIT_WEEK(0, Domain.NOT_NEGATIVE),
  CAPACITY_CREDIT(1, Domain.SHARE),
  FORCED_OUTAGE_RATE(0, Domain.SHARE),
  STORAGE_HOURS(0, Domain.NOT_NEGATIVE),
  ROUND_TRIP_EFFICIENCY(1, Domain.POSITIVE_SHARE),
  /** Where this is absent, a new store has just its {@code storage_hours}. */
  MAX_STORAGE_HOURS(0, Domain.NOT_NEGATIVE),
  /** A store's charging power, as a share of its output power. */
  CHARGE_SHARE(1, Domain.RATIO),
  SELF_DISCHARGE_SHARE_PER_HOUR(0, Domain.SHARE),
  CAPITAL_USD_PER_KWH(0, Domain.NOT_NEGATIVE),
  FIXED_OM_USD_PER_KWH_YEAR(0, Domain.NOT_NEGATIVE),
  CHARGE_OM_USD_PER_MWH(0, Domain.NOT_NEGATIVE);

  static final Trait LAST_OF_FIRST_RELEASE = ROUND_TRIP_EFFICIENCY;

  /** The values that a parameter may take. */
  public enum Domain {
    ANY,
    NOT_NEGATIVE,
    POSITIVE,
    /** From 0 to 1. */
    SHARE,
    /** Above 0, up to 1. */
    POSITIVE_SHARE,
    /** A share that may pass 1. */
    RATIO
  }

  private final double absent;
  private final Domain domain;

  Trait(double absent, Domain domain) {
    this.absent = absent;
    this.domain = domain;
  }

  public Domain domain() {
    return domain;
  }

  /** The value that stands where a case gives none. */
  public double absent() {
    return absent;
  }

  public String column() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * Whether it is an amount for each unit, which a cluster averages by count and not by capacity.
   */
  public boolean isPerUnit() {
    return switch (this) {
      case UNIT_MW,
          NO_LOAD_FUEL_MMBTU_PER_HOUR,
          START_FUEL_MMBTU,
          START_COST_USD,
          MAINTENANCE_USD_PER_UNIT_WEEK ->
          true;
      default -> false;
    };
  }
}
