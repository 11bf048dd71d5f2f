package org.headroom.api.report;

import java.util.Locale;

/** The part that a plan plays in a comparison. */
public enum Role {
  /** Planned with merit order: what a planner who ignores flexibility expects. */
  MERIT_ORDER,
  /** Planned with unit commitment. */
  UNIT_COMMITMENT,
  /** The merit-order fleet, run under unit commitment. */
  OPERATED,
  /**
   * The same, without a hard RPS or cap that it could meet only by shedding load, or not at all.
   */
  OPERATED_RELAXED;

  /** Its name in files and payloads. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
