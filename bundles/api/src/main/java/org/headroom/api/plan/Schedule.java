package org.headroom.api.plan;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.headroom.api.model.Pathway;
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
 * @param newLineMw in the order of the grid's lines; in a period of a pathway, with what it
 *     inherited
 * @param policyShortfalls for each of the study's years, by name, in the {@linkplain
 *     org.headroom.api.model.NamedPolicy.Kind#unit unit of its kind}; a policy that is absent has
 *     none
 * @param periods a pathway's periods, each an ordinary schedule. This one then has only its
 *     features, and its costs as present values.
 */
public record Schedule(
    List<Holding> fleet,
    List<BlockSchedule> blocks,
    List<Double> rpsShortfallMwh,
    Map<CostComponent, Double> costsUsd,
    @Nullable CostBreakdown breakdown,
    List<Contribution> contributions,
    Set<String> features,
    List<Double> newLineMw,
    List<Map<String, Double>> policyShortfalls,
    List<Schedule> periods) {
  public Schedule {
    fleet = List.copyOf(fleet);
    blocks = List.copyOf(blocks);
    rpsShortfallMwh = List.copyOf(rpsShortfallMwh);
    costsUsd = Collections.unmodifiableMap(new TreeMap<>(costsUsd));
    contributions = List.copyOf(contributions);
    features = Set.copyOf(features);
    newLineMw = List.copyOf(newLineMw);
    policyShortfalls =
        policyShortfalls.stream()
            .map(year -> Collections.unmodifiableMap(new TreeMap<>(year)))
            .toList();
    periods = List.copyOf(periods);
  }

  /** A schedule with no lines, named policies or periods. */
  public Schedule(
      List<Holding> fleet,
      List<BlockSchedule> blocks,
      List<Double> rpsShortfallMwh,
      Map<CostComponent, Double> costsUsd,
      @Nullable CostBreakdown breakdown,
      List<Contribution> contributions,
      Set<String> features) {
    this(
        fleet,
        blocks,
        rpsShortfallMwh,
        costsUsd,
        breakdown,
        contributions,
        features,
        List.of(),
        List.of(),
        List.of());
  }

  /** The schedule of a pathway, from those of its periods. */
  public static Schedule ofPeriods(
      Pathway<?> pathway, List<Schedule> periods, Set<String> features) {
    Map<CostComponent, Double> present = new TreeMap<>();
    for (int p = 0; p < periods.size(); p++) {
      double factor = pathway.presentValueFactor(p);
      periods
          .get(p)
          .costsUsd()
          .forEach((component, usd) -> present.merge(component, factor * usd, Double::sum));
    }
    return new Schedule(
        List.of(), List.of(), List.of(), present, null, List.of(), features, List.of(), List.of(),
        periods);
  }

  /** What a named policy is missed by. Years count from 0. */
  public double policyShortfall(String policy, int year) {
    return policyShortfalls.isEmpty() ? 0 : policyShortfalls.get(year).getOrDefault(policy, 0.0);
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
