package org.headroom.studies.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.headroom.api.input.Provenance;
import org.headroom.api.model.FamilyId;
import org.headroom.api.plan.CostComponent;
import org.headroom.storage.PeriodEntry;
import org.headroom.storage.PlanDocument;
import org.headroom.storage.PlanDocument.YearEntry;
import org.headroom.storage.PlanFile;
import org.headroom.storage.PolicyEntry;
import org.headroom.storage.ResultFolder;
import org.jspecify.annotations.Nullable;

/**
 * A result's {@code plan.json}, and the figures that studies work with.
 *
 * @param periods the documents of a planned pathway's periods, in order
 */
record StoredPlan(PlanFile file, List<PlanDocument> periods, Totals totals) {
  /**
   * A figure that the plan does not have is 0, but for its bound and gap. A pathway's costs are
   * present values, and its CO2 and energy are those of all its years.
   *
   * @param lowerBoundUsd minus infinity where none is proven, as for a myopic pathway
   * @param gap infinite where no bound is proven
   * @param energyGwh by cluster
   * @param periods empty outside a pathway
   */
  record Totals(
      String status,
      double totalCostUsd,
      double lowerBoundUsd,
      double gap,
      Map<String, Double> costsUsd,
      double co2Mt,
      double renewableShare,
      double unservedGwh,
      double curtailedGwh,
      double reserveShortfallGwh,
      double responseGwh,
      double lineLossesGwh,
      double peakDemandMw,
      List<String> reasons,
      Investments investments,
      Map<String, Double> energyGwh,
      List<PolicyOutcome> policies,
      List<PeriodEntry> periods) {
    static Totals of(PlanDocument plan, List<PlanDocument> periods) {
      List<PlanDocument> all = Stream.concat(Stream.of(plan), periods.stream()).toList();
      return new Totals(
          plan.status().name().toLowerCase(Locale.ROOT),
          orZero(plan.totalCostUsd()),
          orNoBound(plan.lowerBoundUsd()),
          orNoGap(plan.gap()),
          plan.costsUsd(),
          orZero(plan.co2Mt()),
          orZero(plan.renewableShare()),
          orZero(plan.unservedGwh()),
          orZero(plan.curtailedGwh()),
          orZero(plan.reserveShortfallGwh()),
          orZero(plan.responseGwh()),
          orZero(plan.lineLossesGwh()),
          all.stream()
              .flatMap(each -> each.years().stream())
              .mapToDouble(YearEntry::peakDemandMw)
              .max()
              .orElse(0),
          plan.reasons(),
          Investments.of(plan, periods),
          energyByCluster(plan),
          all.stream()
              .flatMap(
                  each ->
                      each.policies().stream()
                          .map(policy -> new PolicyOutcome(policy, each.period())))
              .toList(),
          plan.periods());
    }

    private static Map<String, Double> energyByCluster(PlanDocument plan) {
      Map<String, Double> gwh = new TreeMap<>();
      plan.generators().forEach(plant -> gwh.put(plant.name(), plant.energyGwh()));
      for (PeriodEntry period : plan.periods()) {
        period
            .generators()
            .forEach(
                plant -> gwh.merge(plant.name(), period.years() * plant.energyGwh(), Double::sum));
      }
      return gwh;
    }

    private static double orZero(@Nullable Double figure) {
      return figure == null ? 0 : figure;
    }

    private static double orNoBound(@Nullable Double usd) {
      return usd == null ? Double.NEGATIVE_INFINITY : usd;
    }

    private static double orNoGap(@Nullable Double gap) {
      return gap == null ? Double.POSITIVE_INFINITY : gap;
    }

    boolean planned() {
      return !status.equals("infeasible");
    }

    boolean isPathway() {
      return !periods.isEmpty();
    }

    /** The first years of the periods that any of these plans has. */
    static List<Integer> periodYears(List<Totals> plans) {
      return plans.stream()
          .flatMap(plan -> plan.periods().stream())
          .map(PeriodEntry::year)
          .distinct()
          .sorted()
          .toList();
    }

    Optional<PeriodEntry> period(int year) {
      return periods.stream().filter(period -> period.year() == year).findAny();
    }

    /** Whether it has a period, or for null, whether it is no pathway. */
    boolean has(@Nullable Integer year) {
      return year == null ? !isPathway() : period(year).isPresent();
    }

    /** Whether each period has a bound of its own, in place of one for the pathway. */
    boolean hasPeriodBounds() {
      return periods.stream().anyMatch(period -> period.lowerBoundUsd() != null);
    }

    /**
     * No way of operating this very fleet costs less. The bounds of a myopic pathway's periods add
     * up to that, though they say nothing of another fleet.
     */
    double operatingBoundUsd() {
      return hasPeriodBounds()
          ? periods.stream()
              .mapToDouble(
                  period -> period.presentValueFactor() * orNoBound(period.lowerBoundUsd()))
              .sum()
          : lowerBoundUsd;
    }

    /**
     * What {@code solve.gap} is held against: the gap, or the widest of a myopic pathway's periods.
     */
    double widestGap() {
      return hasPeriodBounds()
          ? periods.stream().mapToDouble(period -> orNoGap(period.gap())).max().orElseThrow()
          : gap;
    }

    /**
     * What it pays for demand and reserves that it does not supply, and for policies that it
     * misses.
     */
    double penaltiesUsd() {
      return Stream.of(
              CostComponent.UNSERVED,
              CostComponent.RESERVE_SHORTFALL,
              CostComponent.RPS_SHORTFALL,
              CostComponent.POLICY_SHORTFALL)
          .mapToDouble(this::costUsd)
          .sum();
    }

    double costUsd(CostComponent part) {
      return costsUsd.getOrDefault(part.key(), 0.0);
    }

    Optional<PolicyEntry> policy(PolicyOutcome.Key key) {
      return policies.stream()
          .filter(each -> each.key().equals(key))
          .map(PolicyOutcome::entry)
          .findAny();
    }
  }

  static StoredPlan read(Path result) throws IOException {
    PlanFile file = PlanFile.read(result);
    List<PlanDocument> periods = new ArrayList<>();
    for (PeriodEntry period : file.plan().periods()) {
      periods.add(PlanFile.read(result.resolve(ResultFolder.periodName(period.year()))).plan());
    }
    return new StoredPlan(file, periods, Totals.of(file.plan(), periods));
  }

  JsonNode json() {
    return file.json();
  }

  /** The constraint families that it was made with. */
  List<FamilyId> families() {
    return file.plan().families().stream().map(PlanDocument.FamilyEntry::id).toList();
  }

  /** The result in a folder, if it is complete and of this very case. */
  static Optional<StoredPlan> of(Path result, Provenance input) {
    try {
      return Optional.of(read(result)).filter(stored -> stored.isOf(input));
    } catch (IOException absentOrDamaged) {
      return Optional.empty();
    }
  }

  private boolean isOf(Provenance input) {
    String digest = input.digestWith(families());
    return Stream.concat(Stream.of(file.plan()), periods.stream())
        .allMatch(each -> each.inputDigest().equals(digest));
  }
}
