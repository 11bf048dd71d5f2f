package org.headroom.results.internal;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.api.model.Block;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Grid;
import org.headroom.api.model.NamedPolicy;
import org.headroom.api.model.Study;
import org.headroom.api.model.TransmissionLine;
import org.headroom.api.model.Zone;

/**
 * The one declaration of a CSV file of a result, which its writer, its reader and the traces
 * follow.
 *
 * @param hourly whether it has a row for each hour, or one for each block
 * @param columns after its keys
 * @param optional those that a file of an earlier release may lack
 */
record ResultTable<T>(
    String file,
    boolean hourly,
    Subjects<T> subjects,
    List<Column<T>> columns,
    Set<String> optional) {
  /**
   * What a file's rows are about.
   *
   * @param key the column that names it, or empty for the entire system
   * @param names all that the study has
   * @param inBlock those that have rows
   */
  record Subjects<T>(
      String key,
      Set<String> names,
      Function<SystemBlock, List<T>> inBlock,
      Function<T, String> name) {}

  static ResultTable<ClusterBlock> dispatch(Study study) {
    return new ResultTable<>(
        "dispatch.csv", true, installed(study), Column.DISPATCH, later(Column.DISPATCH));
  }

  /** The columns of constraint families are given by their headers. */
  static ResultTable<SystemBlock> system(Study study, Collection<String> contributed) {
    return new ResultTable<>(
        "system.csv",
        true,
        new Subjects<>("", Set.of(""), List::of, block -> ""),
        Column.systemWith(study.grid(), contributed),
        later(Column.SYSTEM));
  }

  static ResultTable<ClusterBlock> maintenance(Study study) {
    return new ResultTable<>(
        "maintenance.csv", false, installed(study), Column.MAINTENANCE, Set.of());
  }

  static ResultTable<ZoneBlock> zones(Study study) {
    Grid grid = study.grid();
    Subjects<ZoneBlock> zones =
        new Subjects<>(
            "zone",
            names(grid.zones().stream().map(Zone::name)),
            block -> grid.zones().isEmpty() ? List.of() : block.zones(),
            ZoneBlock::name);
    return new ResultTable<>("zones.csv", true, zones, Column.zones(grid), Set.of());
  }

  static ResultTable<LineBlock> flows(Study study) {
    Subjects<LineBlock> lines =
        new Subjects<>(
            "line",
            names(study.grid().lines().stream().map(TransmissionLine::name)),
            SystemBlock::lines,
            run -> run.line().name());
    return new ResultTable<>("flows.csv", true, lines, Column.FLOWS, Set.of());
  }

  static ResultTable<ClusterBlock> seasons(Study study) {
    Set<String> names =
        names(
            study.clusters().stream()
                .filter(cluster -> ClusterBlock.isSeasonal(cluster.merged()))
                .map(Cluster::name));
    Subjects<ClusterBlock> stores =
        new Subjects<>(
            "generator",
            names,
            block ->
                block.clusters().stream()
                    .filter(run -> ClusterBlock.isSeasonal(run.unit()))
                    .toList(),
            run -> run.unit().name());
    return new ResultTable<>("seasons.csv", false, stores, List.of(Column.START), Set.of());
  }

  static ResultTable<PolicyBlock> margins(Study study) {
    List<NamedPolicy> policies =
        study.grid().policies().stream()
            .filter(policy -> policy.kind() == NamedPolicy.Kind.HOURLY_MARGIN)
            .toList();
    Subjects<PolicyBlock> margins =
        new Subjects<>(
            "policy",
            names(policies.stream().map(NamedPolicy::name)),
            block -> policies.stream().map(policy -> PolicyBlock.of(policy, block)).toList(),
            margin -> margin.policy().name());
    return new ResultTable<>("margins.csv", true, margins, Column.MARGINS, Set.of());
  }

  private static Subjects<ClusterBlock> installed(Study study) {
    return new Subjects<>(
        "generator",
        names(study.clusters().stream().map(Cluster::name)),
        SystemBlock::installed,
        run -> run.unit().name());
  }

  private static Set<String> names(Stream<String> names) {
    return names.collect(Collectors.toSet());
  }

  private static <T> Set<String> later(List<Column<T>> columns) {
    return names(columns.stream().filter(column -> !column.required()).map(Column::name));
  }

  /** Whether the result has this file. It has none of zones, say, if the case has no zones. */
  boolean isPresent() {
    return !subjects.names().isEmpty();
  }

  boolean isNamed() {
    return !subjects.key().isEmpty();
  }

  List<String> keys() {
    return Stream.of("block", hourly ? "hour" : "", subjects.key())
        .filter(key -> !key.isEmpty())
        .toList();
  }

  List<String> header() {
    return Stream.concat(keys().stream(), columns.stream().map(Column::name)).toList();
  }

  /** How many rows each subject has in a block. */
  int rows(Block block) {
    return hourly ? block.hours() : 1;
  }
}
