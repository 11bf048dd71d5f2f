package org.headroom.clustering.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.headroom.api.input.Fault;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.FixedBuild;
import org.headroom.api.model.Study;
import org.headroom.api.model.Trait;
import org.headroom.api.model.TransmissionLine;
import org.headroom.tables.Figures;
import org.headroom.tables.Findings;

/**
 * Checks that a period's fixed build takes back nothing that the fixed builds before it did. It
 * counts all that is new and alive, which is easily mistaken for what the period adds.
 */
final class FixedPeriods {
  private static final double ROUNDING = 1e-5;

  /** What one period built of a cluster or a line, and the first year without it. */
  private record Vintage(double amount, double endYear) {}

  /** By the scenario's key for a cluster or a line. */
  private final Map<String, List<Vintage>> vintages = new HashMap<>();

  private final Map<String, Double> keptUnits = new HashMap<>();

  /** Once a period has chosen its own build, the age of what later ones count is unknown. */
  private boolean chosen;

  /** Takes the periods in order. */
  void check(Study period, int year, Findings findings) {
    FixedBuild build = period.scenario().fixedBuild();
    if (build == null) {
      chosen = true;
      return;
    }
    BuildLimits limits = new BuildLimits(period.scenario().system().retireShare(), year);
    for (Cluster cluster : period.clusters()) {
      String key = "build." + cluster.name();
      double units = build.units().getOrDefault(cluster.name(), 0.0);
      add(key, Math.max(0, units), year, cluster.merged().get(Trait.LIFE_YEARS), findings);
      double kept = limits.kept(cluster.merged()) + Math.min(0, units);
      Double before = keptUnits.put(key, kept);
      if (before != null && kept > before + ROUNDING) {
        findings.add(
            new Fault(
                "scenario",
                0,
                key,
                "It keeps %s existing units, but an earlier period kept only %s."
                    .formatted(Figures.brief(kept), Figures.brief(before)),
                "Retired units stay retired, so retire them in this period's build too."));
      }
    }
    for (TransmissionLine line : period.grid().lines()) {
      add(
          "build_lines_mw." + line.name(),
          build.linesMw().getOrDefault(line.name(), 0.0),
          year,
          line.lifeYears(),
          findings);
    }
  }

  private void add(String key, double total, int year, double lifeYears, Findings findings) {
    List<Vintage> earlier = vintages.computeIfAbsent(key, unused -> new ArrayList<>());
    double alive =
        earlier.stream()
            .filter(vintage -> year < vintage.endYear())
            .mapToDouble(Vintage::amount)
            .sum();
    if (total < alive - ROUNDING * Math.max(1, alive)) {
      findings.add(
          new Fault(
              "scenario",
              0,
              key,
              "It is %s, but %s that earlier periods built are still alive."
                  .formatted(Figures.brief(total), Figures.brief(alive)),
              "Give all that is new and alive in this period, not what the period adds."));
    }
    if (!chosen) {
      earlier.add(new Vintage(Math.max(0, total - alive), year + lifeYears));
    }
  }
}
