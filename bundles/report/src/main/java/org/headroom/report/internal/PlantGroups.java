package org.headroom.report.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Study;

/** The technology under which a report shows each cluster, and whether it adds them up. */
final class PlantGroups {
  /** A chart stays readable with so many bars, or so many areas. */
  static final int MOST = 24;

  /** Each cluster under its own technology, as in a small case that uses nothing of a grid. */
  static final PlantGroups NONE = new PlantGroups(Map.of(), false);

  /**
   * Where one cluster is shown.
   *
   * @param kind suggests its colour, where the name of its technology does not
   */
  record Group(String technology, String kind) {}

  private final Map<String, Group> byCluster;
  private final boolean summed;

  private PlantGroups(Map<String, Group> byCluster, boolean summed) {
    this.byCluster = byCluster;
    this.summed = summed;
  }

  /** Takes the finest grouping that gives few enough groups. */
  static PlantGroups of(Study study) {
    List<Cluster> clusters = study.clusters();
    if (clusters.size() <= MOST) {
      return GridDetails.applyTo(study) ? by(clusters, Generator::technology) : NONE;
    }
    // A row that names no technology has its own name for one.
    Set<String> named =
        clusters.stream()
            .flatMap(cluster -> cluster.members().stream())
            .filter(row -> !row.technology().equals(row.name()))
            .map(Generator::technology)
            .collect(Collectors.toSet());
    Function<Generator, String> byKind = plant -> PlantKinds.of(plant, true);
    Function<Generator, String> byTechnology =
        plant -> named.contains(plant.technology()) ? plant.technology() : byKind.apply(plant);
    return Stream.of(by(clusters, byTechnology), by(clusters, byKind))
        .filter(groups -> groups.count() <= MOST)
        .findFirst()
        .orElseGet(() -> by(clusters, plant -> PlantKinds.of(plant, false)));
  }

  private static PlantGroups by(List<Cluster> clusters, Function<Generator, String> technology) {
    Map<String, Group> groups = new HashMap<>();
    for (Cluster cluster : clusters) {
      Generator plant = cluster.merged();
      groups.put(plant.name(), new Group(technology.apply(plant), PlantKinds.of(plant, true)));
    }
    return new PlantGroups(groups, clusters.size() > MOST);
  }

  private long count() {
    return byCluster.values().stream().map(Group::technology).distinct().count();
  }

  /** Whether it says nothing of any cluster, as {@link #NONE} does. */
  boolean isEmpty() {
    return byCluster.isEmpty();
  }

  /** Whether charts and tables have a row for each technology, and not for each cluster. */
  boolean areSummed() {
    return summed;
  }

  Optional<Group> find(String cluster) {
    return Optional.ofNullable(byCluster.get(cluster));
  }

  String technology(Generator plant) {
    return find(plant.name()).map(Group::technology).orElse(plant.technology());
  }

  /** The name of the row that stands for a cluster. */
  String row(Generator plant) {
    return summed ? technology(plant) : plant.name();
  }
}
