package org.headroom.importer.folder.internal;

import java.util.ArrayList;
import java.util.List;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Trait;
import org.headroom.api.model.TransmissionLine;
import org.headroom.importer.folder.internal.NamedRows.Entry;
import org.headroom.tables.CaseColumn;
import org.headroom.tables.CaseColumn.In;
import org.headroom.tables.Cell;
import org.headroom.tables.Figures;
import org.headroom.tables.Names;
import org.headroom.tables.Phrases;
import org.headroom.tables.Range;
import org.jspecify.annotations.Nullable;

/** A case's transmission lines, with the rows that they were read from. */
record Lines(List<TransmissionLine> list, NamedRows rows) {
  private static final int MOST_LINES = 50_000;

  /** The longest real lines lose less than this share. */
  private static final double HIGH_LOSS = 0.3;

  static Lines read(Settings settings, CaseTables tables, Zones zones) {
    NamedRows rows =
        GridTable.open(
            tables,
            settings.grid().linesFile(),
            "line",
            List.of(CaseColumn.FROM, CaseColumn.TO),
            MOST_LINES);
    rows.override(settings.grid().lines(), In.LINES.headers());
    if (zones.isEmpty()) {
      if (!zones.rows().isBroken() && !rows.entries().isEmpty()) {
        rows.entries()
            .iterator()
            .next()
            .cell(CaseColumn.FROM)
            .fault(
                "A line joins two zones, but the case has no zones.",
                "Add zones.csv, or set files.lines to null.");
      }
      return new Lines(List.of(), rows);
    }
    List<TransmissionLine> lines = new ArrayList<>();
    for (Entry row : rows.entries()) {
      TransmissionLine line = line(row, zones);
      check(line, row, settings.scenario());
      lines.add(line);
    }
    warnOfBlankLosses(lines, rows);
    return new Lines(lines, rows);
  }

  /** Where most lines have a loss, a blank one is more likely forgotten than meant. */
  private static void warnOfBlankLosses(List<TransmissionLine> lines, NamedRows rows) {
    List<Entry> blank =
        rows.entries().stream().filter(row -> row.cell(CaseColumn.LOSS_SHARE).isBlank()).toList();
    if (!blank.isEmpty()
        && lines.stream().filter(line -> line.lossShare() > 0).count() > blank.size()) {
      blank
          .get(0)
          .cell(CaseColumn.LOSS_SHARE)
          .warn(
              "No loss is given for "
                  + Phrases.some(blank.stream().map(row -> Names.quote(row.name())).toList())
                  + ", though most lines have one, so it counts as 0.",
              "Give one, or write 0.");
    }
  }

  private static TransmissionLine line(Entry row, Zones zones) {
    String unconnected = "The line " + Names.quote(row.name()) + " has no zone at this end.";
    Cell capacity = row.cell(CaseColumn.CAPACITY_MW);
    // A capacity that is at fault counts as 1 MW, so that it causes no further findings.
    double capacityMw = capacity.isBlank() ? 0 : capacity.number(Range.NOT_NEGATIVE).orElse(1);
    double reverseMw =
        row.cell(CaseColumn.REVERSE_CAPACITY_MW).numberOr(Range.NOT_NEGATIVE, capacityMw);
    boolean oneWay = GridCells.flag(row.cell(CaseColumn.ONE_WAY));
    Cell limit = row.cell(CaseColumn.MAX_NEW_MW);
    return new TransmissionLine(
        row.name(),
        zones.find(row.cell(CaseColumn.FROM), unconnected).orElse(""),
        zones.find(row.cell(CaseColumn.TO), unconnected).orElse(""),
        capacityMw,
        oneWay ? 0 : reverseMw,
        oneWay,
        row.cell(CaseColumn.LOSS_SHARE).numberOr(Range.SHARE, 0),
        reactance(row.cell(CaseColumn.REACTANCE)),
        UnitCounts.isNoLimit(limit)
            ? Double.POSITIVE_INFINITY
            : limit.numberOr(Range.NOT_NEGATIVE, 0),
        number(row, Trait.CAPITAL_USD_PER_KW, Range.NOT_NEGATIVE),
        number(row, Trait.LIFE_YEARS, Range.POSITIVE),
        number(row, Trait.VARIABLE_OM_USD_PER_MWH, Range.NOT_NEGATIVE));
  }

  private static double number(Entry row, Trait trait, Range range) {
    return row.cell(trait.column()).numberOr(range, trait.absent());
  }

  private static @Nullable Double reactance(Cell cell) {
    if (cell.isBlank()) {
      return null;
    }
    if (cell.peek().orElse(1) <= 0) {
      cell.fault(
          "A reactance must be above 0, but this is " + cell.text() + ".",
          "For a line whose flow can be controlled, leave it blank.");
      return null;
    }
    return cell.number(Range.RATIO).orElse(1);
  }

  private static void check(TransmissionLine line, Entry row, Scenario scenario) {
    String name = Names.quote(line.name());
    if (!line.from().isEmpty() && line.from().equals(line.to())) {
      row.cell(CaseColumn.TO)
          .fault(
              name + " runs from " + Names.quote(line.from()) + " to itself.",
              "Name another zone at one end, or remove the line.");
    }
    Cell capital = row.cell(Trait.CAPITAL_USD_PER_KW.column());
    if (line.capitalUsdPerKw() == 0
        && Double.isInfinite(line.maxNewMw())
        && scenario.fixedBuild() == null) {
      row.cell(CaseColumn.MAX_NEW_MW)
          .fault(
              name + " is free to build, and has no limit.",
              "Give capital_usd_per_kw, or a number for max_new_mw.");
    } else if (capital.isBlank() && line.maxNewMw() > 0) {
      capital.warn(name + " may be expanded, but has no capital cost.", "Give one, or 0.");
    } else if (line.capitalUsdPerKw() > 50_000) {
      capital.warn(
          capital.text() + " looks like a cost for each MW, but this is for each kW.",
          "Divide by 1,000: " + Figures.brief(line.capitalUsdPerKw() / 1000) + ".");
    }
    Cell loss = row.cell(CaseColumn.LOSS_SHARE);
    if (line.lossShare() > HIGH_LOSS && !loss.text().endsWith("%")) {
      loss.warn(
          name + " would lose " + Figures.brief(100 * line.lossShare()) + "% of what it carries.",
          "If it is per cent, write "
              + loss.text()
              + "%. If it is an efficiency, subtract it from 1.");
    }
    Cell reverse = row.cell(CaseColumn.REVERSE_CAPACITY_MW);
    if (line.oneWay() && reverse.peek().orElse(0) > 0) {
      reverse.warn(
          "reverse_capacity_mw of " + name + " is not used, since the line is one_way.",
          "Leave one of them blank.");
    }
    if (line.capacityMw() == 0 && line.reverseCapacityMw() == 0) {
      warnOfNoCapacity(line, row, name);
    }
  }

  private static void warnOfNoCapacity(TransmissionLine line, Entry row, String name) {
    if (line.reactance() != null) {
      row.cell(CaseColumn.REACTANCE)
          .warn(
              name
                  + " has no capacity, but its reactance holds even while it is not built. Its two zones then have the same angle, which limits the flow on other lines.",
              "Leave its reactance blank, unless that is meant.");
    } else if (line.maxNewMw() == 0 && row.cell(CaseColumn.CAPACITY_MW).isBlank()) {
      row.cell(CaseColumn.CAPACITY_MW)
          .warn(
              name + " has no capacity, and none may be built.", "Give capacity_mw or max_new_mw.");
    }
  }
}
