package org.headroom.api.plan;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.headroom.api.model.AppliedFamily;
import org.headroom.api.model.Grid;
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

  /**
   * In a case with several zones, the column of the part of {@link #SUPPLY} that goes to one. The
   * index counts from 0, and the name from 1.
   */
  public static String supplyColumn(int zone) {
    return "supply_zone_" + (zone + 1) + "_mw";
  }

  /** What the family adds to one zone's balance. Zones, blocks and hours count from 0. */
  public double supplyMw(Grid grid, int zone, int block, int hour) {
    return at(grid.zoneCount() == 1 ? SUPPLY : supplyColumn(zone), block, hour);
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
