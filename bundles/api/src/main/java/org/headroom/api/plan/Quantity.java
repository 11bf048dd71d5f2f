package org.headroom.api.plan;

import java.util.Locale;

/** What a cluster does each hour. Its column in results is its name in lower case. */
public enum Quantity {
  OUTPUT_MW,
  UNITS_ON,
  STARTS,
  STOPS,
  PRIMARY_UP_MW,
  PRIMARY_DOWN_MW,
  SECONDARY_UP_MW,
  SECONDARY_DOWN_MW,
  QUICK_START_MW,
  CHARGE_MW,
  STORED_MWH;

  public String column() {
    return name().toLowerCase(Locale.ROOT);
  }
}
