package org.headroom.api.model;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A model instance: a clustered fleet, its hours and its settings.
 *
 * @param families the constraint families from other bundles that it includes; null until they are
 *     bound, which stands for whichever are deployed when the model is written
 */
public record Study(
    Scenario scenario,
    List<Cluster> clusters,
    List<Year> years,
    @Nullable List<AppliedFamily> families) {
  public Study {
    clusters = List.copyOf(clusters);
    years = List.copyOf(years);
    families = families == null ? null : List.copyOf(families);
  }

  /** A study whose families are not bound. To change one that exists, use a {@code with} method. */
  public Study(Scenario scenario, List<Cluster> clusters, List<Year> years) {
    this(scenario, clusters, years, null);
  }

  public Study withScenario(Scenario changed) {
    return new Study(changed, clusters, years, families);
  }

  public Study withFamilies(List<AppliedFamily> bound) {
    return new Study(scenario, clusters, years, bound);
  }

  /** The {@link Features} that it uses. */
  public Set<String> features() {
    return Features.of(scenario, clusters.stream().map(Cluster::merged).toList());
  }

  /** Every year's blocks, in order. */
  public List<Block> blocks() {
    return years.stream().flatMap(year -> year.blocks().stream()).toList();
  }
}
