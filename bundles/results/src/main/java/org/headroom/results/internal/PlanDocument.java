package org.headroom.results.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.headroom.api.results.Baseline;
import org.jspecify.annotations.Nullable;

/** The file {@code plan.json}. An infeasible case has reasons, and null for every figure. */
record PlanDocument(
    int schemaVersion,
    Status status,
    @Nullable Double totalCostUsd,
    @Nullable Double lowerBoundUsd,
    @Nullable Double gap,
    Map<String, Double> costsUsd,
    @Nullable Double co2Mt,
    @Nullable Double renewableShare,
    @Nullable Double demandGwh,
    @Nullable Double unservedGwh,
    @Nullable Double curtailedGwh,
    @Nullable Double reserveShortfallGwh,
    @Nullable Double meanPriceUsdPerMwh,
    @Nullable Double rpsPriceUsdPerMwh,
    @Nullable Double carbonCapPriceUsdPerT,
    @Nullable Double seconds,
    @Nullable String solver,
    List<String> reasons,
    List<String> warnings,
    List<String> notices,
    List<GeneratorEntry> generators,
    List<YearEntry> years,
    @Nullable Integer drivingYear,
    @Nullable String drivingReason,
    @Nullable Changes changes,
    String inputDigest,
    JsonNode scenario) {

  /** How the run ended. */
  enum Status {
    OPTIMAL,
    FEASIBLE,
    INFEASIBLE
  }

  /** One cluster. Its annual figures are means over the weather years. */
  record GeneratorEntry(
      String name,
      String technology,
      List<String> members,
      double unitMw,
      int keptUnits,
      int newUnits,
      int retiredUnits,
      double newMw,
      double energyGwh,
      double chargeGwh,
      double curtailedGwh,
      double starts,
      double co2Mt,
      @Nullable Double revenueUsd,
      double costUsd,
      @Nullable Double marginUsd,
      @Nullable Revenues revenuesUsd) {}

  /** What a cluster earns in a year at the plan's prices, by source. */
  record Revenues(double energy, double reserves, double rps, double carbonCap) {
    double total() {
      return energy + reserves + rps + carbonCap;
    }
  }

  /** One weather year. */
  record YearEntry(
      int year,
      double probability,
      List<Integer> blocks,
      double peakDemandMw,
      double co2Mt,
      double renewableShare,
      double unservedGwh,
      double rpsShortfallMwh,
      @Nullable Double totalCostUsd,
      double reserveShortfallGwh,
      double leastSpareMw,
      @Nullable Double rpsPriceUsdPerMwh,
      @Nullable Double carbonCapPriceUsdPerT) {}

  /** This plan less the one that it replans. Only clusters that differ are listed. */
  record Changes(String base, double totalCostUsd, double co2Mt, List<BuildChange> generators) {}

  /** One cluster's build, less the base's. */
  record BuildChange(String name, int newUnits, double newMw, int retiredUnits) {}

  Optional<Baseline> asBaseline(String run) {
    return totalCostUsd == null || co2Mt == null
        ? Optional.empty()
        : Optional.of(new Baseline(run, totalCostUsd, co2Mt, builds(generators)));
  }

  static Map<String, Baseline.Build> builds(List<GeneratorEntry> generators) {
    Map<String, Baseline.Build> builds = new TreeMap<>();
    generators.forEach(
        each ->
            builds.put(
                each.name(),
                new Baseline.Build(each.newUnits(), each.newMw(), each.retiredUnits())));
    return builds;
  }
}
