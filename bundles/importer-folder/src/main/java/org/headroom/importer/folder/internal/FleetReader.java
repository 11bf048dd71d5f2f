package org.headroom.importer.folder.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.headroom.api.input.Limits;
import org.headroom.api.model.Fuel;
import org.headroom.api.model.Generator;
import org.headroom.importer.folder.internal.NamedRows.Entry;
import org.headroom.importer.folder.internal.Settings.TableRef;
import org.headroom.tables.CaseColumn;
import org.headroom.tables.CaseColumn.In;
import org.headroom.tables.Cell;
import org.headroom.tables.Figures;
import org.headroom.tables.Names;
import org.headroom.tables.Range;
import org.headroom.tables.Table;
import org.jspecify.annotations.Nullable;

/** Reads the generators, with their technologies' defaults, their fuels and the overrides. */
final class FleetReader {
  private static final String PRICE = CaseColumn.PRICE_USD_PER_MMBTU.header();
  private static final String CO2 = CaseColumn.CO2_T_PER_MMBTU.header();
  private static final Set<String> NO_LIMIT =
      Set.of("inf", "+inf", "infinity", "unlimited", "\u221E");

  /**
   * The generators.
   *
   * @param profiles the columns that they need of the time series, each with a cell that names it
   * @param cells by generator and column, the cell that gave its value: its own or its technology's
   */
  record Fleet(
      List<Generator> generators,
      Map<String, Cell> profiles,
      Map<String, Function<String, Cell>> cells) {}

  private final Settings settings;
  private final CaseTables tables;
  private final NamedRows fuels;
  private final NamedRows technologies;
  private final Map<String, Cell> profiles = new TreeMap<>();
  private final Map<String, Function<String, Cell>> cellsByGenerator = new HashMap<>();

  FleetReader(Settings settings, CaseTables tables) {
    this.settings = settings;
    this.tables = tables;
    fuels = optional(tables, "fuel", settings.fuelsFile(), In.FUELS);
    technologies = optional(tables, "technology", settings.technologiesFile(), In.TECHNOLOGIES);
  }

  private static NamedRows optional(CaseTables tables, String noun, TableRef ref, In table) {
    return tables.isLeftOut(ref)
        ? NamedRows.leftOut(noun, ref.name())
        : NamedRows.of(
            noun, tables.open(ref, table.headers()), table.headers(), table.numericHeaders());
  }

  Fleet read(Limits limits) {
    fuels.override(settings.fuels(), In.FUELS.headers());
    fuels.entries().forEach(FleetReader::fuel);
    technologies.entries().forEach(technology -> TraitCells.read(technology::cell));
    Optional<Table> table =
        tables
            .open(settings.generatorsFile(), In.GENERATORS.headers())
            .filter(found -> fits(found, limits));
    NamedRows rows =
        NamedRows.of("generator", table, In.GENERATORS.headers(), In.GENERATORS.numericHeaders());
    rows.override(settings.generators(), In.GENERATORS.headers());
    return new Fleet(
        rows.entries().stream().map(this::generator).toList(), profiles, cellsByGenerator);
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

  private static Fuel fuel(Entry entry) {
    if (entry.cell(PRICE).isBlank()) {
      entry
          .cell(PRICE)
          .warn(Names.quote(entry.name()) + " has no price, so it is free.", "Give one, or 0.");
    }
    Cell carbon = entry.cell(CO2);
    double tonnes = carbon.numberOr(Range.ANY, 0);
    if (Math.abs(tonnes) > 1) {
      carbon.fault(
          carbon.text() + " looks like kilograms or pounds, but this is in tonnes.",
          "Divide kilograms by 1,000, or pounds by 2,204.6.");
    } else if (tonnes < 0) {
      carbon.notice("The factor is negative, so burning this fuel removes CO2.");
    }
    double price = entry.cell(PRICE).numberOr(Range.ANY, 0);
    if (price < 0) {
      entry.cell(PRICE).notice("The price is negative, so burning this fuel earns money.");
    }
    return new Fuel(entry.name(), price, tonnes);
  }

  private Generator generator(Entry row) {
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
    Generator generator =
        new Generator(
            row.name(),
            technology.map(Entry::name).orElse(row.name()),
            fuel.isBlank() ? null : fuels.find(fuel).map(FleetReader::fuel).orElse(null),
            profile(row.cell(CaseColumn.PROFILE.header())),
            profile(cells.apply(CaseColumn.ENERGY_PROFILE.header())),
            (int)
                (row.cell(CaseColumn.UNITS.header()).isBlank()
                    ? 0
                    : row.cell(CaseColumn.UNITS.header()).number(Range.COUNT).orElse(1)),
            NO_LIMIT.contains(Names.key(limit.text()))
                ? Generator.UNLIMITED
                : (int) limit.numberOr(Range.COUNT, 0),
            flag(cells.apply(CaseColumn.RENEWABLE.header())),
            flag(cells.apply(CaseColumn.CAN_RETIRE.header())),
            !cluster.isBlank() && NamedRows.isName(cluster) ? cluster.name() : null,
            TraitCells.read(cells));
    // Without its technology's defaults, a row would show faults that are not its own.
    if (kind.isBlank() || technology.isPresent()) {
      GeneratorValidator.check(generator, row, settings.scenario());
    }
    return generator;
  }

  private static boolean flag(Cell cell) {
    return !cell.isBlank() && cell.flag().orElse(false);
  }

  private @Nullable String profile(Cell cell) {
    if (cell.isBlank()) {
      return null;
    }
    String column = Names.column(cell.name());
    profiles.putIfAbsent(column, cell);
    return column;
  }
}
