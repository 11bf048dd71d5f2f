package org.headroom.report.internal;

/** What an hourly track holds. */
enum Measure {
  // Of the system.
  DEMAND,
  /** Demand less all that generators with a profile could give. */
  NET_LOAD,
  UNSERVED,
  CURTAILED,
  PRICE,
  // Of a constraint family: what it adds to the balance, and what it takes.
  OTHER_SUPPLY,
  OTHER_LOAD,
  // Of a technology.
  OUTPUT,
  CHARGE,
  STORED,
  UNITS_ON,
  // Of a reserve product.
  REQUIRED,
  HELD,
  SHORTFALL,
  RESERVE_PRICE;

  /** How many steps make 1 when it is rounded, given that of power and energy. */
  double stepsPerUnit(double stepsPerMw) {
    return switch (this) {
      case PRICE, RESERVE_PRICE -> 100;
      case UNITS_ON -> 10;
      default -> stepsPerMw;
    };
  }
}
