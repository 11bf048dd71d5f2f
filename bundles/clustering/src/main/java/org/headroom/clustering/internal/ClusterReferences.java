package org.headroom.clustering.internal;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.headroom.api.input.Fault;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.FixedBuild;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Reserve;
import org.headroom.api.model.ReserveRule;
import org.headroom.api.model.Scenario;
import org.headroom.tables.Findings;
import org.headroom.tables.Names;
import org.jspecify.annotations.Nullable;

/** Points the names in a scenario at clusters, which exist only once rows have merged. */
final class ClusterReferences {
  private final List<Cluster> clusters;
  private final @Nullable Integer year;
  private final Findings findings;
  private final Map<String, Cluster> byKey = new HashMap<>();

  /** {@code year} is the first of a period, or null outside a pathway. */
  ClusterReferences(List<Cluster> clusters, @Nullable Integer year, Findings findings) {
    this.year = year;
    this.clusters = clusters;
    this.findings = findings;
    clusters.forEach(cluster -> byKey.put(Names.key(cluster.name()), cluster));
  }

  /** The scenario with each name spelled as its cluster's is. */
  Scenario resolve(Scenario scenario) {
    Scenario.Reserves reserves = scenario.reserves();
    Map<Reserve, ReserveRule> rules = new EnumMap<>(Reserve.class);
    reserves.rules().forEach((product, rule) -> rules.put(product, resolve(product, rule)));
    FixedBuild build = scenario.fixedBuild();
    return scenario
        .withFixedBuild(
            build == null
                ? null
                : resolve(build, new BuildLimits(scenario.system().retireShare(), year)))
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

  private FixedBuild resolve(FixedBuild build, BuildLimits limits) {
    Map<String, Double> units = renamed(build.units(), "build.", limits::unitsProblem);
    units.replaceAll((name, count) -> limits.units(plant(name)).clamp(count));
    Function<Generator, Double> built = plant -> units.getOrDefault(plant.name(), 0.0);
    Map<String, Double> storage =
        renamed(
            build.storageMwh(),
            "build_storage_mwh.",
            (plant, mwh) -> limits.storageProblem(plant, built.apply(plant), mwh));
    storage.replaceAll(
        (name, mwh) -> limits.storageMwh(plant(name), built.apply(plant(name))).clamp(mwh));
    return new FixedBuild(units, storage, build.linesMw());
  }

  private Generator plant(String name) {
    return requireNonNull(byKey.get(Names.key(name))).merged();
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
