package org.headroom.results.internal;

import static java.util.Objects.requireNonNull;
import static org.headroom.results.internal.Precision.scaled;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Inheritance;
import org.headroom.api.model.Pathway;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Holding;
import org.headroom.api.plan.Periods;
import org.headroom.api.plan.Plan;
import org.headroom.api.plan.Schedule;
import org.headroom.api.results.Result;
import org.headroom.storage.LineEntry;
import org.headroom.storage.PeriodEntry;
import org.headroom.storage.PlanDocument.GeneratorEntry;
import org.headroom.storage.PlanDocument.YearEntry;
import org.jspecify.annotations.Nullable;

/**
 * What a pathway's own {@code plan.json} says of its periods.
 *
 * @param warnings those of single periods, each after its year
 */
record PathwayFigures(Totals totals, List<PeriodEntry> entries, List<String> warnings) {
  /** The difference between two totals, under this share of them, is their round-off. */
  private static final double ROUND_OFF = 1e-9;

  static PathwayFigures of(Pathway<Study> pathway, Result result) {
    List<Result> periods = result.periods();
    List<Totals> totals = new ArrayList<>();
    List<PeriodEntry> entries = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    Schedule before = null;
    for (int p = 0; p < periods.size(); p++) {
      Study study = periods.get(p).study();
      Plan plan = PlanDocuments.planOf(periods.get(p));
      AnnualFigures figures = AnnualFigures.of(study, plan, null);
      Pathway.Period<Study> period = pathway.periods().get(p);
      double cost = plan.schedule().totalCostUsd();
      totals.add(figures.totals());
      entries.add(
          new PeriodEntry(
              period.year(),
              period.years(),
              pathway.presentValueFactor(p),
              PlanDocuments.status(plan),
              cost,
              pathway.presentValueFactor(p) * cost,
              PlanDocuments.finite(plan.lowerBoundUsd()),
              PlanDocuments.finite(plan.gap()),
              figures.totals().co2Mt(),
              figures.totals().renewableShare(),
              figures.years().stream().mapToDouble(YearEntry::peakDemandMw).max().orElse(0),
              figures.totals().demandGwh(),
              figures.totals().unservedGwh(),
              plants(study, figures.generators(), before),
              lines(study, figures.lines(), before)));
      Stream.concat(plan.warnings().stream(), figures.warnings().stream())
          .filter(
              warning ->
                  !result.provenance().warnings().contains(warning)
                      && !PlanDocuments.planOf(result).warnings().contains(warning))
          .forEach(warning -> warnings.add(Periods.prefix(period.year()) + warning));
      before = plan.schedule();
    }
    return new PathwayFigures(Totals.of(pathway, totals), entries, warnings);
  }

  private static List<PeriodEntry.Plant> plants(
      Study study, List<GeneratorEntry> generators, @Nullable Schedule before) {
    List<PeriodEntry.Plant> plants = new ArrayList<>();
    for (int g = 0; g < generators.size(); g++) {
      GeneratorEntry now = generators.get(g);
      Generator plant = study.clusters().get(g).merged();
      Holding then =
          before == null ? new Holding(plant.existingUnits(), 0, 0, 0) : before.fleet().get(g);
      Inheritance.Vintage inherited = requireNonNull(study.inheritance()).ofPlant(plant.name());
      double built = excess(now.newUnits(), inherited.amount());
      double retired = excess(now.retiredUnits(), then.retired());
      double expired =
          excess(then.kept(), now.keptUnits() + retired) + excess(then.built(), inherited.amount());
      plants.add(
          new PeriodEntry.Plant(
              now.name(),
              now.technology(),
              now.zone(),
              built,
              scaled(built, plant.unitMw()),
              scaled(
                  1,
                  AnnualFigures.storageMwh(plant, built)
                      + excess(now.extraStorageMwh(), inherited.extraMwh())),
              retired,
              scaled(retired, plant.unitMw()),
              scaled(1, AnnualFigures.storageMwh(plant, retired)),
              scaled(expired, plant.unitMw()),
              scaled(
                  1,
                  AnnualFigures.storageMwh(plant, expired)
                      + excess(then.extraMwh(), inherited.extraMwh())),
              scaled(1, now.installedMw()),
              requireNonNull(now.storageMwh()),
              now.energyGwh()));
    }
    return plants;
  }

  private static List<PeriodEntry.Line> lines(
      Study study, List<LineEntry> entries, @Nullable Schedule before) {
    List<PeriodEntry.Line> lines = new ArrayList<>();
    for (int l = 0; l < entries.size(); l++) {
      LineEntry now = entries.get(l);
      double inherited = requireNonNull(study.inheritance()).ofLine(now.name()).amount();
      lines.add(
          new PeriodEntry.Line(
              now.name(),
              excess(now.newMw(), inherited),
              before == null ? 0 : excess(before.newLineMw().get(l), inherited),
              now.newMw()));
    }
    return lines;
  }

  private static double excess(double total, double part) {
    return total - part > ROUND_OFF * Math.abs(total) ? scaled(1, total - part) : 0;
  }
}
