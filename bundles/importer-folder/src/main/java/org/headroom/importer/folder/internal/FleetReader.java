package org.headroom.importer.folder.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.headroom.api.input.Limits;
import org.headroom.api.model.Fuel;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Trait;
import org.headroom.importer.folder.internal.NamedRows.Entry;
import org.headroom.importer.folder.internal.Settings.TableRef;
import org.headroom.tables.Cell;
import org.headroom.tables.Figures;
import org.headroom.tables.Names;
import org.headroom.tables.Range;
import org.headroom.tables.Table;
import org.jspecify.annotations.Nullable;

/** Reads the generators, with their technologies' defaults, their fuels and the overrides. */
final class FleetReader {
  private static final String PRICE = "price_usd_per_mmbtu";
  private static final String CO2 = "co2_t_per_mmbtu";
  private static final List<String> TRAITS = Stream.of(Trait.values()).map(Trait::column).toList();
  private static final List<String> SHARED =
      join(TRAITS, "renewable", "can_retire", "energy_profile");
  private static final List<String> FUEL = List.of("fuel", PRICE, CO2);
  private static final List<String> TECHNOLOGY =
      join(List.of("technology"), SHARED.toArray(String[]::new));
  private static final List<String> GENERATOR =
      join(
          List.of("name", "technology", "fuel", "profile", "units", "max_new_units", "cluster"),
          SHARED.toArray(String[]::new));
  private static final Set<String> NO_LIMIT =
      Set.of("inf", "+inf", "infinity", "unlimited", "\u221E");

  /**
   * The generators.
   *
   * @param profiles the columns that they need of the time series, each with a cell that names it
   */
  record Fleet(List<Generator> generators, Map<String, Cell> profiles) {}

  private final Settings settings;
  private final CaseTables tables;
  private final NamedRows fuels;
  private final NamedRows technologies;
  private final Map<String, Cell> profiles = new TreeMap<>();

  FleetReader(Settings settings, CaseTables tables) {
    this.settings = settings;
    this.tables = tables;
    fuels = optional(tables, "fuel", settings.fuelsFile(), FUEL, List.of(PRICE, CO2));
    technologies = optional(tables, "technology", settings.technologiesFile(), TECHNOLOGY, TRAITS);
  }

  private static List<String> join(List<String> first, String... rest) {
    return Stream.concat(first.stream(), Stream.of(rest)).toList();
  }

  private static NamedRows optional(
      CaseTables tables, String noun, TableRef ref, List<String> columns, List<String> numeric) {
    return tables.isLeftOut(ref)
        ? NamedRows.leftOut(noun, ref.name())
        : NamedRows.of(noun, tables.open(ref, columns), columns, numeric);
  }

  Fleet read(Limits limits) {
    fuels.override(settings.fuels(), FUEL);
    fuels.entries().forEach(FleetReader::fuel);
    technologies.entries().forEach(technology -> TraitCells.read(technology::cell));
    Optional<Table> table =
        tables.open(settings.generatorsFile(), GENERATOR).filter(found -> fits(found, limits));
    NamedRows rows =
        NamedRows.of("generator", table, GENERATOR, join(TRAITS, "units", "max_new_units"));
    rows.override(settings.generators(), GENERATOR);
    return new Fleet(rows.entries().stream().map(this::generator).toList(), profiles);
  }

  private static boolean fits(Table table, Limits limits) {
    if (table.size() == 0) {
      table.heading("name").fault("There are no generators.", "Add a row for each.");
    } else if (table.size() > limits.generators()) {
      table
          .heading("name")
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
    double tonnes = carbon.numberOr(Range.NOT_NEGATIVE, 0);
    if (tonnes > 1) {
      carbon.fault(
          carbon.text() + " looks like kilograms or pounds, but this is in tonnes.",
          "Divide kilograms by 1,000, or pounds by 2,204.6.");
    }
    return new Fuel(entry.name(), entry.cell(PRICE).numberOr(Range.NOT_NEGATIVE, 0), tonnes);
  }

  private Generator generator(Entry row) {
    Cell kind = row.cell("technology");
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
    Cell fuel = row.cell("fuel");
    Cell limit = row.cell("max_new_units");
    Cell cluster = row.cell("cluster");
    Generator generator =
        new Generator(
            row.name(),
            technology.map(Entry::name).orElse(row.name()),
            fuel.isBlank() ? null : fuels.find(fuel).map(FleetReader::fuel).orElse(null),
            profile(row.cell("profile")),
            profile(cells.apply("energy_profile")),
            (int)
                (row.cell("units").isBlank() ? 0 : row.cell("units").number(Range.COUNT).orElse(1)),
            NO_LIMIT.contains(Names.key(limit.text()))
                ? Generator.UNLIMITED
                : (int) limit.numberOr(Range.COUNT, 0),
            flag(cells.apply("renewable")),
            flag(cells.apply("can_retire")),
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
