package org.headroom.importer.folder.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.api.input.Limits;
import org.headroom.api.model.Block;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Year;
import org.headroom.importer.folder.internal.Settings.WeatherYear;
import org.headroom.tables.CaseColumn;
import org.headroom.tables.Cell;
import org.headroom.tables.Figures;
import org.headroom.tables.Findings;
import org.headroom.tables.Table;

/** Reads every weather year, keeps the weeks asked for, and sets demand against the fleet. */
final class YearsReader {
  private static final double LARGEST_GRID_MW = 2e6;

  private final Settings settings;
  private final FleetReader.Fleet fleet;
  private final Findings findings;

  YearsReader(Settings settings, FleetReader.Fleet fleet, Findings findings) {
    this.settings = settings;
    this.fleet = fleet;
    this.findings = findings;
  }

  List<Year> read(CaseTables tables, Limits limits) {
    List<String> known =
        Stream.concat(SeriesReader.COLUMNS.stream(), fleet.profiles().keySet().stream()).toList();
    List<Year> years = new ArrayList<>();
    Set<String> unreadable = new HashSet<>();
    int offset = 0;
    long hours = 0;
    for (WeatherYear year : settings.years()) {
      if (unreadable.contains(year.timeseries().name())) {
        continue;
      }
      Optional<Table> table = tables.open(year.timeseries(), known);
      List<Block> blocks =
          table
              .map(
                  found ->
                      new SeriesReader(found, fleet.profiles(), findings).read(year.demandScale()))
              .orElse(List.of());
      if (blocks.isEmpty()) {
        unreadable.add(year.timeseries().name());
        continue;
      }
      Cell demand = table.orElseThrow().heading(SeriesReader.DEMAND);
      hours += blocks.stream().mapToInt(Block::hours).sum();
      if (hours > limits.hours()) {
        demand.fault(
            "The case is past the limit of " + Figures.count(limits.hours(), "hour") + ".",
            "Use fewer years.");
        break;
      }
      checkDemand(blocks, demand);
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
                    block.profiles()))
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

  /** Demand in GW or kW is a thousand times off the fleet. A real case is never a hundred off. */
  private void checkDemand(List<Block> blocks, Cell demand) {
    double peak = blocks.stream().mapToDouble(block -> block.demandMw().max()).max().orElse(0);
    List<Generator> sized = fleet.generators().stream().filter(unit -> unit.unitMw() > 0).toList();
    if (peak <= 0 || sized.isEmpty()) {
      return;
    }
    double existing = 0;
    double bounded = 0;
    double largest = 0;
    double smallest = Double.MAX_VALUE;
    boolean unlimited = false;
    for (Generator unit : sized) {
      boolean endless = unit.maxNewUnits() == Generator.UNLIMITED;
      existing += unit.unitMw() * unit.units();
      bounded += unit.unitMw() * (unit.units() + (endless ? 0 : unit.maxNewUnits()));
      largest = Math.max(largest, unit.unitMw());
      smallest = Math.min(smallest, unit.unitMw());
      unlimited |= endless;
    }
    String against =
        "The peak is "
            + Figures.brief(peak)
            + " MW, against "
            + Figures.brief(existing)
            + " MW installed and units of "
            + Figures.brief(smallest)
            + " to "
            + Figures.brief(largest)
            + " MW. ";
    if (100 * peak < existing || (existing == 0 && 10 * peak < smallest)) {
      demand.fault(
          against + "It looks like GW.", "Multiply by 1,000, or set system.demand_scale to 1000.");
    } else if (peak > 100 * bounded && (unlimited ? peak > 300 * largest : bounded > 0)) {
      String remedy = "Divide by 1,000, or set system.demand_scale to 0.001.";
      // With no limit on building, a small fleet may be meant, up to the size of any real grid.
      if (unlimited && peak < LARGEST_GRID_MW) {
        demand.warn(against + "It may be in kW.", remedy);
      } else {
        demand.fault(against + "It looks like kW.", remedy);
      }
    }
  }
}
