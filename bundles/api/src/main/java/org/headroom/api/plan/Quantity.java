package org.headroom.api.plan;

import java.util.Locale;
import org.headroom.api.model.Reserve;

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
  STORED_MWH,
  /** Inflow that a store lets pass. */
  SPILLED_MW;

  /** What a cluster holds of a reserve product. Secondary up counts towards tertiary as well. */
  public static Quantity held(Reserve product) {
    return switch (product) {
      case PRIMARY_UP -> PRIMARY_UP_MW;
      case PRIMARY_DOWN -> PRIMARY_DOWN_MW;
      case SECONDARY_UP -> SECONDARY_UP_MW;
      case SECONDARY_DOWN -> SECONDARY_DOWN_MW;
      case TERTIARY -> QUICK_START_MW;
    };
  }

  public String column() {
    return name().toLowerCase(Locale.ROOT);
  }
}
