package org.headroom.importer.folder.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.api.input.Limits;
import org.headroom.api.model.Generator;
import org.headroom.api.model.GridProperties;
import org.headroom.importer.folder.internal.NamedRows.Entry;
import org.headroom.importer.folder.internal.Settings.TableRef;
import org.headroom.tables.CaseColumn;
import org.headroom.tables.CaseColumn.In;
import org.headroom.tables.Cell;
import org.headroom.tables.Figures;
import org.headroom.tables.Names;
import org.headroom.tables.Table;
import org.jspecify.annotations.Nullable;

/** Reads the generators, with their technologies' defaults, their fuels and the overrides. */
final class FleetReader {

  /**
   * The generators.
   *
   * @param cells by generator and column, the cell that gave its value: its own or its technology's
   * @param plants each generator with its own row
   */
  record Fleet(
      List<Generator> generators, Map<String, Function<String, Cell>> cells, List<Plant> plants) {}

  private final Settings settings;
  private final CaseTables tables;
  private final NamedRows fuels;
  private final NamedRows technologies;
  private final SeriesColumns series;
  private final GridCells gridCells;
  private final boolean inPathway;
  private final Map<String, Function<String, Cell>> cellsByGenerator = new HashMap<>();

  /** The series that the generators and their fuels name are added to {@code series}. */
  FleetReader(
      Settings settings, CaseTables tables, Zones zones, SeriesColumns series, boolean inPathway) {
    this.inPathway = inPathway;
    this.series = series;
    gridCells = new GridCells(zones, series);
    this.settings = settings;
    this.tables = tables;
    fuels = optional(tables, "fuel", settings.fuelsFile(), In.FUELS);
    technologies = optional(tables, "technology", settings.technologiesFile(), In.TECHNOLOGIES);
  }

  private static NamedRows optional(CaseTables tables, String noun, TableRef ref, In table) {
    return tables.isLeftOut(ref)
        ? NamedRows.leftOut(noun, ref.name())
        : NamedRows.of(
            noun, tables.open(ref), table.headers(), table.numericHeaders(), rows -> rows);
  }

  Fleet read(Limits limits) {
    fuels.override(settings.fuels(), In.FUELS.headers());
    withoutSummaries(fuels).forEach(FuelCells::read);
    withoutSummaries(technologies).forEach(technology -> TraitCells.read(technology::cell));
    Optional<Table> table =
        tables.open(settings.generatorsFile()).filter(found -> fits(found, limits));
    Set<String> overridden =
        settings.generators().keys().stream().map(Names::key).collect(Collectors.toSet());
    NamedRows rows =
        NamedRows.of(
            "generator",
            table,
            In.GENERATORS.headers(),
            In.GENERATORS.numericHeaders(),
            all -> FleetTotals.without(all, technologies, overridden));
    rows.override(settings.generators(), In.GENERATORS.headers());
    List<Plant> plants = EmptyStores.resolve(rows.entries().stream().map(this::plant).toList());
    warnOfSummaries(fuels, CaseColumn.FUEL, plants);
    warnOfSummaries(technologies, CaseColumn.TECHNOLOGY, plants);
    if (!plants.isEmpty() && plants.stream().allMatch(FleetReader::isEmptyInTable)) {
      BlankCells.refuseEmptyFleet(table.orElseThrow().heading(CaseColumn.UNITS.header()));
    } else {
      new BlankCells(plants, settings.scenario()).warn(inPathway);
    }
    gridCells.warnOfIgnored();
    return new Fleet(plants.stream().map(Plant::unit).toList(), cellsByGenerator, plants);
  }

  /** A scenario may take a row's units away on purpose, as a sweep down to 0 does. */
  private static boolean isEmptyInTable(Plant plant) {
    Cell limit = plant.cell(CaseColumn.MAX_NEW_UNITS);
    return !plant.mayHaveUnits()
        && (limit.isBlank() || limit.peek().equals(OptionalDouble.of(0)))
        && !plant.row().overrides().containsKey(CaseColumn.UNITS.header())
        && !plant.row().overrides().containsKey(CaseColumn.MAX_NEW_UNITS.header());
  }

  /** A fuel or technology that is labelled as a summary is read only if a generator names it. */
  private static Stream<Entry> withoutSummaries(NamedRows table) {
    return table.entries().stream().filter(entry -> !isSummary(entry));
  }

  private static boolean isSummary(Entry entry) {
    SummaryLabel label = SummaryLabel.of(entry.name());
    return label == SummaryLabel.SUM || label == SummaryLabel.STATISTIC;
  }

  private static void warnOfSummaries(NamedRows table, CaseColumn key, List<Plant> plants) {
    Set<String> named =
        plants.stream().map(plant -> Names.key(plant.cell(key).name())).collect(Collectors.toSet());
    for (Entry entry : table.entries()) {
      if (isSummary(entry) && !named.contains(Names.key(entry.name()))) {
        entry
            .cell(key.header())
            .warn(
                Names.quote(entry.name())
                    + " is labelled as a summary of other rows, and no generator names it, so it was skipped.",
                "Remove the row.");
      }
    }
  }

  private static boolean fits(Table table, Limits limits) {
    if (table.size() == 0) {
      table
          .heading(CaseColumn.NAME.header())
          .fault("There are no generators.", "Add a row for each.");
    } else if (table.size() > limits.generators()) {
      table
          .heading(CaseColumn.NAME.header())
          .fault(
              "The table is past the limit of "
                  + Figures.count(limits.generators(), "generator")
                  + ".",
              "Put equal units in one row, with their number under units.");
    }
    return table.size() <= limits.generators();
  }

  private Plant plant(Entry row) {
    Cell kind = row.cell(CaseColumn.TECHNOLOGY.header());
    Optional<Entry> technology = kind.isBlank() ? Optional.empty() : technologies.find(kind);
    Function<String, Cell> cells =
        column -> {
          Cell own = row.cell(column);
          return own.isBlank()
              ? technology
                  .map(entry -> entry.cell(column))
                  .filter(cell -> !cell.isBlank())
                  .orElse(own)
              : own;
        };
    cellsByGenerator.put(row.name(), cells);
    Cell fuel = row.cell(CaseColumn.FUEL.header());
    Cell limit = row.cell(CaseColumn.MAX_NEW_UNITS.header());
    Cell cluster = row.cell(CaseColumn.CLUSTER.header());
    GridProperties grid = gridCells.read(row.name(), cells, inPathway);
    Generator generator =
        new Generator(
            row.name(),
            technology.map(Entry::name).orElse(row.name()),
            fuel.isBlank()
                ? null
                : fuels.find(fuel).map(burned -> FuelCells.readBurned(burned, series)).orElse(null),
            profile(row.cell(CaseColumn.PROFILE.header())),
            profile(cells.apply(CaseColumn.ENERGY_PROFILE.header())),
            UnitCounts.existing(row.cell(CaseColumn.UNITS), grid.divisible()),
            UnitCounts.limit(limit, grid.divisible()),
            GridCells.flag(cells.apply(CaseColumn.RENEWABLE.header())),
            GridCells.flag(cells.apply(CaseColumn.CAN_RETIRE.header())),
            !cluster.isBlank() && NamedRows.isName(cluster) ? cluster.name() : null,
            TraitCells.read(cells),
            grid);
    // Without its technology's defaults, a row would show faults that are not its own.
    if (kind.isBlank() || technology.isPresent()) {
      GeneratorValidator.check(generator, row, cells, settings.scenario());
    }
    return new Plant(generator, row, technology.orElse(null));
  }

  private @Nullable String profile(Cell cell) {
    return series.add(cell, SeriesColumns.Use.PROFILE);
  }
}
