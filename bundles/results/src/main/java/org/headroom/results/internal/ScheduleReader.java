package org.headroom.results.internal;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;
import org.headroom.api.model.Block;
import org.headroom.api.model.Reserve;
import org.headroom.api.model.Series;
import org.headroom.api.model.Study;
import org.headroom.api.plan.BlockSchedule;
import org.headroom.api.plan.ClusterSchedule;
import org.headroom.api.plan.Contribution;
import org.headroom.api.plan.CostBreakdown;
import org.headroom.api.plan.CostComponent;
import org.headroom.api.plan.Holding;
import org.headroom.api.plan.Prices;
import org.headroom.api.plan.Quantity;
import org.headroom.api.plan.Schedule;
import org.headroom.api.plan.Violation;
import org.headroom.storage.PlanDocument;
import org.headroom.storage.PlanDocument.GeneratorEntry;
import org.headroom.storage.PlanDocument.YearEntry;
import org.headroom.tables.Findings;
import org.jspecify.annotations.Nullable;

/** Puts a schedule together again from the CSV files and {@code plan.json}. */
final class ScheduleReader {
  private final Study study;
  private final PlanDocument plan;
  private final CsvFigures<ClusterBlock> dispatch;
  private final CsvFigures<SystemBlock> system;
  private final CsvFigures<ClusterBlock> maintenance;

  ScheduleReader(Path folder, Study study, PlanDocument plan) throws BadInputException {
    this.study = study;
    this.plan = plan;
    Findings findings = new Findings();
    List<String> contributed =
        plan.families().stream().flatMap(family -> family.columns().values().stream()).toList();
    dispatch =
        new CsvFigures<>(
                ScheduleWriter.DISPATCH,
                List.of("block", "hour", "generator"),
                Column.DISPATCH,
                study,
                findings)
            .read(folder);
    system =
        new CsvFigures<>(
                ScheduleWriter.SYSTEM,
                List.of("block", "hour"),
                Column.systemWith(study.grid(), contributed),
                study,
                findings)
            .read(folder);
    maintenance =
        new CsvFigures<>(
                ScheduleWriter.MAINTENANCE,
                List.of("block", "generator"),
                Column.MAINTENANCE,
                study,
                findings)
            .read(folder);
    findings.throwIfFaults();
    for (String column : contributed) {
      if (!system.has(column)) {
        throw new BadInputException(
            new Fault(
                ScheduleWriter.SYSTEM,
                1,
                column,
                "The column is missing.",
                "Give the file as it was written."));
      }
    }
  }

  Schedule read(List<Violation> discrepancies) {
    Map<String, GeneratorEntry> generators =
        plan.generators().stream().collect(Collectors.toMap(GeneratorEntry::name, each -> each));
    List<Holding> fleet =
        study.clusters().stream()
            .map(cluster -> requireNonNull(generators.get(cluster.name())))
            .map(
                each ->
                    new Holding(
                        each.keptUnits(),
                        each.newUnits(),
                        each.retiredUnits(),
                        each.extraStorageMwh()))
            .toList();
    Map<CostComponent, Double> costs = new EnumMap<>(CostComponent.class);
    for (CostComponent component : CostComponent.values()) {
      costs.put(component, plan.costsUsd().getOrDefault(component.key(), 0.0));
    }
    Schedule schedule =
        new Schedule(
            fleet,
            study.blocks().stream().map(this::block).toList(),
            plan.years().stream().map(YearEntry::rpsShortfallMwh).toList(),
            costs,
            breakdown(generators),
            plan.families().stream().map(this::contribution).toList(),
            study.features());
    for (SystemBlock block : Operation.of(study, schedule).blocks()) {
      system.compare(block.block(), "", block, discrepancies);
      for (ClusterBlock cluster : block.installed()) {
        dispatch.compare(block.block(), cluster.unit().name(), cluster, discrepancies);
      }
    }
    return schedule;
  }

  /** Null for a file that does not state every part of it. */
  private @Nullable CostBreakdown breakdown(Map<String, GeneratorEntry> generators) {
    List<Double> byCluster =
        study.clusters().stream()
            .flatMap(
                cluster ->
                    Stream.ofNullable(requireNonNull(generators.get(cluster.name())).costUsd()))
            .toList();
    List<Double> byYear =
        plan.years().stream().flatMap(year -> Stream.ofNullable(year.totalCostUsd())).toList();
    return byCluster.size() == study.clusters().size() && byYear.size() == plan.years().size()
        ? new CostBreakdown(byCluster, byYear)
        : null;
  }

  private Contribution contribution(PlanDocument.FamilyEntry family) {
    List<Map<String, Series>> hourly = new ArrayList<>();
    for (Block block : study.blocks()) {
      Map<String, Series> columns = new TreeMap<>();
      family
          .columns()
          .forEach((name, header) -> columns.put(name, system.series(block, "", header)));
      hourly.add(columns);
    }
    return FamilyEntries.read(family, hourly);
  }

  /** Null unless every price is there. */
  @Nullable Prices prices() {
    if (!system.hasPrices() || plan.meanPriceUsdPerMwh() == null) {
      return null;
    }
    return new Prices(
        study.blocks().stream().map(this::blockPrices).toList(),
        plan.years().stream()
            .map(
                year ->
                    new Prices.OfYear(
                        requireNonNull(year.rpsPriceUsdPerMwh()),
                        requireNonNull(year.carbonCapPriceUsdPerT())))
            .toList());
  }

  private Prices.OfBlock blockPrices(Block block) {
    Map<Reserve, Series> reserves = new EnumMap<>(Reserve.class);
    for (Reserve product : Reserve.values()) {
      reserves.put(product, system.series(block, "", Column.price(product).name()));
    }
    return new Prices.OfBlock(system.series(block, "", Column.PRICE.name()), reserves);
  }

  private BlockSchedule block(Block block) {
    Map<Reserve, Series> shortfalls = new EnumMap<>(Reserve.class);
    for (Reserve product : Reserve.values()) {
      shortfalls.put(product, system.series(block, "", Column.shortfall(product).name()));
    }
    return new BlockSchedule(
        study.clusters().stream().map(cluster -> cluster(block, cluster.name())).toList(),
        system.series(block, "", Column.UNSERVED.name()),
        shortfalls);
  }

  private ClusterSchedule cluster(Block block, String name) {
    Map<Quantity, Series> hourly = new EnumMap<>(Quantity.class);
    for (Quantity quantity : Quantity.values()) {
      Series series = dispatch.series(block, name, quantity.column());
      if (Arrays.stream(series.toArray()).anyMatch(value -> value != 0)) {
        hourly.put(quantity, series);
      }
    }
    return new ClusterSchedule(
        (int) maintenance.series(block, name, Column.UNITS_OUT.name()).at(0),
        (int) maintenance.series(block, name, Column.UNITS_BEGINNING.name()).at(0),
        hourly);
  }
}
