package org.headroom.storage;

import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.headroom.api.results.Baseline;
import org.jspecify.annotations.Nullable;

/**
 * One period in a pathway's {@code plan.json}. Its figures are for one of its years.
 *
 * @param year its first year, and the name of its result folder
 * @param presentValueFactor what a dollar in each of its years is worth in the pathway's first
 * @param lowerBoundUsd on its annual cost; null, as is the gap, unless the pathway is myopic
 */
public record PeriodEntry(
    int year,
    int years,
    double presentValueFactor,
    PlanDocument.Status status,
    double annualCostUsd,
    double presentValueUsd,
    @Nullable Double lowerBoundUsd,
    @Nullable Double gap,
    double co2Mt,
    double renewableShare,
    double peakDemandMw,
    double demandGwh,
    double unservedGwh,
    List<Plant> generators,
    List<Line> lines) {

  /**
   * What the period itself did to one cluster, and what it then has. The installed MW are those of
   * the period before, plus built, less retired and expired. So are the MWh.
   *
   * @param retiredUnits existing units that the plan retires by choice
   * @param expiredMw what goes by its {@code life_years}, its {@code retire_year} or {@code
   *     retire_share}
   */
  public record Plant(
      String name,
      String technology,
      @Nullable String zone,
      @JsonSerialize(using = UnitCount.class) double builtUnits,
      double builtMw,
      double builtStorageMwh,
      @JsonSerialize(using = UnitCount.class) double retiredUnits,
      double retiredMw,
      double retiredStorageMwh,
      double expiredMw,
      double expiredStorageMwh,
      double installedMw,
      double storageMwh,
      double energyGwh) {}

  /**
   * What the period itself added to one line.
   *
   * @param expiredMw what earlier periods built and has reached the end of its life
   * @param newMw all that is new and alive
   */
  public record Line(String name, double builtMw, double expiredMw, double newMw) {}

  Baseline asBaseline(String run) {
    Map<String, Baseline.Build> builds = new TreeMap<>();
    for (Plant each : generators) {
      builds.put(
          each.name(),
          new Baseline.Build(
              each.builtUnits(), each.builtMw(), each.retiredUnits(), each.builtStorageMwh()));
    }
    return new Baseline(
        run,
        annualCostUsd,
        co2Mt,
        builds,
        lines.stream().collect(Collectors.toMap(Line::name, Line::builtMw)),
        Map.of());
  }
}
