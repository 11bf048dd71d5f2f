package org.headroom.api.model;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * How much of a reserve product each hour needs.
 *
 * @param shares what generators with a profile add to the need
 * @param byGenerator other shares for some of them, by cluster name
 */
public record ReserveRule(
    double floorMw,
    double fixedMw,
    double demandShare,
    Shares shares,
    Map<String, Shares> byGenerator) {
  public static final ReserveRule NONE = new ReserveRule(0, 0, 0, new Shares(0, 0), Map.of());

  /** Reserve needed for each MW installed, and for each MW dispatched. */
  public record Shares(double capacityShare, double outputShare) {}

  public ReserveRule {
    byGenerator = Collections.unmodifiableMap(new TreeMap<>(byGenerator));
  }

  public Shares sharesOf(String cluster) {
    return byGenerator.getOrDefault(cluster, shares);
  }
}
