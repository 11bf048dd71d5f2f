package org.headroom.cli.cases.internal;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.headroom.api.model.Block;
import org.headroom.api.model.Fuel;
import org.headroom.api.model.Grid;
import org.headroom.api.model.Series;
import org.headroom.api.model.Study;
import org.headroom.api.model.Year;
import org.headroom.tables.Figures;
import org.headroom.tables.PrintedUnit;
import org.headroom.tables.SystemUnits;
import org.headroom.tables.TextTable;

/** The statistics of a study's series, as {@code check} prints them. */
final class SeriesTable {
  private SeriesTable() {}

  static TextTable of(String title, Year year, Grid grid, SystemUnits units) {
    TextTable table = new TextTable(title, "least", "mean", "most", "a year");
    PrintedUnit power = units.power(0);
    String demand = power.size() == 1 ? "demand_mw" : "demand, " + power.symbol();
    addSeries(table, demand, year, Block::demandMw, power::figure, units.energy(1)::text);
    for (int z = 0; z < grid.zones().size(); z++) {
      int zone = z;
      if (grid.zones().get(z).demand() != null) {
        addSeries(
            table,
            "  in " + grid.zoneName(z),
            year,
            block -> block.demandMw(zone),
            power::figure,
            units.energy(1)::text);
      }
    }
    for (String price : year.blocks().get(0).fuelPrices().keySet()) {
      addSeries(
          table,
          price + ", $/MMBtu",
          year,
          block -> requireNonNull(block.fuelPrices().get(price)),
          usd -> Figures.fixed(usd, 2),
          sum -> "-");
    }
    for (String profile : year.blocks().get(0).profiles().keySet()) {
      addSeries(
          table,
          profile,
          year,
          block -> block.profile(profile),
          share -> Figures.fixed(share, 3),
          hours -> Figures.fixed(hours, 0) + " hours");
    }
    return table;
  }

  private static void addSeries(
      TextTable table,
      String name,
      Year year,
      Function<Block, Series> series,
      DoubleFunction<String> hourly,
      DoubleFunction<String> annual) {
    var all =
        year.blocks().stream()
            .flatMapToDouble(block -> Arrays.stream(series.apply(block).toArray()))
            .summaryStatistics();
    double total =
        year.blocks().stream()
            .mapToDouble(block -> block.weight() * series.apply(block).sum())
            .sum();
    double hours =
        year.blocks().stream().mapToDouble(block -> block.weight() * block.hours()).sum();
    table.add(
        name,
        hourly.apply(all.getMin()),
        hours > 0 ? hourly.apply(total / hours) : "-",
        hourly.apply(all.getMax()),
        annual.apply(total));
  }

  static double peak(Study study, Function<Block, Series> series) {
    return study.blocks().stream().mapToDouble(block -> series.apply(block).max()).max().orElse(0);
  }

  /** The weighted sum over a year, and its mean over the weather years. */
  static double annualSum(Study study, Function<Block, Series> series) {
    return study.years().stream()
        .mapToDouble(
            year ->
                year.probability()
                    * year.blocks().stream()
                        .mapToDouble(block -> block.weight() * series.apply(block).sum())
                        .sum())
        .sum();
  }

  static double meanPrice(Study study, Fuel fuel) {
    return fuel.priceSeries() == null
        ? fuel.priceUsdPerMmbtu()
        : annualSum(study, block -> Series.of(block.hours(), t -> fuel.priceAt(block, t)))
            / annualSum(study, block -> Series.of(block.hours(), t -> 1));
  }
}
