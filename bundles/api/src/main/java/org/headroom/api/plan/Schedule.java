package org.headroom.api.plan;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Every decision of a plan, and what the model says that they cost a year.
 *
 * @param fleet in the order of the study's clusters
 * @param blocks in the order of the study's blocks
 * @param rpsShortfallMwh for each of the study's years
 * @param costsUsd a component that is absent is 0
 */
public record Schedule(
    List<Holding> fleet,
    List<BlockSchedule> blocks,
    List<Double> rpsShortfallMwh,
    Map<CostComponent, Double> costsUsd) {
  public Schedule {
    fleet = List.copyOf(fleet);
    blocks = List.copyOf(blocks);
    rpsShortfallMwh = List.copyOf(rpsShortfallMwh);
    costsUsd = Collections.unmodifiableMap(new TreeMap<>(costsUsd));
  }

  public double totalCostUsd() {
    return costsUsd.values().stream().mapToDouble(Double::doubleValue).sum();
  }
}
