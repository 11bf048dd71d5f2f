package org.headroom.api.results;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * The figures of an earlier plan that a replan is set against.
 *
 * @param run the earlier run's id
 * @param builds by cluster name
 */
public record Baseline(String run, double totalCostUsd, double co2Mt, Map<String, Build> builds) {
  /** What a plan did to one cluster. */
  public record Build(int newUnits, double newMw, int retiredUnits) {}

  public Baseline {
    builds = Collections.unmodifiableMap(new TreeMap<>(builds));
  }
}
