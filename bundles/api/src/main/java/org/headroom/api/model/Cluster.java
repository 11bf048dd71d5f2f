package org.headroom.api.model;

import java.util.List;

/**
 * Units that the model treats as equal.
 *
 * @param merged their total count and mean properties, under the cluster's name
 * @param members the rows of the case that it stands for
 */
public record Cluster(Generator merged, List<Generator> members) {
  public Cluster {
    members = List.copyOf(members);
  }

  public String name() {
    return merged.name();
  }
}
