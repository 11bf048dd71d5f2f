package org.headroom.results.internal;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.headroom.api.input.BadInputException;
import org.headroom.api.model.Block;
import org.headroom.api.model.Reserve;
import org.headroom.api.model.Series;
import org.headroom.api.model.Study;
import org.headroom.api.plan.BlockSchedule;
import org.headroom.api.plan.ClusterSchedule;
import org.headroom.api.plan.CostComponent;
import org.headroom.api.plan.Holding;
import org.headroom.api.plan.Prices;
import org.headroom.api.plan.Quantity;
import org.headroom.api.plan.Schedule;
import org.headroom.api.plan.Violation;
import org.headroom.results.internal.PlanDocument.GeneratorEntry;
import org.headroom.results.internal.PlanDocument.YearEntry;
import org.headroom.tables.Findings;
import org.jspecify.annotations.Nullable;

/** Puts a schedule together again from the CSV files and {@code plan.json}. */
final class ScheduleReader {
  private final Study study;
  private final CsvFigures dispatch;
  private final CsvFigures system;
  private final CsvFigures maintenance;

  ScheduleReader(Path folder, Study study) throws BadInputException {
    this.study = study;
    Findings findings = new Findings();
    dispatch =
        new CsvFigures(
                ScheduleWriter.DISPATCH,
                List.of("block", "hour", "generator"),
                names(Column.DISPATCH),
                study,
                findings)
            .read(folder);
    system =
        new CsvFigures(
                ScheduleWriter.SYSTEM,
                List.of("block", "hour"),
                names(Column.SYSTEM),
                study,
                findings)
            .read(folder);
    maintenance =
        new CsvFigures(
                ScheduleWriter.MAINTENANCE,
                List.of("block", "generator"),
                List.of("units_out", "units_beginning"),
                study,
                findings)
            .read(folder);
    findings.throwIfFaults();
  }

  private static <T> List<String> names(List<Column<T>> columns) {
    return columns.stream().map(Column::name).toList();
  }

  Schedule read(PlanDocument plan, List<Violation> discrepancies) {
    Map<String, GeneratorEntry> generators =
        plan.generators().stream().collect(Collectors.toMap(GeneratorEntry::name, each -> each));
    List<Holding> fleet =
        study.clusters().stream()
            .map(cluster -> requireNonNull(generators.get(cluster.name())))
            .map(each -> new Holding(each.keptUnits(), each.newUnits(), each.retiredUnits()))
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
            costs);
    for (SystemBlock block : Operation.of(study, schedule).blocks()) {
      system.compare(block.block(), "", Column.SYSTEM, block, discrepancies);
      for (ClusterBlock cluster : block.installed()) {
        dispatch.compare(
            block.block(), cluster.unit().name(), Column.DISPATCH, cluster, discrepancies);
      }
    }
    return schedule;
  }

  /** Null unless every price is there. */
  @Nullable Prices prices(PlanDocument plan) {
    if (!names(Column.SYSTEM).stream().allMatch(system::isFilled)
        || plan.meanPriceUsdPerMwh() == null) {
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
      reserves.put(product, system.series(block, "", Column.price(product)));
    }
    return new Prices.OfBlock(system.series(block, "", Column.PRICE), reserves);
  }

  private BlockSchedule block(Block block) {
    Map<Reserve, Series> shortfalls = new EnumMap<>(Reserve.class);
    for (Reserve product : Reserve.values()) {
      shortfalls.put(product, system.series(block, "", Column.shortfall(product)));
    }
    return new BlockSchedule(
        study.clusters().stream().map(cluster -> cluster(block, cluster.name())).toList(),
        system.series(block, "", Column.UNSERVED),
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
        (int) maintenance.series(block, name, "units_out").at(0),
        (int) maintenance.series(block, name, "units_beginning").at(0),
        hourly);
  }
}
