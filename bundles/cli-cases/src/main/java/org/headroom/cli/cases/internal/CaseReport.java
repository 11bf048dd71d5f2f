package org.headroom.cli.cases.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.headroom.api.model.Block;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Fuel;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Pathway;
import org.headroom.api.model.Study;
import org.headroom.api.model.Trait;
import org.headroom.tables.Figures;
import org.headroom.tables.PrintedUnit;
import org.headroom.tables.SystemSize;
import org.headroom.tables.SystemUnits;
import org.headroom.tables.TextTable;
import org.jspecify.annotations.Nullable;

/**
 * What {@code check} prints: the clusters, how far their members spread, the grid and the series.
 */
final class CaseReport {
  private CaseReport() {}

  static String of(Study study) {
    Pathway<Study> pathway = study.pathway();
    SystemUnits units = unitsOf(study, 0);
    List<Study> periods = pathway == null ? List.of(study) : pathway.contents();
    List<Block> blocks = periods.stream().flatMap(period -> period.blocks().stream()).toList();
    int rows = study.clusters().stream().mapToInt(cluster -> cluster.members().size()).sum();
    String verdict =
        "The case is valid: "
            + Figures.count(rows, "row")
            + " in "
            + Figures.count(study.clusters().size(), "cluster")
            + ", "
            + (study.grid().zones().isEmpty()
                ? ""
                : Figures.count(study.grid().zones().size(), "zone")
                    + ", "
                    + Figures.count(study.grid().lines().size(), "line")
                    + ", ")
            + "and "
            + Figures.count(blocks.stream().mapToInt(Block::hours).sum(), "hour")
            + " in "
            + Figures.count(blocks.size(), "block")
            + (pathway == null ? "." : " of " + Figures.count(periods.size(), "period") + ".");
    List<String> parts =
        new ArrayList<>(pathway == null ? parts(study, null, units) : parts(pathway, units));
    parts.add(verdict);
    return String.join("\n\n", parts);
  }

  /**
   * The first period in full, and of each later one the tables that differ from the period before.
   */
  private static List<String> parts(Pathway<Study> pathway, SystemUnits units) {
    List<String> all =
        new ArrayList<>(
            List.of(
                text(periods(pathway, units))
                    + "\n  With "
                    + pathway.foresight().name().toLowerCase(Locale.ROOT)
                    + " foresight, and a discount rate of "
                    + Figures.brief(100 * pathway.discountRate())
                    + "%."));
    List<String> before = List.of();
    for (Pathway.Period<Study> period : pathway.periods()) {
      List<String> own = parts(period.content(), period.year(), units);
      List<String> changed = new ArrayList<>(own);
      changed.removeAll(before);
      all.add(
          "Period "
              + period.year()
              + (before.isEmpty()
                  ? ""
                  : changed.isEmpty()
                      ? " has the same tables as the one before."
                      : ", where it differs from the one before"));
      all.addAll(changed);
      before = own;
    }
    return all;
  }

  private static List<String> parts(Study study, @Nullable Integer year, SystemUnits units) {
    GridTables grid = new GridTables(study, units, plant -> kept(study, plant, year));
    List<String> parts = new ArrayList<>();
    Stream.of(
            clusters(study, year, units.power(2)),
            spread(study, units.power(0)),
            grid.zones(),
            grid.lines(),
            grid.demandResponse())
        .filter(table -> !table.isEmpty())
        .forEach(table -> parts.add(text(table)));
    if (!study.grid().policies().isEmpty()) {
      parts.add(text(grid.policies()));
      parts.add(String.join("\n", grid.members()));
    } else if (year != null) {
      parts.add("No named policy applies.");
    }
    for (int y = 0; y < study.years().size(); y++) {
      parts.add(
          text(
              SeriesTable.of(
                  study.years().size() > 1 ? "Series of year " + (y + 1) : "Series",
                  study.years().get(y),
                  study.grid(),
                  units)));
    }
    return parts;
  }

  private static String text(TextTable table) {
    return String.join("\n", table.lines());
  }

  private static TextTable periods(Pathway<Study> pathway, SystemUnits units) {
    TextTable table =
        new TextTable(
            "Periods",
            "to",
            "years",
            "present value of $1 a year",
            "peak " + units.power(0).symbol(),
            "a year");
    for (int p = 0; p < pathway.periods().size(); p++) {
      Pathway.Period<Study> period = pathway.periods().get(p);
      table.add(
          Integer.toString(period.year()),
          Integer.toString(period.year() + period.years() - 1),
          Integer.toString(period.years()),
          Figures.fixed(pathway.presentValueFactor(p), 3),
          units.power(0).figure(SeriesTable.peak(period.content(), Block::demandMw)),
          units.energy(1).text(SeriesTable.annualSum(period.content(), Block::demandMw)));
    }
    return table;
  }

  /** The existing units that are left before the plan retires any. */
  private static double kept(Study study, Generator plant, @Nullable Integer year) {
    Integer gone = plant.grid().retireYear();
    double kept =
        year != null && gone != null && year >= gone
            ? 0
            : (1 - study.scenario().system().retireShare()) * plant.existingUnits();
    return plant.grid().divisible() ? kept : Math.floor(kept + 1e-9);
  }

  private static String count(double units) {
    return Double.isInfinite(units)
        ? "inf"
        : Figures.fixed(units, units == Math.rint(units) ? 0 : 3);
  }

  /** The units that suit a study, given its annual cost or 0. */
  static SystemUnits unitsOf(Study study, double costUsd) {
    return new SystemUnits(SystemSize.mw(study), costUsd, 0);
  }

  private static TextTable clusters(Study study, @Nullable Integer year, PrintedUnit power) {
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
              + fullLoadHeatRate(unit) * SeriesTable.meanPrice(study, fuel)
              + tonnes * study.scenario().policy().carbonPriceUsdPerT();
      table.add(
          cluster.name(),
          Figures.fixed(cluster.members().size(), 0),
          count(unit.existingUnits()),
          count(kept(study, unit, year)),
          count(unit.newUnitsLimit()),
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
    double units = rows.stream().mapToDouble(Generator::existingUnits).sum();
    double mean =
        rows.stream().mapToDouble(row -> row.existingUnits() * value.applyAsDouble(row)).sum()
            / units;
    double variance =
        rows.stream()
                .mapToDouble(
                    row -> row.existingUnits() * Math.pow(value.applyAsDouble(row) - mean, 2))
                .sum()
            / units;
    return mean > 0 ? Figures.fixed(100 * Math.sqrt(variance) / mean, 1) + "%" : "-";
  }
}
