package org.headroom.api.plan;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.headroom.api.model.Reserve;
import org.headroom.api.model.Series;

/**
 * The system in one block.
 *
 * @param clusters in the order of the study's clusters
 * @param unservedMw that of all zones together
 * @param shortfallMw a product that is absent has no shortfall
 * @param zones in the order of the grid's zones, or one for a system without zones
 * @param flows in the order of the grid's lines
 */
public record BlockSchedule(
    List<ClusterSchedule> clusters,
    Series unservedMw,
    Map<Reserve, Series> shortfallMw,
    List<ZoneSchedule> zones,
    List<LineFlow> flows) {

  public BlockSchedule {
    clusters = List.copyOf(clusters);
    shortfallMw = Collections.unmodifiableMap(new TreeMap<>(shortfallMw));
    zones = List.copyOf(zones);
    flows = List.copyOf(flows);
  }

  /** One zone, with no demand response. */
  public BlockSchedule(
      List<ClusterSchedule> clusters, Series unservedMw, Map<Reserve, Series> shortfallMw) {
    this(
        clusters,
        unservedMw,
        shortfallMw,
        List.of(new ZoneSchedule(unservedMw, List.of())),
        List.of());
  }

  public double shortfallAt(Reserve product, int hour) {
    Series series = shortfallMw.get(product);
    return series == null ? 0 : series.at(hour);
  }
}
