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
   * The same, without its hard policies, where that fleet pays much in penalties or cannot be run.
   */
  OPERATED_RELAXED;

  /** Its name in files and payloads. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
