package org.headroom.api.model;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * Consecutive hours, usually a week, that wrap onto themselves.
 *
 * @param number the block's number in results: from 1, unique in a study, and kept by {@code
 *     system.weeks}
 * @param weight how many copies of itself it stands for in its year, before the year's probability
 * @param demandMw demand with every {@code demand_scale} applied
 */
public record Block(int number, double weight, Series demandMw, Map<String, Series> profiles) {
  public Block {
    profiles = Collections.unmodifiableMap(new TreeMap<>(profiles));
  }

  public int hours() {
    return demandMw.length();
  }

  public Series profile(String name) {
    Series profile = profiles.get(name);
    if (profile == null) {
      throw new IllegalArgumentException("Block " + number + " has no profile " + name);
    }
    return profile;
  }
}
