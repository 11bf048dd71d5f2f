package org.headroom.report.internal;

import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.headroom.storage.PeriodEntry;
import org.headroom.storage.PlanDocument;
import org.headroom.tables.PrintedUnit;
import org.headroom.tables.SystemUnits;

/** The units of a page's charts and tables. Its scripts choose the multiple of dollars. */
record PageUnits(Unit power, Unit energy, Unit co2) {
  /** A unit, and how many of it make 1 MW, 1 GWh or 1 Mt: the units of {@code plan.json}. */
  record Unit(String symbol, double factor) {
    static Unit of(PrintedUnit unit, double stored) {
      return new Unit(unit.symbol(), stored / unit.size());
    }
  }

  private static final double MWH_PER_GWH = 1e3;
  private static final double TONNES_PER_MT = 1e6;

  /** Those of the smallest system among some plans. */
  static PageUnits of(List<PlanDocument> plans) {
    SystemUnits units =
        plans.stream()
            .filter(plan -> !plan.years().isEmpty() || !plan.periods().isEmpty())
            .map(PageUnits::system)
            .min(Comparator.comparingDouble(system -> Math.abs(system.peakMw())))
            .orElse(SystemUnits.ofPeak(0));
    return new PageUnits(
        Unit.of(units.power(0), 1),
        Unit.of(units.energy(0), MWH_PER_GWH),
        Unit.of(units.co2(0), TONNES_PER_MT));
  }

  /** The highest demand in any weather year, or in any period. */
  static double peakMw(PlanDocument plan) {
    return DoubleStream.concat(
            plan.years().stream().mapToDouble(PlanDocument.YearEntry::peakDemandMw),
            plan.periods().stream().mapToDouble(PeriodEntry::peakDemandMw))
        .max()
        .orElse(0);
  }

  private static SystemUnits system(PlanDocument plan) {
    double co2Mt =
        plan.periods().stream()
            .mapToDouble(period -> Math.abs(period.co2Mt()))
            .max()
            .orElseGet(
                () -> plan.generators().stream().mapToDouble(each -> Math.abs(each.co2Mt())).sum());
    return new SystemUnits(peakMw(plan), 0, TONNES_PER_MT * co2Mt);
  }
}
