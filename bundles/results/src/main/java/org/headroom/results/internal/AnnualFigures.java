package org.headroom.results.internal;

import static java.util.Objects.requireNonNull;
import static org.headroom.results.internal.Precision.GWH;
import static org.headroom.results.internal.Precision.MT;
import static org.headroom.results.internal.Precision.scaled;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.headroom.api.model.Block;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Study;
import org.headroom.api.model.Trait;
import org.headroom.api.model.Year;
import org.headroom.api.plan.CostBreakdown;
import org.headroom.api.plan.Holding;
import org.headroom.api.plan.Plan;
import org.headroom.api.plan.Prices;
import org.headroom.api.plan.Quantity;
import org.headroom.storage.LineEntry;
import org.headroom.storage.PlanDocument.GeneratorEntry;
import org.headroom.storage.PlanDocument.Revenues;
import org.headroom.storage.PlanDocument.YearEntry;
import org.headroom.storage.PolicyEntry;
import org.headroom.storage.ZoneEntry;
import org.jspecify.annotations.Nullable;

/**
 * What {@code plan.json} says of a plan for one year, which may be a period of a pathway.
 *
 * @param warnings those that are read from the schedule
 */
record AnnualFigures(
    Totals totals,
    @Nullable MeanPrices prices,
    List<GeneratorEntry> generators,
    List<LineEntry> lines,
    List<ZoneEntry> zones,
    List<PolicyEntry> policies,
    List<YearEntry> years,
    @Nullable DrivingYear driving,
    List<String> warnings) {
  /** The energy price weighted by demand, and the shadow prices weighted by probability. */
  record MeanPrices(double energyUsdPerMwh, double rpsUsdPerMwh, double carbonCapUsdPerT) {}

  /**
   * The breakdown stands for the schedule's own. Without one, costs by cluster and year are left
   * out.
   */
  static AnnualFigures of(Study study, Plan plan, @Nullable CostBreakdown breakdown) {
    Operation operation = Operation.of(study, plan);
    Prices prices = plan.prices();
    PolicyAccounts accounts = new PolicyAccounts(operation, prices);
    List<PolicyEntry> policies = accounts.entries();
    List<YearEntry> years =
        IntStream.rangeClosed(1, operation.years())
            .mapToObj(year -> year(operation, year, prices, breakdown))
            .toList();
    List<GeneratorEntry> generators = new ArrayList<>();
    for (int g = 0; g < study.clusters().size(); g++) {
      generators.add(
          generator(
              operation,
              g,
              prices == null ? null : Earnings.of(operation, g, prices.years(), accounts),
              breakdown));
    }
    GridEntries grid = new GridEntries(operation);
    return new AnnualFigures(
        Totals.of(operation),
        prices == null ? null : meanPrices(operation, prices.years()),
        generators,
        grid.lines(),
        grid.zones(),
        policies,
        years,
        DrivingYear.of(operation, years, policies).orElse(null),
        new Shortages(operation).warnings());
  }

  private static MeanPrices meanPrices(Operation operation, List<Prices.OfYear> years) {
    double demand = operation.annual(block -> block.block().demandMw().sum());
    double paid =
        operation.annual(
            block ->
                Earnings.valued(
                    requireNonNull(block.prices()).energyUsdPerMwh(),
                    block.block().demandMw()::at));
    return new MeanPrices(
        demand <= 0 ? 0 : scaled(1 / demand, paid),
        scaled(1, operation.expected(year -> years.get(year - 1).rpsUsdPerMwh())),
        scaled(1, operation.expected(year -> years.get(year - 1).carbonCapUsdPerT())));
  }

  /** The energy capacity of so many units, at their {@code storage_hours}. */
  static double storageMwh(Generator plant, double units) {
    return units * plant.unitMw() * plant.get(Trait.STORAGE_HOURS);
  }

  private static GeneratorEntry generator(
      Operation operation, int g, @Nullable Revenues revenues, @Nullable CostBreakdown breakdown) {
    Cluster cluster = operation.study().clusters().get(g);
    Holding holding = operation.schedule().fleet().get(g);
    ToDoubleFunction<ToDoubleFunction<ClusterBlock>> annual =
        figure -> operation.annual(block -> figure.applyAsDouble(block.clusters().get(g)));
    Double cost = breakdown == null ? null : scaled(1, breakdown.byClusterUsd().get(g));

    return new GeneratorEntry(
        cluster.name(),
        cluster.merged().technology(),
        cluster.merged().grid().zone(),
        cluster.members().stream().map(Generator::name).toList(),
        cluster.merged().unitMw(),
        holding.kept(),
        holding.built(),
        holding.retired(),
        scaled(holding.built(), cluster.merged().unitMw()),
        scaled(1, storageMwh(cluster.merged(), holding.installed()) + holding.extraMwh()),
        holding.extraMwh() + 0.0,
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
        Totals.share(
            operation.inYear(year, SystemBlock::renewableMwh),
            operation.inYear(year, SystemBlock::netMwh)),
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
}
