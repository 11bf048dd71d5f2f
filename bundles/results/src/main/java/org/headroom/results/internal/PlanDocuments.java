package org.headroom.results.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.headroom.api.model.Inheritance;
import org.headroom.api.model.Pathway;
import org.headroom.api.model.Study;
import org.headroom.api.plan.CostBreakdown;
import org.headroom.api.plan.CostComponent;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.Plan;
import org.headroom.api.plan.Schedule;
import org.headroom.api.results.Baseline;
import org.headroom.api.results.Result;
import org.headroom.results.internal.AnnualFigures.MeanPrices;
import org.headroom.storage.PeriodEntry;
import org.headroom.storage.PlanDocument;
import org.headroom.storage.PlanDocument.Changes;
import org.headroom.storage.PlanDocument.Status;
import org.headroom.storage.PlanFile;
import org.headroom.storage.ResultJson;
import org.jspecify.annotations.Nullable;

/** Puts together a result's {@link PlanDocument}. */
final class PlanDocuments {
  /** The costs by cluster and by year of a schedule, or null where they are not known. */
  interface Breakdowns {
    @Nullable CostBreakdown of(Study study, Schedule schedule);
  }

  private final Result result;
  private final Optional<Plan> plan;
  private final Optional<Pathway<Study>> pathway;
  private final Optional<AnnualFigures> annual;
  private final Optional<PathwayFigures> periods;

  private PlanDocuments(Result result, Breakdowns breakdowns) {
    this.result = result;
    Study study = result.study();
    plan =
        result.outcome() instanceof Outcome.Planned planned
            ? Optional.of(planned.plan())
            : Optional.empty();
    pathway = Optional.ofNullable(study.pathway());
    annual =
        plan.filter(any -> study.pathway() == null)
            .map(own -> AnnualFigures.of(study, own, breakdowns.of(study, own.schedule())));
    periods =
        plan.isPresent() ? pathway.map(own -> PathwayFigures.of(own, result)) : Optional.empty();
  }

  static PlanDocument of(Result result, Breakdowns breakdowns) {
    return new PlanDocuments(result, breakdowns).document();
  }

  /** The plan of a result that has one. */
  static Plan planOf(Result result) {
    return ((Outcome.Planned) result.outcome()).plan();
  }

  static @Nullable Double finite(double figure) {
    return Double.isFinite(figure) ? figure : null;
  }

  static Status status(Plan plan) {
    return Status.valueOf(plan.status().name());
  }

  private PlanDocument document() {
    Optional<Totals> totals =
        annual.map(AnnualFigures::totals).or(() -> periods.map(PathwayFigures::totals));
    Optional<MeanPrices> prices = annual.map(AnnualFigures::prices);
    Optional<DrivingYear> driving = annual.map(AnnualFigures::driving);
    return new PlanDocument(
        PlanFile.FORMAT.version(),
        plan.map(PlanDocuments::status).orElse(Status.INFEASIBLE),
        plan.map(own -> own.schedule().totalCostUsd()).orElse(null),
        plan.map(own -> finite(own.lowerBoundUsd())).orElse(null),
        plan.map(own -> finite(own.gap())).orElse(null),
        pathway.map(Pathway::foresight).orElse(null),
        pathway.map(Pathway::discountRate).orElse(null),
        Optional.ofNullable(result.study().inheritance()).map(Inheritance::year).orElse(null),
        plan.map(PlanDocuments::costs).orElse(Map.of()),
        totals.map(Totals::co2Mt).orElse(null),
        totals.map(Totals::renewableShare).orElse(null),
        totals.map(Totals::demandGwh).orElse(null),
        totals.map(Totals::unservedGwh).orElse(null),
        totals.map(Totals::curtailedGwh).orElse(null),
        totals.map(Totals::reserveShortfallGwh).orElse(null),
        totals.map(Totals::responseGwh).orElse(null),
        totals.map(Totals::lineLossesGwh).orElse(null),
        prices.map(MeanPrices::energyUsdPerMwh).orElse(null),
        prices.map(MeanPrices::rpsUsdPerMwh).orElse(null),
        prices.map(MeanPrices::carbonCapUsdPerT).orElse(null),
        plan.map(Plan::seconds).orElse(null),
        plan.map(Plan::solver).orElse(null),
        result.outcome() instanceof Outcome.Infeasible infeasible
            ? infeasible.reasons()
            : List.of(),
        warnings(),
        result.provenance().notices(),
        listed(AnnualFigures::generators),
        listed(AnnualFigures::lines),
        listed(AnnualFigures::zones),
        listed(AnnualFigures::policies),
        listed(AnnualFigures::years),
        periodEntries(),
        driving.map(DrivingYear::year).orElse(null),
        driving.map(DrivingYear::reason).orElse(null),
        totals.map(this::changes).orElse(null),
        FamilyEntries.of(result),
        result.inputDigest(),
        ResultJson.parse(result.provenance().scenarioJson(), JsonNode.class));
  }

  private <T> List<T> listed(Function<AnnualFigures, List<T>> entries) {
    return annual.map(entries).orElse(List.of());
  }

  private List<PeriodEntry> periodEntries() {
    return periods.map(PathwayFigures::entries).orElse(List.of());
  }

  private static Map<String, Double> costs(Plan plan) {
    Map<String, Double> costs = new LinkedHashMap<>();
    for (CostComponent component : CostComponent.values()) {
      costs.put(component.key(), plan.schedule().costsUsd().getOrDefault(component, 0.0));
    }
    return costs;
  }

  private List<String> warnings() {
    Set<String> warnings = new LinkedHashSet<>(result.provenance().warnings());
    if (plan.isPresent()) {
      warnings.addAll(plan.get().warnings());
      warnings.addAll(FamilyEntries.warnings(result));
      warnings.addAll(listed(AnnualFigures::warnings));
      periods.ifPresent(own -> warnings.addAll(own.warnings()));
      Baseline base = result.base();
      if (base != null && !isComparable(base)) {
        warnings.add(
            "Only one of this plan and its base "
                + base.run()
                + " is a pathway, so they are not compared.");
      }
    }
    return List.copyOf(warnings);
  }

  /** A present value cannot be set against one year's cost. */
  private boolean isComparable(Baseline base) {
    return base.periods().isEmpty() == pathway.isEmpty();
  }

  private @Nullable Changes changes(Totals totals) {
    Baseline base = result.base();
    if (base == null || !isComparable(base)) {
      return null;
    }
    return PlanChanges.between(
        base,
        PlanDocument.baseline(
            "",
            planOf(result).schedule().totalCostUsd(),
            totals.co2Mt(),
            listed(AnnualFigures::generators),
            listed(AnnualFigures::lines),
            periodEntries()));
  }
}
