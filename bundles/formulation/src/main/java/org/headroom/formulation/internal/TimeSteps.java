package org.headroom.formulation.internal;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.headroom.api.model.Block;
import org.headroom.api.model.Series;

/**
 * The steps that a block's program has.
 *
 * @param durations the hours of the block that each step stands for
 */
record TimeSteps(Block block, Series durations, Kind kind) {
  /** How the steps relate to the block's hours. */
  enum Kind {
    /** Each is one real hour. */
    HOURS,
    /** Each is a run of consecutive hours, and follows the one before. */
    SEGMENTS,
    /** Each stands for hours that are alike, and they have no order. */
    TYPICAL
  }

  static TimeSteps every(Block block) {
    return new TimeSteps(block, Series.of(block.hours(), t -> 1), Kind.HOURS);
  }

  /** One step for each group of hours, with their means. */
  static TimeSteps means(Block block, List<List<Integer>> groups, Kind kind) {
    Block means =
        new Block(
            block.number(),
            block.weight(),
            means(block.demandMw(), groups),
            means(block.profiles(), groups),
            block.zoneDemandMw().stream().map(demand -> means(demand, groups)).toList(),
            means(block.fuelPrices(), groups));
    return new TimeSteps(means, Series.of(groups.size(), g -> groups.get(g).size()), kind);
  }

  static double mean(Series series, List<Integer> hours) {
    return hours.stream().mapToDouble(series::at).average().orElse(0);
  }

  private static Series means(Series series, List<List<Integer>> groups) {
    return Series.of(groups.size(), g -> mean(series, groups.get(g)));
  }

  private static Map<String, Series> means(Map<String, Series> all, List<List<Integer>> groups) {
    Map<String, Series> means = new TreeMap<>();
    all.forEach((name, series) -> means.put(name, means(series, groups)));
    return means;
  }
}
