package org.headroom.api.plan;

import org.headroom.api.model.Counts;

/**
 * The units of one cluster in a plan. They are integers unless the plant is divisible. In a period
 * of a pathway, {@code built} and {@code extraMwh} include what it inherited.
 *
 * @param kept existing units left after {@code retire_share}, {@code retire_year} and {@code
 *     retired}
 * @param retired existing units that the plan chose to retire, and that would otherwise be there
 * @param extraMwh a store's energy capacity beyond {@code storage_hours} of its power
 */
public record Holding(double kept, double built, double retired, double extraMwh) {

  /** Integer units, with no extra energy capacity. */
  public Holding(int keptUnits, int newUnits, int retiredUnits) {
    this(keptUnits, newUnits, retiredUnits, 0);
  }

  public double installed() {
    return kept + built;
  }

  /** {@link #kept} {@linkplain Counts#integer as an integer}. */
  public int keptUnits() {
    return Counts.integer(kept);
  }

  /** {@link #built} {@linkplain Counts#integer as an integer}. */
  public int newUnits() {
    return Counts.integer(built);
  }

  /** {@link #retired} {@linkplain Counts#integer as an integer}. */
  public int retiredUnits() {
    return Counts.integer(retired);
  }

  /** {@link #installed} {@linkplain Counts#integer as an integer}. */
  public int installedUnits() {
    return Counts.integer(installed());
  }
}
