package org.headroom.formulation.internal;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Budget;
import org.headroom.api.formulation.Expression;
import org.headroom.api.formulation.Hourly;
import org.headroom.api.model.Grid;
import org.headroom.api.model.NamedPolicy;
import org.headroom.api.model.Study;
import org.headroom.tables.Names;

/** What the families of named policies share: members, zones and annual budgets. */
final class Policies {

  private Policies() {}

  /** The study's policies of these kinds, in the study's order. */
  static List<NamedPolicy> ofKind(Study study, NamedPolicy.Kind... kinds) {
    List<NamedPolicy.Kind> wanted = List.of(kinds);
    return study.grid().policies().stream()
        .filter(policy -> wanted.contains(policy.kind()))
        .toList();
  }

  static List<NamedPolicy> onCarbon(Study study) {
    return ofKind(study, NamedPolicy.Kind.CO2_CAP_MT, NamedPolicy.Kind.CO2_RATE_T_PER_MWH);
  }

  static String title(NamedPolicy policy) {
    return "the policy " + Names.quote(policy.name());
  }

  /**
   * The annual limit of a policy on CO2 or on an energy share. A rate or a share has its target
   * among its uses.
   */
  static Budget budget(NamedPolicy policy) {
    return new Budget(
        title(policy),
        policy.kind().unit(),
        policy.kind() == NamedPolicy.Kind.CO2_CAP_MT ? policy.value() * 1e6 : 0,
        policy.shortfallUsd());
  }

  static List<ClusterParameters> members(
      Study study, NamedPolicy policy, List<ClusterParameters> plants) {
    return plants.stream()
        .filter(plant -> policy.includes(study.clusters().get(plant.index())))
        .toList();
  }

  /** An hourly amount, summed over the policy's zones. */
  static Hourly overZones(
      BlockProgram week,
      NamedPolicy policy,
      BiFunction<Integer, Integer, Expression> byZoneAndHour) {
    Grid grid = week.study().grid();
    List<Integer> zones =
        IntStream.range(0, grid.zoneCount())
            .filter(z -> policy.covers(grid.zoneName(z)))
            .boxed()
            .toList();
    return week.each(
        t -> Expression.sum(zones.stream().map(z -> byZoneAndHour.apply(z, t)).toList()));
  }

  static Hourly demand(BlockProgram week, NamedPolicy policy) {
    return overZones(week, policy, (z, t) -> Expression.constant(week.block().demandMw(z).at(t)));
  }

  /** Σ (C − P) of the storage in its zones that has no inflow. */
  static Hourly storageLosses(BlockProgram week, NamedPolicy policy) {
    List<ClusterParameters> stores =
        week.plants(
            plant -> plant.storesWithoutInflow() && policy.covers(plant.unit().grid().zone()));
    return week.each(t -> week.netOutput(stores, t).times(-1));
  }
}
