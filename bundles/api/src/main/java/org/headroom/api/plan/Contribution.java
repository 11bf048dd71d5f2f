package org.headroom.api.plan;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.headroom.api.model.AppliedFamily;
import org.headroom.api.model.Series;

/**
 * What one constraint family from another bundle did in a plan.
 *
 * @param costUsd what it charges a year
 * @param figures what it reported for the fleet, by name
 * @param hourly the columns that it reported by name, in the order of the study's blocks
 */
public record Contribution(
    AppliedFamily family,
    double costUsd,
    Map<String, Double> figures,
    List<Map<String, Series>> hourly) {
  /** The column of what the family added to the energy balance. */
  public static final String SUPPLY = "supply_mw";

  public Contribution {
    figures = Collections.unmodifiableMap(new TreeMap<>(figures));
    hourly =
        hourly.stream()
            .map(columns -> Collections.unmodifiableMap(new TreeMap<>(columns)))
            .toList();
  }

  public String name() {
    return family.id().name();
  }

  /** The names of the columns that any block has. */
  public List<String> columns() {
    return hourly.stream().flatMap(block -> block.keySet().stream()).distinct().sorted().toList();
  }

  /** A column's value, or 0 in a block that lacks it. Blocks and hours count from 0. */
  public double at(String column, int block, int hour) {
    Series series = hourly.get(block).get(column);
    return series == null ? 0 : series.at(hour);
  }
}
