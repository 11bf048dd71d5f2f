package org.headroom.api.model;

import java.util.List;

/** All that the model needs: a clustered fleet, its hours and its settings. */
public record Study(Scenario scenario, List<Cluster> clusters, List<Year> years) {
  public Study {
    clusters = List.copyOf(clusters);
    years = List.copyOf(years);
  }

  /** Every year's blocks, in order. */
  public List<Block> blocks() {
    return years.stream().flatMap(year -> year.blocks().stream()).toList();
  }
}
