package org.headroom.clustering.internal;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.headroom.api.input.Fault;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Reserve;
import org.headroom.api.model.ReserveRule;
import org.headroom.api.model.Scenario;
import org.headroom.tables.Findings;
import org.headroom.tables.Names;

/** Points the names in a scenario at clusters, which exist only once rows have merged. */
final class ClusterReferences {
  private final List<Cluster> clusters;
  private final Findings findings;
  private final Map<String, Cluster> byKey = new HashMap<>();

  ClusterReferences(List<Cluster> clusters, Findings findings) {
    this.clusters = clusters;
    this.findings = findings;
    clusters.forEach(cluster -> byKey.put(Names.key(cluster.name()), cluster));
  }

  /** The scenario with each name spelled as its cluster's is. */
  Scenario resolve(Scenario scenario) {
    Scenario.Reserves reserves = scenario.reserves();
    Map<Reserve, ReserveRule> rules = new EnumMap<>(Reserve.class);
    reserves.rules().forEach((product, rule) -> rules.put(product, resolve(product, rule)));
    Map<String, Integer> build = scenario.build();
    return scenario
        .withBuild(
            build == null
                ? null
                : renamed(build, "build.", (unit, units) -> buildProblem(unit, units, scenario)))
        .withReserves(
            new Scenario.Reserves(
                reserves.enabled(), reserves.offlineShare(), reserves.shortfallUsdPerMwh(), rules));
  }

  private ReserveRule resolve(Reserve product, ReserveRule rule) {
    Map<String, ReserveRule.Shares> byCluster =
        renamed(
            rule.byGenerator(),
            "reserves." + product.key() + ".by_generator.",
            (unit, shares) ->
                unit.profile() == null
                    ? "It has no profile, so it adds nothing to the need. Remove it here."
                    : "");
    return new ReserveRule(
        rule.floorMw(), rule.fixedMw(), rule.demandShare(), rule.shares(), byCluster);
  }

  private static String buildProblem(Generator unit, int units, Scenario scenario) {
    int kept = (int) Math.floor((1 - scenario.system().retireShare()) * unit.units() + 1e-9);
    if (units > unit.maxNewUnits()) {
      return "At most "
          + unit.maxNewUnits()
          + " may be built, not "
          + units
          + ". Build fewer, or raise max_new_units.";
    }
    if (units < 0 && !unit.canRetire()) {
      return "A negative number retires units, but these may not retire. Set their can_retire to true.";
    }
    return -units > kept
        ? "Only " + kept + " are there to retire, not " + -units + ". Retire fewer."
        : "";
  }

  /** Renames the keys, and records each problem that is not empty. */
  private <T> Map<String, T> renamed(
      Map<String, T> byName, String path, BiFunction<Generator, T, String> problem) {
    Map<String, T> byCluster = new TreeMap<>();
    byName.forEach(
        (name, value) -> {
          Optional<Cluster> cluster = Optional.ofNullable(byKey.get(Names.key(name)));
          String wrong =
              cluster
                  .map(found -> problem.apply(found.merged(), value))
                  .orElseGet(() -> unknown(name));
          if (cluster.isPresent() && byCluster.put(cluster.get().name(), value) != null) {
            wrong = "It is given twice, in two spellings. Keep one.";
          }
          if (!wrong.isEmpty()) {
            int split = wrong.lastIndexOf(". ") + 1;
            findings.add(
                new Fault(
                    "scenario",
                    0,
                    path + name,
                    wrong.substring(0, split),
                    wrong.substring(split + 1)));
          }
        });
    return byCluster;
  }

  private String unknown(String name) {
    for (Cluster cluster : clusters) {
      if (cluster.members().stream().anyMatch(row -> same(row.name(), name))) {
        return "This row has merged into the cluster "
            + Names.quote(cluster.name())
            + ". Name that cluster, or set clustering to none.";
      }
    }
    return "There is no such generator. "
        + Names.suggest(name, clusters.stream().map(Cluster::name).toList());
  }

  private static boolean same(String a, String b) {
    return Names.key(a).equals(Names.key(b));
  }
}
