package org.headroom.api.formulation;

/** What a column counts, which settles its scale and whether it is integer. */
public enum Measure {
  /** MW or MWh. */
  POWER,
  /** Units, or any other number of modest size. */
  NUMBER,
  /** The same, but integer. */
  WHOLE_NUMBER
}
