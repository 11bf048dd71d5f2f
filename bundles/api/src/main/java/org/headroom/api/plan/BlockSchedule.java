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
 * @param shortfallMw a product that is absent has no shortfall
 */
public record BlockSchedule(
    List<ClusterSchedule> clusters, Series unservedMw, Map<Reserve, Series> shortfallMw) {
  public BlockSchedule {
    clusters = List.copyOf(clusters);
    shortfallMw = Collections.unmodifiableMap(new TreeMap<>(shortfallMw));
  }

  public double shortfallAt(Reserve product, int hour) {
    Series series = shortfallMw.get(product);
    return series == null ? 0 : series.at(hour);
  }
}
