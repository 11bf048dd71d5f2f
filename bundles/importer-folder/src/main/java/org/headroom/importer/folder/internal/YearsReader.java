package org.headroom.importer.folder.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.headroom.api.input.Limits;
import org.headroom.api.model.Block;
import org.headroom.api.model.Year;
import org.headroom.importer.folder.internal.Settings.WeatherYear;
import org.headroom.tables.CaseColumn;
import org.headroom.tables.Cell;
import org.headroom.tables.Figures;
import org.headroom.tables.Findings;
import org.headroom.tables.Table;

/** Reads every weather year, keeps the weeks asked for, and sets demand against the fleet. */
final class YearsReader {
  private final Settings settings;
  private final FleetReader.Fleet fleet;
  private final Zones zones;
  private final Findings findings;

  YearsReader(Settings settings, FleetReader.Fleet fleet, Zones zones, Findings findings) {
    this.zones = zones;
    this.settings = settings;
    this.fleet = fleet;
    this.findings = findings;
  }

  /**
   * {@code earlierHours} are those of the periods before this one, which count towards the limit.
   */
  List<Year> read(CaseTables tables, SeriesColumns series, Limits limits, long earlierHours) {
    // Without the zones, it is unknown which columns hold demand.
    if (zones.rows().isBroken()) {
      return List.of();
    }
    List<TargetColumn> known = series.targets(!zones.isEmpty());
    List<Year> years = new ArrayList<>();
    Set<String> unreadable = new HashSet<>();
    int offset = 0;
    long hours = earlierHours;
    for (WeatherYear year : settings.years()) {
      if (unreadable.contains(year.timeseries().name())) {
        continue;
      }
      Optional<Table> table = tables.open(year.timeseries(), known);
      Optional<SeriesReader> reader =
          table.map(found -> new SeriesReader(found, series, zones.list(), findings));
      List<Block> blocks = reader.map(found -> found.read(year.demandScale())).orElse(List.of());
      if (blocks.isEmpty()) {
        unreadable.add(year.timeseries().name());
        continue;
      }
      Cell demand = reader.orElseThrow().demandHeading();
      hours += blocks.stream().mapToInt(Block::hours).sum();
      if (hours > limits.hours()) {
        demand.fault(
            "The case is past the limit of " + Figures.count(limits.hours(), "hour") + ".",
            earlierHours == 0 ? "Use fewer years." : "Use fewer periods or years.");
        break;
      }
      SizeCheck.check(fleet.plants(), blocks, demand);
      years.add(new Year(year.probability(), kept(blocks, offset, table.orElseThrow())));
      offset += blocks.get(blocks.size() - 1).number();
    }
    return years;
  }

  /** The blocks that {@code system.weeks} keeps, numbered on from the years before. */
  private List<Block> kept(List<Block> blocks, int offset, Table table) {
    Map<Integer, Cell> weeks = settings.weeks();
    Set<Integer> numbers = blocks.stream().map(Block::number).collect(Collectors.toSet());
    weeks.forEach(
        (week, cell) -> {
          if (!numbers.contains(week)) {
            cell.fault(
                table.file() + " has no block " + week + ".",
                "Its blocks run from "
                    + blocks.get(0).number()
                    + " to "
                    + blocks.get(blocks.size() - 1).number()
                    + ".");
          }
        });
    List<Block> kept =
        blocks.stream()
            .filter(block -> weeks.isEmpty() || weeks.containsKey(block.number()))
            .toList();
    double hours = kept.stream().mapToDouble(block -> block.weight() * block.hours()).sum();
    if (hours == 0 && !kept.isEmpty()) {
      refuseZeroWeights(table);
      return kept;
    }
    if (weeks.isEmpty() && Math.abs(hours / SeriesReader.YEAR_HOURS - 1) > 0.1) {
      table
          .heading(CaseColumn.WEIGHT.header())
          .warn(
              "The weights make a year of "
                  + Figures.fixed(hours, 0)
                  + " hours, but fixed costs are for 8,760.",
              "A weight is the number of copies of its block in a year.");
    }
    double scale = weeks.isEmpty() ? 1 : SeriesReader.YEAR_HOURS / hours;
    return kept.stream()
        .map(
            block ->
                new Block(
                    offset + block.number(),
                    scale * block.weight(),
                    block.demandMw(),
                    block.profiles(),
                    block.zoneDemandMw(),
                    block.fuelPrices()))
        .toList();
  }

  private void refuseZeroWeights(Table table) {
    if (settings.weeks().isEmpty()) {
      table
          .heading(CaseColumn.WEIGHT.header())
          .fault(
              "Every block has a weight of 0, so the year has no hours.",
              "Give at least one block a weight above 0.");
    } else {
      settings
          .weeks()
          .values()
          .iterator()
          .next()
          .fault(
              "Every block kept from "
                  + table.file()
                  + " has a weight of 0, so none can be scaled to a year.",
              "Keep a block with a weight above 0 too.");
    }
  }
}
