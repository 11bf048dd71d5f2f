package org.headroom.studies.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.headroom.api.input.Provenance;
import org.headroom.api.model.FamilyId;
import org.headroom.api.plan.CostComponent;
import org.headroom.storage.PlanDocument;
import org.headroom.storage.PlanFile;
import org.jspecify.annotations.Nullable;

/** A result's {@code plan.json}, and the figures that studies work with. */
record StoredPlan(PlanFile file, Totals totals) {
  /** A figure that the plan does not have is 0. */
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
      List<String> reasons,
      List<ClusterFigures> generators) {
    static Totals of(PlanDocument plan) {
      return new Totals(
          plan.status().name().toLowerCase(Locale.ROOT),
          orZero(plan.totalCostUsd()),
          orZero(plan.lowerBoundUsd()),
          orZero(plan.gap()),
          plan.costsUsd(),
          orZero(plan.co2Mt()),
          orZero(plan.renewableShare()),
          orZero(plan.unservedGwh()),
          orZero(plan.curtailedGwh()),
          orZero(plan.reserveShortfallGwh()),
          plan.reasons(),
          plan.generators().stream()
              .map(
                  each ->
                      new ClusterFigures(
                          each.name(),
                          each.unitMw(),
                          each.newUnits(),
                          each.retiredUnits(),
                          each.newMw(),
                          each.energyGwh()))
              .toList());
    }

    private static double orZero(@Nullable Double figure) {
      return figure == null ? 0 : figure;
    }

    boolean planned() {
      return !status.equals("infeasible");
    }

    /** What it pays for demand, reserves and renewable energy that it does not supply. */
    double penaltiesUsd() {
      return Stream.of(
              CostComponent.UNSERVED, CostComponent.RESERVE_SHORTFALL, CostComponent.RPS_SHORTFALL)
          .mapToDouble(part -> costsUsd.getOrDefault(part.key(), 0.0))
          .sum();
    }

    double of(String cluster, ToDoubleFunction<ClusterFigures> figure) {
      return generators.stream()
          .filter(plant -> plant.name().equals(cluster))
          .mapToDouble(figure)
          .sum();
    }
  }

  /** One cluster. */
  record ClusterFigures(
      String name,
      double unitMw,
      double newUnits,
      double retiredUnits,
      double newMw,
      double energyGwh) {
    double retiredMw() {
      return retiredUnits * unitMw;
    }
  }

  static StoredPlan read(Path result) throws IOException {
    PlanFile file = PlanFile.read(result);
    return new StoredPlan(file, Totals.of(file.plan()));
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
      return Optional.of(read(result))
          .filter(
              stored ->
                  stored.file().plan().inputDigest().equals(input.digestWith(stored.families())));
    } catch (IOException absentOrDamaged) {
      return Optional.empty();
    }
  }
}
