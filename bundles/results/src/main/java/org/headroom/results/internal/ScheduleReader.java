package org.headroom.results.internal;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.input.BadInputException;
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
import org.headroom.api.plan.LineFlow;
import org.headroom.api.plan.Prices;
import org.headroom.api.plan.Quantity;
import org.headroom.api.plan.Schedule;
import org.headroom.api.plan.Violation;
import org.headroom.api.plan.ZoneSchedule;
import org.headroom.storage.LineEntry;
import org.headroom.storage.PlanDocument;
import org.headroom.storage.PlanDocument.GeneratorEntry;
import org.headroom.storage.PlanDocument.YearEntry;
import org.headroom.storage.PolicyEntry;
import org.headroom.tables.Findings;
import org.jspecify.annotations.Nullable;

/** Puts a schedule together again from the CSV files and {@code plan.json}. */
final class ScheduleReader {
  private final Study study;
  private final PlanDocument plan;
  private final CsvFigures<ClusterBlock> dispatch;
  private final CsvFigures<SystemBlock> system;
  private final CsvFigures<ClusterBlock> maintenance;
  private final CsvFigures<ZoneBlock> zones;
  private final CsvFigures<LineBlock> flows;
  private final CsvFigures<ClusterBlock> seasons;
  private final CsvFigures<PolicyBlock> margins;

  ScheduleReader(Path folder, Study study, PlanDocument plan) throws BadInputException {
    this.study = study;
    this.plan = plan;
    Findings findings = new Findings();
    List<String> contributed =
        plan.families().stream().flatMap(family -> family.columns().values().stream()).toList();
    dispatch = new CsvFigures<>(ResultTable.dispatch(study), study, findings).read(folder);
    system = new CsvFigures<>(ResultTable.system(study, contributed), study, findings).read(folder);
    maintenance = new CsvFigures<>(ResultTable.maintenance(study), study, findings).read(folder);
    zones = new CsvFigures<>(ResultTable.zones(study), study, findings).read(folder);
    flows = new CsvFigures<>(ResultTable.flows(study), study, findings).read(folder);
    seasons = new CsvFigures<>(ResultTable.seasons(study), study, findings).read(folder);
    margins = new CsvFigures<>(ResultTable.margins(study), study, findings).read(folder);
    findings.throwIfFaults();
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
            study.features(),
            newLineMw(),
            byPolicy(PolicyEntry.InYear::shortfall),
            List.of());
    for (SystemBlock block : Operation.of(study, schedule).blocks()) {
      for (CsvFigures<?> file :
          List.of(system, dispatch, maintenance, zones, flows, seasons, margins)) {
        file.compare(block, discrepancies);
      }
    }
    return schedule;
  }

  private List<Double> newLineMw() {
    Map<String, Double> byName =
        plan.lines().stream().collect(Collectors.toMap(LineEntry::name, LineEntry::newMw));
    return study.grid().lines().stream()
        .map(line -> requireNonNull(byName.get(line.name())))
        .toList();
  }

  /** For each year, a figure of each named policy. */
  private List<Map<String, Double>> byPolicy(ToDoubleFunction<PolicyEntry.InYear> figure) {
    return IntStream.range(0, study.years().size())
        .mapToObj(
            year ->
                plan.policies().stream()
                    .collect(
                        Collectors.toMap(
                            PolicyEntry::name,
                            policy -> figure.applyAsDouble(policy.years().get(year)))))
        .toList();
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
    if (!Stream.of(system, zones, margins).allMatch(CsvFigures::hasPrices)
        || plan.meanPriceUsdPerMwh() == null) {
      return null;
    }
    List<Map<String, Double>> policies = byPolicy(year -> requireNonNull(year.priceUsd()));
    List<Prices.OfYear> years = new ArrayList<>();
    for (YearEntry year : plan.years()) {
      years.add(
          new Prices.OfYear(
              requireNonNull(year.rpsPriceUsdPerMwh()),
              requireNonNull(year.carbonCapPriceUsdPerT()),
              policies.get(years.size())));
    }
    return new Prices(study.blocks().stream().map(this::blockPrices).toList(), years);
  }

  private Prices.OfBlock blockPrices(Block block) {
    Map<Reserve, Series> reserves = new EnumMap<>(Reserve.class);
    for (Reserve product : Reserve.values()) {
      reserves.put(product, system.series(block, "", Column.price(product).name()));
    }
    String price = Column.PRICE.name();
    return new Prices.OfBlock(
        system.series(block, "", price),
        reserves,
        study.grid().zones().stream().map(zone -> zones.series(block, zone.name(), price)).toList(),
        ResultTable.margins(study).subjects().names().stream()
            .collect(Collectors.toMap(name -> name, name -> margins.series(block, name, price))));
  }

  private BlockSchedule block(Block block) {
    Map<Reserve, Series> shortfalls = new EnumMap<>(Reserve.class);
    for (Reserve product : Reserve.values()) {
      shortfalls.put(product, system.series(block, "", Column.shortfall(product).name()));
    }
    return new BlockSchedule(
        study.clusters().stream().map(cluster -> cluster(block, cluster.name())).toList(),
        system.series(block, "", Column.UNSERVED.name()),
        shortfalls,
        study.grid().zones().isEmpty()
            ? List.of(zone(system, block, ""))
            : study.grid().zones().stream().map(zone -> zone(zones, block, zone.name())).toList(),
        study.grid().lines().stream().map(line -> flow(block, line.name())).toList());
  }

  private ZoneSchedule zone(CsvFigures<?> file, Block block, String name) {
    return new ZoneSchedule(
        file.series(block, name, Column.UNSERVED.name()),
        IntStream.range(0, study.grid().demandResponse().size())
            .mapToObj(step -> file.series(block, name, Column.response(step)))
            .toList());
  }

  private LineFlow flow(Block block, String name) {
    return new LineFlow(
        flows.series(block, name, Column.FORWARD.name()),
        flows.series(block, name, Column.BACKWARD.name()));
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
        maintenance.series(block, name, Column.UNITS_OUT.name()).at(0),
        maintenance.series(block, name, Column.UNITS_BEGINNING.name()).at(0),
        hourly,
        seasons.series(block, name, Column.START.name()).at(0));
  }
}
