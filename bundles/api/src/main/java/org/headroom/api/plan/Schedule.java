package org.headroom.api.plan;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Every decision of a plan, and what the model says that they cost a year.
 *
 * @param fleet in the order of the study's clusters
 * @param blocks in the order of the study's blocks
 * @param rpsShortfallMwh for each of the study's years
 * @param costsUsd a component that is absent is 0
 * @param breakdown null where the formulation gave none
 * @param contributions one for each constraint family from another bundle that the model had
 * @param features the {@link org.headroom.api.model.Features} of the study that was really modelled
 */
public record Schedule(
    List<Holding> fleet,
    List<BlockSchedule> blocks,
    List<Double> rpsShortfallMwh,
    Map<CostComponent, Double> costsUsd,
    @Nullable CostBreakdown breakdown,
    List<Contribution> contributions,
    Set<String> features) {
  public Schedule {
    fleet = List.copyOf(fleet);
    blocks = List.copyOf(blocks);
    rpsShortfallMwh = List.copyOf(rpsShortfallMwh);
    costsUsd = Collections.unmodifiableMap(new TreeMap<>(costsUsd));
    contributions = List.copyOf(contributions);
    features = Set.copyOf(features);
  }

  /** A schedule with only the components of release 0.1.0. */
  public Schedule(
      List<Holding> fleet,
      List<BlockSchedule> blocks,
      List<Double> rpsShortfallMwh,
      Map<CostComponent, Double> costsUsd) {
    this(fleet, blocks, rpsShortfallMwh, costsUsd, null, List.of(), Set.of());
  }

  /** The MW that constraint families add to the balance. Blocks and hours count from 0. */
  public double contributedSupplyMw(int block, int hour) {
    return contributions.stream()
        .mapToDouble(own -> own.at(Contribution.SUPPLY, block, hour))
        .sum();
  }

  public double totalCostUsd() {
    return costsUsd.values().stream().mapToDouble(Double::doubleValue).sum();
  }
}
