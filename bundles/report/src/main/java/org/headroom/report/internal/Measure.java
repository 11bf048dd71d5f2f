package org.headroom.report.internal;

/** What an hourly track holds. */
enum Measure {
  // Of the system, or of a zone.
  DEMAND,
  /** Demand less all that generators with a profile could give. */
  NET_LOAD,
  UNSERVED,
  CURTAILED,
  PRICE,
  /** All steps of demand response together. */
  RESPONSE,
  /** Only of the system. */
  LINE_LOSSES,
  // Of a zone: what its lines deliver to it, and what they take from it.
  IMPORTS,
  EXPORTS,
  // Of a line.
  /** Forward less backward, at mid-line. */
  FLOW,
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
