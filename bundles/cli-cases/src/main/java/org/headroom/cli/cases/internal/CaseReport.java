package org.headroom.cli.cases.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.headroom.api.model.Block;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Fuel;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Series;
import org.headroom.api.model.Study;
import org.headroom.api.model.Trait;
import org.headroom.api.model.Year;
import org.headroom.tables.Figures;
import org.headroom.tables.PrintedUnit;
import org.headroom.tables.SystemSize;
import org.headroom.tables.SystemUnits;
import org.headroom.tables.TextTable;

/** What {@code check} prints: the clusters, how far their members spread, and the series. */
final class CaseReport {
  private CaseReport() {}

  static String of(Study study) {
    SystemUnits units = unitsOf(study, 0);
    List<TextTable> tables =
        new ArrayList<>(List.of(clusters(study, units.power(2)), spread(study, units.power(0))));
    for (int y = 0; y < study.years().size(); y++) {
      tables.add(
          series(
              study.years().size() > 1 ? "Series of year " + (y + 1) : "Series",
              study.years().get(y),
              units));
    }
    int rows = study.clusters().stream().mapToInt(cluster -> cluster.members().size()).sum();
    int hours = study.blocks().stream().mapToInt(Block::hours).sum();
    String verdict =
        "The case is valid: "
            + Figures.count(rows, "row")
            + " in "
            + Figures.count(study.clusters().size(), "cluster")
            + ", and "
            + Figures.count(hours, "hour")
            + " in "
            + Figures.count(study.blocks().size(), "block")
            + ".";
    return tables.stream()
            .filter(table -> !table.isEmpty())
            .map(table -> String.join("\n", table.lines()) + "\n\n")
            .collect(Collectors.joining())
        + verdict;
  }

  /** The units that suit a study, given its annual cost or 0. */
  static SystemUnits unitsOf(Study study, double costUsd) {
    return new SystemUnits(SystemSize.mw(study), costUsd, 0);
  }

  private static TextTable clusters(Study study, PrintedUnit power) {
    TextTable table =
        new TextTable(
            "Clusters",
            "rows",
            "units",
            "kept",
            "may build",
            "unit " + power.symbol(),
            "heat rate",
            "$/MWh",
            "t/MWh");
    for (Cluster cluster : study.clusters()) {
      Generator unit = cluster.merged();
      Fuel fuel = Objects.requireNonNullElse(unit.fuel(), new Fuel("", 0, 0));
      double tonnes =
          fullLoadHeatRate(unit) * fuel.co2TonnesPerMmbtu() * (1 - unit.get(Trait.CAPTURE_SHARE));
      double cost =
          unit.get(Trait.VARIABLE_OM_USD_PER_MWH)
              + fullLoadHeatRate(unit) * fuel.priceUsdPerMmbtu()
              + tonnes * study.scenario().policy().carbonPriceUsdPerT();
      table.add(
          cluster.name(),
          Figures.fixed(cluster.members().size(), 0),
          Figures.fixed(unit.units(), 0),
          Figures.fixed(
              Math.floor((1 - study.scenario().system().retireShare()) * unit.units() + 1e-9), 0),
          unit.maxNewUnits() == Generator.UNLIMITED ? "inf" : Figures.fixed(unit.maxNewUnits(), 0),
          power.figure(unit.unitMw()),
          Figures.fixed(fullLoadHeatRate(unit), 3),
          Figures.fixed(cost, 2),
          Figures.fixed(tonnes, 3));
    }
    return table;
  }

  private static double fullLoadHeatRate(Generator unit) {
    return unit.get(Trait.HEAT_RATE_MMBTU_PER_MWH)
        + unit.get(Trait.NO_LOAD_FUEL_MMBTU_PER_HOUR) / unit.unitMw();
  }

  private static TextTable spread(Study study, PrintedUnit power) {
    TextTable table =
        new TextTable(
            "Spread of members", "unit " + power.symbol(), "deviation", "heat rate", "deviation");
    for (Cluster cluster : study.clusters()) {
      List<Generator> rows = cluster.members();
      if (rows.size() > 1) {
        table.add(
            cluster.name(),
            range(rows, Generator::unitMw, power::figure),
            deviation(rows, Generator::unitMw),
            range(rows, CaseReport::fullLoadHeatRate, rate -> Figures.fixed(rate, 2)),
            deviation(rows, CaseReport::fullLoadHeatRate));
      }
    }
    return table;
  }

  private static String range(
      List<Generator> rows, ToDoubleFunction<Generator> value, DoubleFunction<String> figure) {
    var all = rows.stream().mapToDouble(value).summaryStatistics();
    return figure.apply(all.getMin()) + " to " + figure.apply(all.getMax());
  }

  /** The standard deviation over units, as a share of their mean. */
  private static String deviation(List<Generator> rows, ToDoubleFunction<Generator> value) {
    double units = rows.stream().mapToDouble(Generator::units).sum();
    double mean =
        rows.stream().mapToDouble(row -> row.units() * value.applyAsDouble(row)).sum() / units;
    double variance =
        rows.stream()
                .mapToDouble(row -> row.units() * Math.pow(value.applyAsDouble(row) - mean, 2))
                .sum()
            / units;
    return mean > 0 ? Figures.fixed(100 * Math.sqrt(variance) / mean, 1) + "%" : "-";
  }

  private static TextTable series(String title, Year year, SystemUnits units) {
    TextTable table = new TextTable(title, "least", "mean", "most", "a year");
    PrintedUnit power = units.power(0);
    String demand = power.size() == 1 ? "demand_mw" : "demand, " + power.symbol();
    addSeries(table, demand, year, Block::demandMw, power::figure, units.energy(1)::text);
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
}
