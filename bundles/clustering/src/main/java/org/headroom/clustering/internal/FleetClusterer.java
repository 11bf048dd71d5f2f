package org.headroom.clustering.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Case;
import org.headroom.api.input.Clusterer;
import org.headroom.api.input.Fault;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Fuel;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Study;
import org.headroom.tables.Findings;
import org.headroom.tables.Names;
import org.osgi.service.component.annotations.Component;

/** Merges existing rows by technology, or as their {@code cluster} column asks. */
@Component
public final class FleetClusterer implements Clusterer {
  /** Rows merge where their keys are equal. */
  private sealed interface Key {}

  private record Alone(String row) implements Key {}

  private record Named(String cluster) implements Key {}

  private record Alike(String technology, MergeKey kind) implements Key {}

  @Override
  public Study cluster(Case input) throws BadInputException {
    Scenario scenario = input.scenario();
    Map<Key, List<Generator>> groups = new LinkedHashMap<>();
    for (Generator row : input.generators()) {
      groups.computeIfAbsent(key(row, scenario), key -> new ArrayList<>()).add(row);
    }
    Findings findings = new Findings();
    Set<String> taken = new HashSet<>();
    input.generators().forEach(row -> taken.add(Names.key(row.name())));
    groups.forEach(
        (key, rows) -> {
          if (key instanceof Named named && rows.size() > 1) {
            checkNamed(named.cluster(), rows, taken, findings);
          }
        });
    double fixedOmShare = scenario.maintenance().fixedOmShare();
    Map<String, Long> kinds =
        groups.keySet().stream()
            .filter(Alike.class::isInstance)
            .collect(
                Collectors.groupingBy(key -> ((Alike) key).technology(), Collectors.counting()));
    List<Cluster> clusters = new ArrayList<>();
    groups.forEach(
        (key, rows) -> {
          if (key instanceof Alike alike) {
            List<List<Generator>> parts =
                KMeans.split(rows, scenario.clustering().clustersPerTechnology());
            for (int i = 0; i < parts.size(); i++) {
              String name =
                  stem(alike, kinds.getOrDefault(alike.technology(), 0L) > 1)
                      + (parts.size() > 1 ? "_" + (i + 1) : "");
              List<Generator> part = parts.get(i);
              clusters.add(
                  Merger.merge(part.size() > 1 ? unique(name, taken) : name, part, fixedOmShare));
            }
          } else {
            clusters.add(
                Merger.merge(
                    Objects.requireNonNullElse(rows.get(0).cluster(), ""), rows, fixedOmShare));
          }
        });
    Scenario resolved = new ClusterReferences(clusters, findings).resolve(scenario);
    findings.throwIfFaults();
    return new Study(resolved, clusters, input.years());
  }

  @Override
  public List<String> warnings(Study study) {
    return MemberSpread.warnings(study);
  }

  private static Key key(Generator row, Scenario scenario) {
    String cluster = row.cluster();
    if (!scenario.clustering().merge() || row.maxNewUnits() > 0) {
      return new Alone(row.name());
    }
    return cluster == null
        ? new Alike(row.technology(), MergeKey.of(row))
        : new Named(Names.key(cluster));
  }

  private static void checkNamed(
      String cluster, List<Generator> rows, Set<String> taken, Findings findings) {
    Generator first = rows.get(0);
    if (!taken.add(cluster)
        && rows.stream().noneMatch(row -> Names.key(row.name()).equals(cluster))) {
      findings.add(
          new Fault(
              "generators",
              0,
              "cluster",
              "The cluster " + Names.quote(cluster) + " has the name of a generator outside it.",
              "Rename one of them."));
    }
    for (Generator row : rows) {
      if (!MergeKey.of(row).equals(MergeKey.of(first))) {
        findings.add(
            new Fault(
                "generators",
                0,
                "cluster",
                Names.quote(row.name())
                    + " cannot share the cluster "
                    + Names.quote(cluster)
                    + " with "
                    + Names.quote(first.name())
                    + ".",
                "Members must agree on fuel, profile, energy_profile, storage_hours, can_retire and renewable."));
      }
    }
  }

  /** The technology, with the profile or fuel where that technology has several groups. */
  private static String stem(Alike group, boolean shared) {
    MergeKey kind = group.kind();
    Fuel fuel = kind.fuel();
    String detail =
        kind.profile() != null ? kind.profile() : fuel != null ? fuel.name() : kind.energyProfile();

    return group.technology() + (shared && detail != null ? "_" + detail : "");
  }

  private static String unique(String wanted, Set<String> taken) {
    String name = wanted;
    for (int i = 1; !taken.add(Names.key(name)); i++) {
      name = wanted + "_existing" + (i == 1 ? "" : "_" + i);
    }
    return name;
  }
}
