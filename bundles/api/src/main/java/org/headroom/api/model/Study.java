package org.headroom.api.model;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A model instance: a clustered fleet, its hours and its settings.
 *
 * @param families the constraint families from other bundles that it includes; null until they are
 *     bound, which stands for whichever are deployed when the model is written
 * @param pathway if there is one, its periods are what is planned. This study then has the case's
 *     own scenario, the first period's clusters and grid, and no years.
 * @param inheritance set where this study is one period of a pathway
 */
public record Study(
    Scenario scenario,
    List<Cluster> clusters,
    List<Year> years,
    @Nullable List<AppliedFamily> families,
    Grid grid,
    @Nullable Pathway<Study> pathway,
    @Nullable Inheritance inheritance) {
  public Study {
    clusters = List.copyOf(clusters);
    years = List.copyOf(years);
    families = families == null ? null : List.copyOf(families);
  }

  /** A study whose families are not bound. To change one that exists, use a {@code with} method. */
  public Study(Scenario scenario, List<Cluster> clusters, List<Year> years) {
    this(scenario, clusters, years, null);
  }

  /** A study of one zone and one period. */
  public Study(
      Scenario scenario,
      List<Cluster> clusters,
      List<Year> years,
      @Nullable List<AppliedFamily> families) {
    this(scenario, clusters, years, families, Grid.NONE, null, null);
  }

  /** The same with another scenario. A pathway's periods keep their own. */
  public Study withScenario(Scenario changed) {
    return new Study(changed, clusters, years, families, grid, pathway, inheritance);
  }

  /** The same with these families. A pathway's periods keep their own. */
  public Study withFamilies(List<AppliedFamily> bound) {
    return new Study(scenario, clusters, years, bound, grid, pathway, inheritance);
  }

  public Study withGrid(Grid changed) {
    return new Study(scenario, clusters, years, families, changed, pathway, inheritance);
  }

  public Study withPathway(@Nullable Pathway<Study> changed) {
    return new Study(scenario, clusters, years, families, grid, changed, inheritance);
  }

  public Study withInheritance(@Nullable Inheritance changed) {
    return new Study(scenario, clusters, years, families, grid, pathway, changed);
  }

  /** The {@link Features} that it uses. */
  public Set<String> features() {
    return Features.of(
        scenario,
        clusters.stream().map(Cluster::merged).toList(),
        grid,
        pathway == null ? null : pathway.map(Study::features));
  }

  /** Every year's blocks, in order. */
  public List<Block> blocks() {
    return years.stream().flatMap(year -> year.blocks().stream()).toList();
  }
}
