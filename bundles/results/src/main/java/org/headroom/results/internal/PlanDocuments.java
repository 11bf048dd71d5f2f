package org.headroom.results.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.headroom.api.input.Provenance;
import org.headroom.api.model.Block;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Year;
import org.headroom.api.plan.CostBreakdown;
import org.headroom.api.plan.CostComponent;
import org.headroom.api.plan.Holding;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.Plan;
import org.headroom.api.plan.Prices;
import org.headroom.api.plan.Quantity;
import org.headroom.api.plan.Schedule;
import org.headroom.api.results.Baseline;
import org.headroom.api.results.Result;
import org.headroom.storage.PlanDocument;
import org.headroom.storage.PlanDocument.BuildChange;
import org.headroom.storage.PlanDocument.Changes;
import org.headroom.storage.PlanDocument.GeneratorEntry;
import org.headroom.storage.PlanDocument.Revenues;
import org.headroom.storage.PlanDocument.Status;
import org.headroom.storage.PlanDocument.YearEntry;
import org.headroom.storage.PlanFile;
import org.headroom.storage.ResultJson;
import org.headroom.tables.Figures;
import org.jspecify.annotations.Nullable;

/** Works out a result's {@link PlanDocument}. */
final class PlanDocuments {
  private static final double GWH = 1e-3;
  private static final double MT = 1e-6;

  private PlanDocuments() {}

  /**
   * The breakdown stands for the schedule's own. Without one, costs by cluster and year are left
   * out.
   */
  static PlanDocument of(Result result, @Nullable CostBreakdown breakdown) {
    Provenance source = result.provenance();
    JsonNode scenario = ResultJson.parse(source.scenarioJson(), JsonNode.class);
    return result.outcome() instanceof Outcome.Planned planned
        ? planned(result, planned.plan(), breakdown, scenario)
        : infeasible(result, ((Outcome.Infeasible) result.outcome()).reasons(), scenario);
  }

  private static PlanDocument infeasible(Result result, List<String> reasons, JsonNode scenario) {
    Provenance source = result.provenance();
    return new PlanDocument(
        PlanFile.FORMAT.version(),
        Status.INFEASIBLE,
        null,
        null,
        null,
        Map.of(),
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        null,
        reasons,
        source.warnings(),
        source.notices(),
        List.of(),
        List.of(),
        null,
        null,
        null,
        FamilyEntries.of(result),
        result.inputDigest(),
        scenario);
  }

  private static PlanDocument planned(
      Result result, Plan plan, @Nullable CostBreakdown breakdown, JsonNode scenario) {
    Provenance source = result.provenance();
    Operation operation = Operation.of(result.study(), plan);
    Set<String> warnings = new LinkedHashSet<>(source.warnings());
    warnings.addAll(plan.warnings());
    warnings.addAll(FamilyEntries.warnings(result));
    warnings.addAll(new Shortages(operation).warnings());
    Prices prices = plan.prices();
    List<YearEntry> years =
        IntStream.rangeClosed(1, operation.years())
            .mapToObj(year -> year(operation, year, prices, breakdown))
            .toList();
    Optional<DrivingYear> driving = DrivingYear.of(operation, years);
    List<GeneratorEntry> generators =
        IntStream.range(0, result.study().clusters().size())
            .mapToObj(g -> generator(operation, g, prices, breakdown))
            .toList();
    double cost = plan.schedule().totalCostUsd();
    double co2 = scaled(MT, operation.annual(block -> block.total(ClusterBlock::co2Tonnes)));
    Baseline base = result.base();
    return new PlanDocument(
        PlanFile.FORMAT.version(),
        Status.valueOf(plan.status().name()),
        cost,
        Double.isFinite(plan.lowerBoundUsd()) ? plan.lowerBoundUsd() : null,
        Double.isFinite(plan.gap()) ? plan.gap() : null,
        costs(plan.schedule()),
        co2,
        renewableShare(operation::annual),
        scaled(GWH, operation.annual(block -> block.block().demandMw().sum())),
        scaled(GWH, operation.annual(block -> block.schedule().unservedMw().sum())),
        scaled(GWH, operation.annual(block -> block.total(ClusterBlock::curtailedMwh))),
        scaled(GWH, operation.annual(SystemBlock::reserveShortfallMwh)),
        prices == null ? null : meanPrice(operation),
        prices == null ? null : expected(years, year -> requireNonNull(year.rpsPriceUsdPerMwh())),
        prices == null
            ? null
            : expected(years, year -> requireNonNull(year.carbonCapPriceUsdPerT())),
        plan.seconds(),
        plan.solver(),
        List.of(),
        List.copyOf(warnings),
        source.notices(),
        generators,
        years,
        driving.map(DrivingYear::year).orElse(null),
        driving.map(DrivingYear::reason).orElse(null),
        base == null ? null : changes(base, cost, co2, PlanDocument.builds(generators)),
        FamilyEntries.of(result),
        result.inputDigest(),
        scenario);
  }

  private static double scaled(double unit, double value) {
    return Figures.significant(unit * value, 12);
  }

  private static Map<String, Double> costs(Schedule schedule) {
    Map<String, Double> costs = new LinkedHashMap<>();
    for (CostComponent component : CostComponent.values()) {
      costs.put(component.key(), schedule.costsUsd().getOrDefault(component, 0.0));
    }
    return costs;
  }

  /** As the RPS counts it, but never below 0, where storage loses more than renewables give. */
  private static double renewableShare(ToDoubleFunction<ToDoubleFunction<SystemBlock>> sum) {
    double all = sum.applyAsDouble(block -> block.total(ClusterBlock::netMwh));
    double renewable = sum.applyAsDouble(block -> block.total(ClusterBlock::renewableMwh));
    return all <= 0 || renewable <= 0 ? 0 : scaled(1 / all, renewable);
  }

  private static double expected(List<YearEntry> years, ToDoubleFunction<YearEntry> figure) {
    return scaled(
        1,
        years.stream().mapToDouble(year -> year.probability() * figure.applyAsDouble(year)).sum());
  }

  private static double meanPrice(Operation operation) {
    double demand = operation.annual(block -> block.block().demandMw().sum());
    double paid =
        operation.annual(
            block ->
                Earnings.valued(
                    requireNonNull(block.prices()).energyUsdPerMwh(),
                    block.block().demandMw()::at));
    return demand <= 0 ? 0 : scaled(1 / demand, paid);
  }

  private static Revenues revenues(Operation operation, int g, List<Prices.OfYear> years) {
    ToDoubleFunction<ToDoubleFunction<SystemBlock>> annual =
        figure -> scaled(1, operation.annual(figure)) + 0.0;
    return new Revenues(
        annual.applyAsDouble(
            block -> Earnings.energyUsd(block.clusters().get(g), requireNonNull(block.prices()))),
        annual.applyAsDouble(
            block -> Earnings.reservesUsd(block.clusters().get(g), requireNonNull(block.prices()))),
        annual.applyAsDouble(
            block -> Earnings.rpsUsd(block.clusters().get(g), years.get(block.year() - 1))),
        annual.applyAsDouble(
            block ->
                -years.get(block.year() - 1).carbonCapUsdPerT()
                    * block.clusters().get(g).co2Tonnes()));
  }

  private static GeneratorEntry generator(
      Operation operation, int g, @Nullable Prices prices, @Nullable CostBreakdown breakdown) {
    Cluster cluster = operation.study().clusters().get(g);
    Holding holding = operation.schedule().fleet().get(g);
    ToDoubleFunction<ToDoubleFunction<ClusterBlock>> annual =
        figure -> operation.annual(block -> figure.applyAsDouble(block.clusters().get(g)));
    Double cost = breakdown == null ? null : scaled(1, breakdown.byClusterUsd().get(g));
    Revenues revenues = prices == null ? null : revenues(operation, g, prices.years());
    return new GeneratorEntry(
        cluster.name(),
        cluster.merged().technology(),
        cluster.members().stream().map(Generator::name).toList(),
        cluster.merged().unitMw(),
        holding.keptUnits(),
        holding.newUnits(),
        holding.retiredUnits(),
        scaled(holding.newUnits(), cluster.merged().unitMw()),
        scaled(GWH, annual.applyAsDouble(run -> run.sum(Quantity.OUTPUT_MW))),
        scaled(GWH, annual.applyAsDouble(run -> run.sum(Quantity.CHARGE_MW))),
        scaled(GWH, annual.applyAsDouble(ClusterBlock::curtailedMwh)),
        scaled(1, annual.applyAsDouble(run -> run.sum(Quantity.STARTS))),
        scaled(MT, annual.applyAsDouble(ClusterBlock::co2Tonnes)),
        revenues == null ? null : scaled(1, revenues.total()),
        cost,
        revenues == null || cost == null ? null : scaled(1, revenues.total() - cost),
        revenues);
  }

  private static YearEntry year(
      Operation operation, int year, @Nullable Prices prices, @Nullable CostBreakdown breakdown) {
    Year given = operation.study().years().get(year - 1);
    return new YearEntry(
        year,
        given.probability(),
        given.blocks().stream().map(Block::number).toList(),
        scaled(
            1,
            given.blocks().stream().mapToDouble(block -> block.demandMw().max()).max().orElse(0)),
        scaled(MT, operation.inYear(year, block -> block.total(ClusterBlock::co2Tonnes))),
        renewableShare(figure -> operation.inYear(year, figure)),
        scaled(GWH, operation.inYear(year, block -> block.schedule().unservedMw().sum())),
        operation.schedule().rpsShortfallMwh().get(year - 1),
        breakdown == null ? null : scaled(1, breakdown.byYearUsd().get(year - 1)),
        scaled(GWH, operation.inYear(year, SystemBlock::reserveShortfallMwh)),
        scaled(
            1,
            operation.year(year).stream().mapToDouble(SystemBlock::leastSpareMw).min().orElse(0)),
        prices == null ? null : prices.years().get(year - 1).rpsUsdPerMwh(),
        prices == null ? null : prices.years().get(year - 1).carbonCapUsdPerT());
  }

  private static Changes changes(
      Baseline base, double cost, double co2, Map<String, Baseline.Build> builds) {
    Baseline.Build none = new Baseline.Build(0, 0, 0);
    Set<String> names = new TreeSet<>(builds.keySet());
    names.addAll(base.builds().keySet());
    List<BuildChange> changed = new ArrayList<>();
    for (String name : names) {
      Baseline.Build now = builds.getOrDefault(name, none);
      Baseline.Build then = base.builds().getOrDefault(name, none);
      if (!now.equals(then)) {
        changed.add(
            new BuildChange(
                name,
                now.newUnits() - then.newUnits(),
                now.newMw() - then.newMw(),
                now.retiredUnits() - then.retiredUnits()));
      }
    }
    return new Changes(base.run(), cost - base.totalCostUsd(), co2 - base.co2Mt(), changed);
  }
}
