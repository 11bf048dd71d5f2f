package org.headroom.clustering.internal;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.headroom.api.input.Text;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Fuel;
import org.headroom.api.model.Generator;
import org.headroom.api.model.NamedPolicy;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Study;
import org.headroom.api.model.Trait;
import org.headroom.tables.Amounts;
import org.headroom.tables.Names;
import org.headroom.tables.Phrases;
import org.jspecify.annotations.Nullable;

/**
 * Finds clusters whose members differ so much that their mean misleads. A figure's spread is its
 * mean distance from the cluster's mean, weighted by capacity, so one small odd unit counts for
 * little.
 */
final class MemberSpread {
  /**
   * A figure that merging averages.
   *
   * @param matters whether the plan can depend on it, for this cluster
   * @param share the spread that is borne, as a share of the mean
   * @param floor the spread that is borne however small the mean is
   */
  private record Figure(
      String name,
      boolean matters,
      ToDoubleFunction<Generator> value,
      double share,
      double floor) {}

  private MemberSpread() {}

  /** One warning for the entire fleet, or none. */
  static List<String> warnings(Study study) {
    List<String> misleading = new ArrayList<>();
    for (Cluster cluster : study.clusters()) {
      List<Generator> members =
          cluster.members().stream().filter(row -> row.existingUnits() > 0).toList();
      List<String> ranges =
          figures(cluster, study).stream()
              .filter(figure -> figure.matters() && isWide(figure, members))
              .map(figure -> range(figure, members))
              .toList();
      if (!ranges.isEmpty()) {
        misleading.add(Names.quote(cluster.name()) + " (" + String.join("; ", ranges) + ")");
      }
    }
    return misleading.isEmpty()
        ? List.of()
        : List.of(
            Text.printable(
                "Merging may mislead, as the members of a cluster are planned as equal units but differ widely in "
                    + Phrases.some(misleading)
                    + ". Split them with clusters_per_technology or a cluster column, or set clustering to none."));
  }

  private static List<Figure> figures(Cluster cluster, Study study) {
    Generator merged = cluster.merged();
    Scenario scenario = study.scenario();
    double fuelPrice = meanPrice(merged.fuel(), study);
    boolean capped =
        scenario.policy().carbonCapMt() != null
            || study.grid().policies().stream()
                .anyMatch(policy -> limitsCo2(policy) && policy.includes(cluster));
    boolean dispatchable = merged.profile() == null && !merged.isStorage();
    boolean committed =
        dispatchable && scenario.operations() == Scenario.Operations.UNIT_COMMITMENT;
    boolean hasMinimum = committed && merged.get(Trait.MIN_OUTPUT_SHARE) > 0;
    boolean timed = hasMinimum && scenario.commitment().minUpDown();
    double carbonPrice = scenario.policy().carbonPriceUsdPerT();
    return List.of(
        new Figure(
            "running cost in $/MWh",
            true,
            row -> runningCost(row, fuelPrice, carbonPrice),
            0.15,
            1),
        new Figure("CO2 in t/MWh", capped, MemberSpread::co2PerMwh, 0.15, 0.01),
        trait(Trait.UNIT_MW, hasMinimum || merged.canRetire(), 0.5, 0),
        trait(Trait.MIN_OUTPUT_SHARE, committed, 0, 0.1),
        new Figure(
            Trait.RAMP_SHARE_PER_HOUR.column(),
            committed && scenario.commitment().ramping(),
            row -> Math.min(1, row.get(Trait.RAMP_SHARE_PER_HOUR)),
            0,
            0.15),
        trait(Trait.MIN_UP_HOURS, timed, 0.4, 1),
        trait(Trait.MIN_DOWN_HOURS, timed, 0.4, 1),
        new Figure(
            "start cost in $/MW",
            hasMinimum && scenario.commitment().startCosts(),
            row -> row.get(Trait.START_COST_USD) / row.unitMw(),
            0.5,
            10),
        trait(Trait.FIXED_OM_USD_PER_KW_YEAR, merged.canRetire(), 0.25, 1),
        trait(Trait.ROUND_TRIP_EFFICIENCY, merged.isStorage(), 0, 0.05),
        trait(Trait.SELF_DISCHARGE_SHARE_PER_HOUR, merged.isStorage(), 0.5, 1e-4));
  }

  private static Figure trait(Trait trait, boolean matters, double share, double floor) {
    return new Figure(trait.column(), matters, row -> row.get(trait), share, floor);
  }

  private static boolean limitsCo2(NamedPolicy policy) {
    return policy.kind() == NamedPolicy.Kind.CO2_CAP_MT
        || policy.kind() == NamedPolicy.Kind.CO2_RATE_T_PER_MWH;
  }

  private static double meanPrice(@Nullable Fuel fuel, Study study) {
    if (fuel == null || fuel.priceSeries() == null) {
      return fuel == null ? 0 : fuel.priceUsdPerMmbtu();
    }
    return Merger.mean(
        study.blocks(),
        block ->
            IntStream.range(0, block.hours())
                .mapToDouble(t -> fuel.priceAt(block, t))
                .average()
                .orElse(0),
        block -> block.weight() * block.hours());
  }

  private static double runningCost(Generator row, double fuelPrice, double carbonPrice) {
    return row.get(Trait.VARIABLE_OM_USD_PER_MWH)
        + fuelPrice * KMeans.heatRate(row)
        + carbonPrice * co2PerMwh(row);
  }

  private static double co2PerMwh(Generator row) {
    Fuel fuel = row.fuel();
    return fuel == null
        ? 0
        : fuel.co2TonnesPerMmbtu() * (1 - row.get(Trait.CAPTURE_SHARE)) * KMeans.heatRate(row);
  }

  private static boolean isWide(Figure figure, List<Generator> members) {
    ToDoubleFunction<Generator> capacity = row -> row.existingUnits() * row.unitMw();
    // A cluster's size is a mean by count, so the spread of sizes is taken by count too.
    ToDoubleFunction<Generator> weight =
        figure.name().equals(Trait.UNIT_MW.column()) ? Generator::existingUnits : capacity;
    double mean = Merger.mean(members, figure.value(), weight);
    double spread =
        Merger.mean(members, row -> Math.abs(figure.value().applyAsDouble(row) - mean), weight);
    return spread > Math.max(figure.floor(), figure.share() * Math.abs(mean));
  }

  private static String range(Figure figure, List<Generator> members) {
    DoubleSummaryStatistics values =
        members.stream().mapToDouble(figure.value()).summaryStatistics();
    return figure.name()
        + " from "
        + Amounts.number(values.getMin())
        + " to "
        + Amounts.number(values.getMax());
  }
}
