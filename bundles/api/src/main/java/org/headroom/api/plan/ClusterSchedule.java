package org.headroom.api.plan;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.headroom.api.model.Series;

/**
 * One cluster in one block.
 *
 * @param unitsOut units on maintenance
 * @param unitsBeginning units that begin their maintenance
 * @param hourly a quantity that is absent is 0 throughout
 */
public record ClusterSchedule(int unitsOut, int unitsBeginning, Map<Quantity, Series> hourly) {
  public ClusterSchedule {
    hourly = Collections.unmodifiableMap(new TreeMap<>(hourly));
  }

  public double at(Quantity quantity, int hour) {
    Series series = hourly.get(quantity);
    return series == null ? 0 : series.at(hour);
  }
}
