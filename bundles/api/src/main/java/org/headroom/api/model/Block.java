package org.headroom.api.model;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Consecutive hours, usually a week, that wrap onto themselves.
 *
 * @param number the block's number in results: from 1, unique in a study, and kept by {@code
 *     system.weeks}
 * @param weight how many copies of itself it stands for in its year, before the year's probability
 * @param demandMw the entire system's demand, with every {@code demand_scale} applied
 * @param profiles profiles, energy profiles, availabilities and inflows, by column
 * @param zoneDemandMw in the order of the grid's zones, scaled likewise; empty in a case without
 *     zones
 * @param fuelPrices series of $/MMBtu, by column
 */
public record Block(
    int number,
    double weight,
    Series demandMw,
    Map<String, Series> profiles,
    List<Series> zoneDemandMw,
    Map<String, Series> fuelPrices) {

  public Block {
    profiles = Collections.unmodifiableMap(new TreeMap<>(profiles));
    zoneDemandMw = List.copyOf(zoneDemandMw);
    fuelPrices = Collections.unmodifiableMap(new TreeMap<>(fuelPrices));
  }

  /** A block with no zones and no hourly fuel prices. */
  public Block(int number, double weight, Series demandMw, Map<String, Series> profiles) {
    this(number, weight, demandMw, profiles, List.of(), Map.of());
  }

  /** A zone's demand. In a case without zones, zone 0 has it all. */
  public Series demandMw(int zone) {
    return zoneDemandMw.isEmpty() ? demandMw : zoneDemandMw.get(zone);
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
