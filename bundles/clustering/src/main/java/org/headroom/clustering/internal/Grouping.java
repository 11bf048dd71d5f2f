package org.headroom.clustering.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.headroom.api.input.Case;
import org.headroom.api.input.Fault;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Scenario;
import org.headroom.tables.Findings;
import org.headroom.tables.Names;
import org.headroom.tables.Phrases;
import org.jspecify.annotations.Nullable;

/**
 * Decides which rows merge. In a pathway that is decided once, so that every period has the same
 * clusters.
 */
final class Grouping {
  /** The rows of one cluster, by their positions in the case. A lone row keeps its own name. */
  record Group(String name, List<Integer> rows) {}

  /** Rows merge where their keys are equal. */
  private sealed interface Key {}

  private record Alone(String row) implements Key {}

  private record Named(String cluster) implements Key {}

  /** With a kind for each period. */
  private record Alike(String technology, List<MergeKey> kinds) implements Key {
    Family family() {
      return new Family(technology, kinds.get(0).grid().zone());
    }
  }

  /** The groups whose names begin alike. */
  private record Family(String technology, @Nullable String zone) {}

  private final List<Case> periods;
  private final List<Generator> rows;
  private final Scenario.Clustering settings;
  private final Findings findings;
  private final Set<String> taken = new HashSet<>();

  /** {@code periods} have the same rows in the same order. Outside a pathway there is one. */
  Grouping(List<Case> periods, Findings findings) {
    this.periods = periods;
    this.findings = findings;
    rows = periods.get(0).generators();
    settings = periods.get(0).scenario().clustering();
    rows.forEach(row -> taken.add(Names.key(row.name())));
  }

  List<Group> groups() {
    Map<Key, List<Integer>> byKey = new LinkedHashMap<>();
    for (int row = 0; row < rows.size(); row++) {
      byKey.computeIfAbsent(key(row), key -> new ArrayList<>()).add(row);
    }
    Map<Family, List<MergeKey>> families = new HashMap<>();
    byKey.forEach(
        (key, members) -> {
          if (key instanceof Named named && members.size() > 1) {
            checkNamed(named.cluster(), members);
          } else if (key instanceof Alike alike) {
            families
                .computeIfAbsent(alike.family(), family -> new ArrayList<>())
                .add(alike.kinds().get(0));
          }
        });
    List<Group> groups = new ArrayList<>();
    byKey.forEach(
        (key, members) -> {
          if (key instanceof Alike alike && members.size() > 1) {
            groups.addAll(
                split(
                    ClusterNames.stem(
                        alike.technology(),
                        alike.kinds().get(0),
                        requireNonNull(families.get(alike.family()))),
                    members));
          } else {
            groups.add(
                new Group(
                    Objects.requireNonNullElse(rows.get(members.get(0)).cluster(), ""), members));
          }
        });
    return groups;
  }

  private Key key(int position) {
    Generator row = rows.get(position);
    String cluster = row.cluster();
    if (!settings.merge()
        || periods.stream()
            .anyMatch(period -> period.generators().get(position).newUnitsLimit() > 0)) {
      return new Alone(row.name());
    }
    return cluster == null
        ? new Alike(row.technology(), kinds(position))
        : new Named(Names.key(cluster));
  }

  private List<MergeKey> kinds(int position) {
    return periods.stream()
        .map(period -> MergeKey.of(period.generators().get(position), period.grid().policies()))
        .toList();
  }

  /** Heat rates and sizes are the same in every period, so the first one's decide. */
  private List<Group> split(String stem, List<Integer> members) {
    IdentityHashMap<Generator, Integer> positions = new IdentityHashMap<>();
    members.forEach(position -> positions.put(rows.get(position), position));
    List<List<Generator>> parts =
        KMeans.split(members.stream().map(rows::get).toList(), settings.clustersPerTechnology());
    List<Group> groups = new ArrayList<>();
    for (List<Generator> part : parts) {
      String name = stem + (parts.size() > 1 ? "_" + (groups.size() + 1) : "");
      groups.add(
          new Group(
              part.size() > 1 ? ClusterNames.unique(name, taken) : name,
              part.stream().map(row -> requireNonNull(positions.get(row))).toList()));
    }
    return groups;
  }

  private void checkNamed(String cluster, List<Integer> members) {
    if (!taken.add(cluster)
        && members.stream().noneMatch(row -> Names.key(rows.get(row).name()).equals(cluster))) {
      fault(
          "The cluster " + Names.quote(cluster) + " has the name of a generator outside it.",
          "Rename one of them.");
    }
    List<MergeKey> first = kinds(members.get(0));
    for (int row : members) {
      List<MergeKey> own = kinds(row);
      if (!own.equals(first)) {
        List<String> differences =
            IntStream.range(0, own.size())
                .boxed()
                .flatMap(p -> own.get(p).differences(first.get(p)).stream())
                .distinct()
                .toList();
        fault(
            Names.quote(rows.get(row).name())
                + " cannot share the cluster "
                + Names.quote(cluster)
                + " with "
                + Names.quote(rows.get(members.get(0)).name())
                + ".",
            "Members must agree on " + Phrases.all(differences) + ".");
      }
    }
  }

  private void fault(String problem, String remedy) {
    findings.add(new Fault("generators", 0, "cluster", problem, remedy));
  }
}
