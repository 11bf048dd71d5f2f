package org.headroom.results.internal;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.headroom.api.model.Series;
import org.headroom.results.internal.SummaryTable.Heading;
import org.headroom.storage.PeriodEntry;
import org.headroom.tables.Figures;
import org.headroom.tables.PrintedUnit;
import org.headroom.tables.SystemUnits;
import org.headroom.tables.TextTable;

/** The summary's tables of a pathway. Those of what is built have a column for each period. */
record PathwayTables(List<PeriodEntry> entries, SystemUnits units) {
  TextTable periods() {
    PrintedUnit money = units.money(2);
    boolean ownGaps = entries.stream().anyMatch(period -> period.gap() != null);
    TextTable table =
        new TextTable(
            "Period",
            "years",
            money.symbol() + " a year",
            "CO2 " + units.co2(2).symbol(),
            "renewables",
            "unserved " + units.energy(1).symbol(),
            ownGaps ? "gap" : "");
    for (PeriodEntry period : entries) {
      table.add(
          Integer.toString(period.year()),
          Integer.toString(period.years()),
          money.figure(period.annualCostUsd()),
          units.co2(2).figure(period.co2Mt() / Precision.MT),
          Figures.fixed(100 * period.renewableShare(), 1) + "%",
          units.energy(1).figure(period.unservedGwh() / Precision.GWH),
          period.gap() == null ? "" : Figures.fixed(100 * period.gap(), 3) + "%");
    }
    return table;
  }

  TextTable plant() {
    return ofPlant("Build", units.power(0), plant -> isBuilt(plant) ? plant.builtMw() : 0);
  }

  TextTable storage() {
    return ofPlant(
        "Build storage",
        SummaryTable.storedEnergy(units.power(0)),
        plant -> isBuilt(plant) ? plant.builtStorageMwh() : 0);
  }

  TextTable retirements() {
    return ofPlant("Retired or expired", units.power(0), this::goneMw);
  }

  private boolean isBuilt(PeriodEntry.Plant plant) {
    return Precision.isPlant(plant.builtUnits(), plant.builtMw(), units.peakMw());
  }

  private double goneMw(PeriodEntry.Plant plant) {
    double mw = plant.retiredMw() + plant.expiredMw();
    return Precision.isPlant(plant.retiredUnits(), mw, units.peakMw()) ? mw : 0;
  }

  TextTable lines() {
    return byPeriod(
        "Build lines",
        units.power(0),
        PeriodEntry::lines,
        PeriodEntry.Line::name,
        PeriodEntry.Line::name,
        line -> GridTables.added(line.builtMw(), units));
  }

  private TextTable ofPlant(
      String title, PrintedUnit unit, ToDoubleFunction<PeriodEntry.Plant> figure) {
    return byPeriod(
        title,
        unit,
        PeriodEntry::generators,
        PeriodEntry.Plant::name,
        PeriodEntry.Plant::technology,
        figure);
  }

  private <T> TextTable byPeriod(
      String title,
      PrintedUnit unit,
      Function<PeriodEntry, List<T>> items,
      Function<T, String> name,
      Function<T, String> group,
      ToDoubleFunction<T> figure) {
    SummaryTable table =
        new SummaryTable(
            title + ", " + unit.symbol(),
            entries.stream()
                .map(period -> new Heading(Integer.toString(period.year()), unit::figure))
                .toList());
    List<T> first = items.apply(entries.get(0));
    for (int i = 0; i < first.size(); i++) {
      int item = i;
      table.add(
          name.apply(first.get(i)),
          group.apply(first.get(i)),
          entries.stream()
              .mapToDouble(period -> figure.applyAsDouble(items.apply(period).get(item)))
              .toArray());
    }
    return table.table(Series::sum);
  }
}
