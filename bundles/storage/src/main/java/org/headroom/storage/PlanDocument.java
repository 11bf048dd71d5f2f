package org.headroom.storage;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.headroom.api.model.FamilyId;
import org.headroom.api.model.Pathway.Foresight;
import org.headroom.api.results.Baseline;
import org.jspecify.annotations.Nullable;

/**
 * The file {@code plan.json}, which {@link PlanFile} reads. An infeasible case has reasons, and
 * null for every figure. A key that an earlier release did not write is read as null, or as an
 * empty list.
 *
 * <p>A pathway has a {@code foresight}. Its costs are present values, its CO2 and energy are sums
 * over all its calendar years, and its clusters, lines, zones, policies and prices are in the
 * documents of its periods.
 *
 * @param period the first year of the pathway's period that this is, if it is one
 */
public record PlanDocument(
    int schemaVersion,
    Status status,
    @Nullable Double totalCostUsd,
    @Nullable Double lowerBoundUsd,
    @Nullable Double gap,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Foresight foresight,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double discountRate,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Integer period,
    Map<String, Double> costsUsd,
    @Nullable Double co2Mt,
    @Nullable Double renewableShare,
    @Nullable Double demandGwh,
    @Nullable Double unservedGwh,
    @Nullable Double curtailedGwh,
    @Nullable Double reserveShortfallGwh,
    @Nullable Double responseGwh,
    @Nullable Double lineLossesGwh,
    @Nullable Double meanPriceUsdPerMwh,
    @Nullable Double rpsPriceUsdPerMwh,
    @Nullable Double carbonCapPriceUsdPerT,
    @Nullable Double seconds,
    @Nullable String solver,
    List<String> reasons,
    List<String> warnings,
    List<String> notices,
    List<GeneratorEntry> generators,
    List<LineEntry> lines,
    List<ZoneEntry> zones,
    List<PolicyEntry> policies,
    List<YearEntry> years,
    List<PeriodEntry> periods,
    @Nullable Integer drivingYear,
    @Nullable String drivingReason,
    @Nullable Changes changes,
    List<FamilyEntry> families,
    String inputDigest,
    JsonNode scenario) {
  public PlanDocument {
    lines = Objects.requireNonNullElse(lines, List.of());
    zones = Objects.requireNonNullElse(zones, List.of());
    policies = Objects.requireNonNullElse(policies, List.of());
    periods = Objects.requireNonNullElse(periods, List.of());
    families = Objects.requireNonNullElse(families, List.of());
  }

  /** How the run ended. */
  public enum Status {
    OPTIMAL,
    FEASIBLE,
    INFEASIBLE
  }

  /**
   * One cluster. Its annual figures are means over the weather years. Its counts are integers
   * unless it is divisible, and in a period of a pathway what is new includes what it inherited.
   *
   * @param storageMwh its entire energy capacity; null only in a file of release 0.1.0
   * @param extraStorageMwh the part of that beyond its {@code storage_hours}
   */
  public record GeneratorEntry(
      String name,
      String technology,
      @Nullable String zone,
      List<String> members,
      double unitMw,
      @JsonSerialize(using = UnitCount.class) double keptUnits,
      @JsonSerialize(using = UnitCount.class) double newUnits,
      @JsonSerialize(using = UnitCount.class) double retiredUnits,
      double newMw,
      @Nullable Double storageMwh,
      double extraStorageMwh,
      double energyGwh,
      double chargeGwh,
      double curtailedGwh,
      double starts,
      double co2Mt,
      @Nullable Double revenueUsd,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double costUsd,
      @Nullable Double marginUsd,
      @Nullable Revenues revenuesUsd) {
    public double installedMw() {
      return (keptUnits + newUnits) * unitMw;
    }
  }

  /** What a cluster earns in a year at the plan's prices, by source. */
  public record Revenues(
      double energy, double reserves, double rps, double carbonCap, double policies) {
    public double total() {
      return energy + reserves + rps + carbonCap + policies;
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

  /**
   * This plan less the one that it replans. Only clusters and lines that differ are listed.
   *
   * @param periods those of a pathway that the base has too
   */
  public record Changes(
      String base,
      double totalCostUsd,
      double co2Mt,
      List<BuildChange> generators,
      List<LineChange> lines,
      List<PeriodChange> periods) {
    public Changes {
      lines = Objects.requireNonNullElse(lines, List.of());
      periods = Objects.requireNonNullElse(periods, List.of());
    }
  }

  /**
   * One cluster's build, less the base's.
   *
   * @param storageMwh null if the base does not state it
   */
  public record BuildChange(
      String name,
      @JsonSerialize(using = UnitCount.class) double newUnits,
      double newMw,
      @JsonSerialize(using = UnitCount.class) double retiredUnits,
      @Nullable Double storageMwh) {}

  /** One line's new capacity, less the base's. */
  public record LineChange(String name, double newMw) {}

  /** One period's annual figures and what it itself built, less the base's. */
  public record PeriodChange(
      int year,
      double annualCostUsd,
      double co2Mt,
      List<BuildChange> generators,
      List<LineChange> lines) {}

  public Optional<Baseline> asBaseline(String run) {
    return totalCostUsd == null || co2Mt == null
        ? Optional.empty()
        : Optional.of(baseline(run, totalCostUsd, co2Mt, generators, lines, periods));
  }

  /** The figures by which a plan with these entries is set against another. */
  public static Baseline baseline(
      String run,
      double totalCostUsd,
      double co2Mt,
      List<GeneratorEntry> generators,
      List<LineEntry> lines,
      List<PeriodEntry> periods) {
    Map<String, Baseline.Build> builds = new TreeMap<>();
    for (GeneratorEntry each : generators) {
      builds.put(
          each.name(),
          new Baseline.Build(
              each.newUnits(), each.newMw(), each.retiredUnits(), each.storageMwh()));
    }
    Map<String, Double> linesMw = new TreeMap<>();
    lines.forEach(line -> linesMw.put(line.name(), line.newMw()));
    Map<Integer, Baseline> byYear = new TreeMap<>();
    periods.forEach(period -> byYear.put(period.year(), period.asBaseline(run)));
    return new Baseline(run, totalCostUsd, co2Mt, builds, linesMw, byYear);
  }
}
