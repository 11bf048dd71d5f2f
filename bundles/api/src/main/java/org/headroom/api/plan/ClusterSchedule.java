package org.headroom.api.plan;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.headroom.api.model.Counts;
import org.headroom.api.model.Series;

/**
 * One cluster in one block.
 *
 * @param out units on maintenance
 * @param beginning units that begin their maintenance
 * @param hourly a quantity that is absent is 0 throughout
 * @param startMwh a seasonal store's level before the block's first hour, and 0 for other plant
 */
public record ClusterSchedule(
    double out, double beginning, Map<Quantity, Series> hourly, double startMwh) {

  public ClusterSchedule {
    hourly = Collections.unmodifiableMap(new TreeMap<>(hourly));
  }

  /** Integer units that carry no energy between blocks. */
  public ClusterSchedule(int unitsOut, int unitsBeginning, Map<Quantity, Series> hourly) {
    this(unitsOut, unitsBeginning, hourly, 0);
  }

  /** {@link #out} {@linkplain Counts#integer as an integer}. */
  public int unitsOut() {
    return Counts.integer(out);
  }

  /** {@link #beginning} {@linkplain Counts#integer as an integer}. */
  public int unitsBeginning() {
    return Counts.integer(beginning);
  }

  public double at(Quantity quantity, int hour) {
    Series series = hourly.get(quantity);
    return series == null ? 0 : series.at(hour);
  }
}
