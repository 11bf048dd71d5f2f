package org.headroom.results.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.headroom.api.model.Trait;
import org.headroom.storage.PlanDocument.YearEntry;
import org.headroom.storage.PolicyEntry;
import org.headroom.tables.Figures;
import org.headroom.tables.Names;
import org.headroom.tables.PrintedUnit;
import org.headroom.tables.SystemSize;
import org.headroom.tables.SystemUnits;

/** The weather year that presses hardest on the fleet, as read from the plan, and the evidence. */
record DrivingYear(int year, String reason) {
  private static final double NOISE = 1e-6;

  /** The first kind of evidence that any year shows decides. Ties go to the earlier year. */
  static Optional<DrivingYear> of(
      Operation operation, List<YearEntry> years, List<PolicyEntry> policies) {
    if (years.size() < 2) {
      return Optional.empty();
    }
    SystemUnits units = SystemUnits.ofPeak(SystemSize.mw(operation.study()));
    DoubleFunction<String> power = mw -> inUnit(mw, units.power(0));
    DoubleFunction<String> energy = gwh -> inUnit(1000 * gwh, units.energy(0));
    DoubleFunction<String> missed =
        mwh -> units.isRegional() ? figure(mwh, "MWh") : energy.apply(mwh / 1000);
    return most(
            years,
            lacking(operation, YearEntry::unservedGwh),
            "leaves the most demand unserved",
            energy)
        .or(
            () ->
                most(
                    years,
                    lacking(operation, YearEntry::reserveShortfallGwh),
                    "runs shortest of reserves",
                    energy))
        .or(
            () ->
                marginBinds(operation, years)
                    ? most(
                        years,
                        YearEntry::peakDemandMw,
                        "has the peak that sets the binding planning margin",
                        power)
                    : Optional.empty())
        .or(() -> most(years, YearEntry::rpsShortfallMwh, "misses the RPS by most", missed))
        .or(() -> mostMissed(years, policies, units.peakMw()))
        .or(
            () ->
                most(
                    years,
                    year -> year.carbonCapPriceUsdPerT() == null ? 0 : year.carbonCapPriceUsdPerT(),
                    "has the highest price on the carbon cap",
                    usd -> figure(usd, "$/t")))
        .or(
            () ->
                most(
                    years,
                    year -> year.rpsPriceUsdPerMwh() == null ? 0 : year.rpsPriceUsdPerMwh(),
                    "has the highest price on the RPS",
                    usd -> figure(usd, "$/MWh")))
        .or(() -> highestPriced(years, policies))
        .or(
            () ->
                years.stream()
                    .min(Comparator.comparingDouble(YearEntry::leastSpareMw))
                    .map(
                        year ->
                            because(
                                year,
                                "has the hour with the least spare capacity",
                                power.apply(year.leastSpareMw()))));
  }

  private static Optional<DrivingYear> mostMissed(
      List<YearEntry> years, List<PolicyEntry> policies, double peakMw) {
    List<PolicyEntry> missedOnes =
        policies.stream()
            .filter(policy -> Precision.isMissed(policy.kind(), policy.shortfall(), peakMw))
            .toList();
    return firstOf(
        missedOnes,
        policy ->
            most(
                years,
                year -> policy.years().get(year.year() - 1).shortfall(),
                "misses the policy " + Names.quote(policy.name()) + " by most",
                missed -> figure(missed, policy.shortfallUnit())));
  }

  private static Optional<DrivingYear> highestPriced(
      List<YearEntry> years, List<PolicyEntry> policies) {
    return firstOf(
        policies,
        policy ->
            most(
                years,
                year ->
                    Objects.requireNonNullElse(policy.years().get(year.year() - 1).priceUsd(), 0.0),
                "has the highest price on the policy " + Names.quote(policy.name()),
                usd -> figure(usd, "$/" + policy.priceUnit())));
  }

  /** A policy on capacity is the same in every year, and so says nothing of any. */
  private static Optional<DrivingYear> firstOf(
      List<PolicyEntry> policies, Function<PolicyEntry, Optional<DrivingYear>> evidence) {
    return policies.stream()
        .filter(policy -> !policy.kind().limitsCapacity())
        .flatMap(policy -> evidence.apply(policy).stream())
        .findFirst();
  }

  private static ToDoubleFunction<YearEntry> lacking(
      Operation operation, ToDoubleFunction<YearEntry> gwh) {
    return year ->
        operation.matters(year.year(), 1000 * gwh.applyAsDouble(year))
            ? gwh.applyAsDouble(year)
            : 0;
  }

  private static Optional<DrivingYear> most(
      List<YearEntry> years,
      ToDoubleFunction<YearEntry> figure,
      String what,
      DoubleFunction<String> text) {
    return years.stream()
        .filter(year -> figure.applyAsDouble(year) > NOISE)
        .max(Comparator.comparingDouble(figure))
        .map(year -> because(year, what, text.apply(figure.applyAsDouble(year))));
  }

  private static DrivingYear because(YearEntry year, String what, String amount) {
    return new DrivingYear(year.year(), "Year " + year.year() + " " + what + ": " + amount + ".");
  }

  private static String inUnit(double amount, PrintedUnit unit) {
    return figure(amount / unit.size(), unit.symbol());
  }

  private static String figure(double value, String symbol) {
    return Figures.exact(Figures.significant(value, 5)) + " " + symbol;
  }

  /**
   * Whether the margin would fail without one of the new units, or with any less of divisible
   * plant.
   */
  private static boolean marginBinds(Operation operation, List<YearEntry> years) {
    Double margin = operation.study().scenario().system().planningMargin();
    if (margin == null || operation.study().scenario().fixedBuild() != null) {
      return false;
    }
    SystemBlock any = operation.blocks().get(0);
    double peak = years.stream().mapToDouble(YearEntry::peakDemandMw).max().orElse(0);
    double spare =
        any.total(run -> run.unit().get(Trait.CAPACITY_CREDIT) * run.installedMw())
            - (1 + margin) * peak;
    return any.clusters().stream()
        .filter(run -> run.holding().built() > 0 && run.unit().get(Trait.CAPACITY_CREDIT) > 0)
        .anyMatch(
            run ->
                run.unit().grid().divisible()
                    ? spare <= any.precision().negligibleMw()
                    : run.unit().get(Trait.CAPACITY_CREDIT) * run.unit().unitMw() > spare + NOISE);
  }
}
