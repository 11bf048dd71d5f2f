package org.headroom.speed;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.headroom.api.input.BadInputException;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Generator;
import org.headroom.api.model.NamedPolicy;
import org.headroom.api.model.Study;
import org.headroom.api.model.Trait;

/**
 * Seeded variations of the real cases, on 13 weeks each: other fuel prices, capital costs and
 * demand, and policies from slack to nearly impossible. Parameters may be tuned on the first half
 * only.
 */
final class Variations {
  static final String PREFIX = "variation-";
  private static final int COUNT = 40;
  private static final List<String> CASES = List.of("ercot-2035", "new-england", "texas-2036");

  private Variations() {}

  static List<Work> rows(Path cases) throws BadInputException {
    List<Study> studies = new ArrayList<>();
    for (String name : CASES) {
      studies.add(Catalogue.read(cases.resolve(name)));
    }
    return IntStream.rangeClosed(1, COUNT)
        .mapToObj(
            seed ->
                Work.plan(
                    PREFIX + seed,
                    cases.resolve(caseOf(seed)),
                    settings(studies.get(seed % CASES.size()), new SplittableRandom(seed))))
        .toList();
  }

  private static String caseOf(int seed) {
    return CASES.get(seed % CASES.size());
  }

  private static String[] settings(Study study, SplittableRandom random) {
    int firstWeek = random.nextInt(1, 5);
    List<String> settings = new ArrayList<>();
    settings.add(
        IntStream.range(0, 13)
            .mapToObj(i -> String.valueOf(firstWeek + 4 * i))
            .collect(Collectors.joining(",", "system.weeks=[", "]")));
    settings.add("system.demand_scale=" + random.nextDouble(0.85, 1.25));
    List<Generator> units = study.clusters().stream().map(Cluster::merged).toList();
    units.stream()
        .map(Generator::fuel)
        .filter(Objects::nonNull)
        .filter(fuel -> fuel.priceSeries() == null)
        .distinct()
        .forEach(
            fuel ->
                settings.add(
                    "fuels."
                        + fuel.name()
                        + ".price_usd_per_mmbtu="
                        + fuel.priceUsdPerMmbtu() * factor(random, 2)));
    units.stream()
        .filter(unit -> unit.newUnitsLimit() > 0)
        .forEach(
            unit ->
                settings.add(
                    "generators."
                        + unit.name()
                        + ".capital_usd_per_kw="
                        + unit.get(Trait.CAPITAL_USD_PER_KW) * factor(random, 1.4)));
    settings.addAll(policies(study, random));
    return settings.toArray(String[]::new);
  }

  /** Between one over the spread and the spread, evenly on a log scale. */
  private static double factor(SplittableRandom random, double spread) {
    return Math.pow(spread, random.nextDouble(-1, 1));
  }

  /** A case with no named policies gets an RPS, and a cap in place of its carbon price. */
  private static List<String> policies(Study study, SplittableRandom random) {
    if (study.grid().policies().isEmpty()) {
      return List.of(
          "policy.rps=" + random.nextDouble(0, 0.55),
          "policy.carbon_price_usd_per_t=0",
          "policy.carbon_cap_mt=" + 60 * factor(random, 4));
    }
    List<String> settings = new ArrayList<>();
    for (NamedPolicy policy : study.grid().policies()) {
      double value =
          switch (policy.kind()) {
            case ENERGY_SHARE -> random.nextDouble(0.2, 0.98);
            case CO2_CAP_MT, CO2_RATE_T_PER_MWH -> policy.value() * factor(random, 10);
            default -> policy.value() * factor(random, 2);
          };
      settings.add("policies." + policy.name() + ".value=" + value);
    }
    return settings;
  }

  /** For each half and case: how many ended with a proof, and how their times spread. */
  static String summary(Map<String, Timed> timed) {
    Map<String, List<Timed>> groups = new TreeMap<>();
    for (int seed = 1; seed <= COUNT; seed++) {
      Timed run = timed.get(PREFIX + seed);
      if (run != null) {
        String half = seed <= COUNT / 2 ? "First" : "Second";
        groups.computeIfAbsent(half + " | " + caseOf(seed), key -> new ArrayList<>()).add(run);
      }
    }
    StringBuilder table =
        new StringBuilder(
            "| Half | Case | Runs | Proven | Median seconds | Longest, in medians |\n|---|---|---|---|---|---|\n");
    groups.forEach(
        (group, runs) -> {
          List<Double> seconds = runs.stream().map(Timed::seconds).sorted().toList();
          double median =
              (seconds.get((seconds.size() - 1) / 2) + seconds.get(seconds.size() / 2)) / 2;
          table.append(
              String.format(
                  Locale.ROOT,
                  "| %s | %d | %d | %.1f | %.1f |%n",
                  group,
                  runs.size(),
                  runs.stream().filter(Timed::proven).count(),
                  median,
                  Collections.max(seconds) / median));
        });
    return groups.isEmpty() ? "" : table.toString();
  }
}
