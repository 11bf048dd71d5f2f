package org.headroom.storage;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.headroom.api.model.FamilyId;
import org.headroom.api.results.Baseline;
import org.jspecify.annotations.Nullable;

/**
 * The file {@code plan.json}, which {@link PlanFile} reads. An infeasible case has reasons, and
 * null for every figure. A key that an earlier release did not write is read as null, or as an
 * empty list.
 */
public record PlanDocument(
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
    List<FamilyEntry> families,
    String inputDigest,
    JsonNode scenario) {
  public PlanDocument {
    families = Objects.requireNonNullElse(families, List.of());
  }

  /** How the run ended. */
  public enum Status {
    OPTIMAL,
    FEASIBLE,
    INFEASIBLE
  }

  /** One cluster. Its annual figures are means over the weather years. */
  public record GeneratorEntry(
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
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double costUsd,
      @Nullable Double marginUsd,
      @Nullable Revenues revenuesUsd) {}

  /** What a cluster earns in a year at the plan's prices, by source. */
  public record Revenues(double energy, double reserves, double rps, double carbonCap) {
    public double total() {
      return energy + reserves + rps + carbonCap;
    }
  }

  /** One weather year. */
  public record YearEntry(
      int year,
      double probability,
      List<Integer> blocks,
      double peakDemandMw,
      double co2Mt,
      double renewableShare,
      double unservedGwh,
      double rpsShortfallMwh,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double totalCostUsd,
      double reserveShortfallGwh,
      double leastSpareMw,
      @Nullable Double rpsPriceUsdPerMwh,
      @Nullable Double carbonCapPriceUsdPerT) {}

  /**
   * One constraint family from another bundle.
   *
   * @param settings its numbers, flags and texts
   * @param columns for each hourly column that it reported, the header in {@code system.csv}
   */
  public record FamilyEntry(
      String name,
      String version,
      String codeDigest,
      Map<String, JsonNode> settings,
      double costUsd,
      Map<String, Double> figures,
      Map<String, String> columns) {
    public FamilyId id() {
      return new FamilyId(name, version, codeDigest);
    }
  }

  /** This plan less the one that it replans. Only clusters that differ are listed. */
  public record Changes(
      String base, double totalCostUsd, double co2Mt, List<BuildChange> generators) {}

  /** One cluster's build, less the base's. */
  public record BuildChange(String name, int newUnits, double newMw, int retiredUnits) {}

  public Optional<Baseline> asBaseline(String run) {
    return totalCostUsd == null || co2Mt == null
        ? Optional.empty()
        : Optional.of(new Baseline(run, totalCostUsd, co2Mt, builds(generators)));
  }

  public static Map<String, Baseline.Build> builds(List<GeneratorEntry> generators) {
    Map<String, Baseline.Build> builds = new TreeMap<>();
    generators.forEach(
        each ->
            builds.put(
                each.name(),
                new Baseline.Build(each.newUnits(), each.newMw(), each.retiredUnits())));
    return builds;
  }
}
