package org.headroom.api.plan;

/**
 * The units of one cluster in a plan. Installed units are {@code keptUnits + newUnits}.
 *
 * @param keptUnits existing units left after {@code retire_share} and after {@code retiredUnits}
 * @param retiredUnits units that the plan chose to retire
 */
public record Holding(int keptUnits, int newUnits, int retiredUnits) {
  public int installedUnits() {
    return keptUnits + newUnits;
  }
}
