package org.headroom.api.results;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.headroom.api.model.Counts;
import org.jspecify.annotations.Nullable;

/**
 * The figures of an earlier plan that a replan is set against.
 *
 * @param run the earlier run's id
 * @param builds by cluster name
 * @param linesMw new capacity by line name
 * @param periods a pathway's periods by year, each with what that period itself built. The pathway
 *     then has its present value and the CO2 of all its years, and no builds of its own.
 */
public record Baseline(
    String run,
    double totalCostUsd,
    double co2Mt,
    Map<String, Build> builds,
    Map<String, Double> linesMw,
    Map<Integer, Baseline> periods) {
  /**
   * What a plan did to one cluster. The counts are integers unless the plant is divisible.
   *
   * @param storageMwh its energy capacity, or null if the plan does not state it
   */
  public record Build(double built, double newMw, double retired, @Nullable Double storageMwh) {
    /** A build with only the components of release 0.1.0. */
    public Build(int newUnits, double newMw, int retiredUnits) {
      this(newUnits, newMw, retiredUnits, null);
    }

    /** {@link #built} {@linkplain Counts#integer as an integer}. */
    public int newUnits() {
      return Counts.integer(built);
    }

    /** {@link #retired} {@linkplain Counts#integer as an integer}. */
    public int retiredUnits() {
      return Counts.integer(retired);
    }
  }

  public Baseline {
    builds = Collections.unmodifiableMap(new TreeMap<>(builds));
    linesMw = Collections.unmodifiableMap(new TreeMap<>(linesMw));
    periods = Collections.unmodifiableMap(new TreeMap<>(periods));
  }

  /** The figures of a plan with no lines and no periods. */
  public Baseline(String run, double totalCostUsd, double co2Mt, Map<String, Build> builds) {
    this(run, totalCostUsd, co2Mt, builds, Map.of(), Map.of());
  }
}
