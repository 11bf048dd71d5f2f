package org.headroom.tables;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.model.Block;
import org.headroom.api.model.Fuel;
import org.headroom.api.model.Generator;
import org.headroom.api.model.NamedPolicy;
import org.headroom.api.model.Trait;
import org.headroom.api.model.Traits;
import org.headroom.api.model.TransmissionLine;
import org.headroom.api.model.Zone;
import org.jspecify.annotations.Nullable;

/** Builds the files of a case in Headroom's format. */
public final class CaseWriter {
  /**
   * Significant digits: enough for any source, and few enough to drop the noise of a change of
   * units.
   */
  private static final int DIGITS = 10;

  /** A column, which is left out if all its cells are blank. */
  private record Column<T>(String name, Function<T, @Nullable Object> cell) {}

  private final Map<String, String> files = new TreeMap<>();

  public CaseWriter file(String name, String text) {
    files.put(name, text);
    return this;
  }

  public CaseWriter fuels(Collection<Fuel> fuels) {
    List<Column<Fuel>> columns = new ArrayList<>();
    columns.add(new Column<>(CaseColumn.FUEL.header(), Fuel::name));
    columns.add(
        new Column<>(
            CaseColumn.PRICE_USD_PER_MMBTU.header(),
            fuel -> fuel.priceSeries() == null ? fuel.priceUsdPerMmbtu() : null));
    columns.add(new Column<>(CaseColumn.CO2_T_PER_MMBTU.header(), Fuel::co2TonnesPerMmbtu));
    if (!fuels.isEmpty()) {
      columns.add(new Column<>(CaseColumn.PRICE_SERIES.header(), Fuel::priceSeries));
    }
    return table("fuels.csv", fuels, columns);
  }

  /** Each technology's defaults, by its name. */
  public CaseWriter technologies(Map<String, Traits> technologies) {
    List<Column<Map.Entry<String, Traits>>> columns = new ArrayList<>();
    columns.add(new Column<>(CaseColumn.TECHNOLOGY.header(), Map.Entry::getKey));
    addTraits(columns, Map.Entry::getValue);
    return table("technologies.csv", technologies.entrySet(), columns);
  }

  /** Generators whose traits are only those that override their technology's. */
  public CaseWriter generators(List<Generator> generators) {
    List<Column<Generator>> columns = new ArrayList<>();
    columns.add(new Column<>(CaseColumn.NAME.header(), Generator::name));
    columns.add(new Column<>(CaseColumn.TECHNOLOGY.header(), Generator::technology));
    columns.add(
        new Column<>(
            CaseColumn.FUEL.header(), row -> row.fuel() == null ? null : row.fuel().name()));
    columns.add(new Column<>(CaseColumn.PROFILE.header(), Generator::profile));
    columns.add(new Column<>(CaseColumn.UNITS.header(), Generator::existingUnits));
    columns.add(new Column<>(CaseColumn.MAX_NEW_UNITS.header(), row -> limit(row.newUnitsLimit())));
    columns.add(new Column<>(CaseColumn.RENEWABLE.header(), row -> flag(row.renewable())));
    columns.add(new Column<>(CaseColumn.CAN_RETIRE.header(), row -> flag(row.canRetire())));
    columns.add(new Column<>(CaseColumn.ENERGY_PROFILE.header(), Generator::energyProfile));
    columns.add(new Column<>(CaseColumn.CLUSTER.header(), Generator::cluster));
    addGridProperties(columns);
    addTraits(columns, Generator::traits);
    return table("generators.csv", generators, columns);
  }

  private static void addGridProperties(List<Column<Generator>> columns) {
    columns.add(new Column<>(CaseColumn.ZONE.header(), row -> row.grid().zone()));
    columns.add(new Column<>(CaseColumn.TAGS.header(), row -> words(row.grid().tags())));
    columns.add(new Column<>(CaseColumn.DIVISIBLE.header(), row -> flag(row.grid().divisible())));
    columns.add(new Column<>(CaseColumn.MUST_RUN.header(), row -> flag(row.grid().mustRun())));
    columns.add(new Column<>(CaseColumn.AVAILABILITY.header(), row -> row.grid().availability()));
    columns.add(new Column<>(CaseColumn.INFLOW.header(), row -> row.grid().inflow()));
    columns.add(new Column<>(CaseColumn.SEASONAL.header(), row -> flag(row.grid().seasonal())));
    columns.add(new Column<>(CaseColumn.RETIRE_YEAR.header(), row -> row.grid().retireYear()));
  }

  public CaseWriter zones(List<Zone> zones) {
    return table(
        "zones.csv",
        zones,
        List.of(
            new Column<>(CaseColumn.ZONE.header(), Zone::name),
            new Column<>(CaseColumn.DEMAND.header(), Zone::demand)));
  }

  public CaseWriter lines(List<TransmissionLine> lines) {
    return table(
        "lines.csv",
        lines,
        List.of(
            new Column<>(CaseColumn.NAME.header(), TransmissionLine::name),
            new Column<>(CaseColumn.FROM.header(), TransmissionLine::from),
            new Column<>(CaseColumn.TO.header(), TransmissionLine::to),
            new Column<>(CaseColumn.CAPACITY_MW.header(), TransmissionLine::capacityMw),
            new Column<>(
                CaseColumn.REVERSE_CAPACITY_MW.header(),
                line ->
                    line.oneWay() || line.reverseCapacityMw() == line.capacityMw()
                        ? null
                        : line.reverseCapacityMw()),
            new Column<>(CaseColumn.ONE_WAY.header(), line -> flag(line.oneWay())),
            new Column<>(CaseColumn.LOSS_SHARE.header(), TransmissionLine::lossShare),
            new Column<>(CaseColumn.REACTANCE.header(), TransmissionLine::reactance),
            new Column<>(CaseColumn.MAX_NEW_MW.header(), line -> limit(line.maxNewMw())),
            new Column<>(Trait.CAPITAL_USD_PER_KW.column(), TransmissionLine::capitalUsdPerKw),
            new Column<>(Trait.LIFE_YEARS.column(), TransmissionLine::lifeYears),
            new Column<>(
                Trait.VARIABLE_OM_USD_PER_MWH.column(), TransmissionLine::variableOmUsdPerMwh)));
  }

  public CaseWriter policies(List<NamedPolicy> policies) {
    return table(
        "policies.csv",
        policies,
        List.of(
            new Column<>(CaseColumn.NAME.header(), NamedPolicy::name),
            new Column<>(CaseColumn.KIND.header(), policy -> policy.kind().key()),
            new Column<>(CaseColumn.VALUE.header(), NamedPolicy::value),
            new Column<>(CaseColumn.ZONES.header(), policy -> words(policy.zones())),
            new Column<>(CaseColumn.GENERATORS.header(), policy -> words(policy.generators())),
            new Column<>(CaseColumn.GROSS.header(), policy -> flag(policy.gross())),
            new Column<>(CaseColumn.SHORTFALL_USD.header(), NamedPolicy::shortfallUsd)));
  }

  private static Object limit(double most) {
    return Double.isInfinite(most) ? "inf" : most;
  }

  private static @Nullable String flag(boolean set) {
    return set ? "true" : null;
  }

  private static @Nullable String words(List<String> words) {
    return words.isEmpty() ? null : String.join(" ", words);
  }

  /** The blocks' hours, with their numbers and weights. */
  public CaseWriter timeseries(List<Block> blocks) {
    return timeseries(blocks, List.of());
  }

  /** The same, with each zone's demand in the column that the zone names. */
  public CaseWriter timeseries(List<Block> blocks, List<Zone> zones) {
    record Hour(Block block, int t) {}
    List<Column<Hour>> columns = new ArrayList<>();
    columns.add(new Column<>(CaseColumn.BLOCK.header(), hour -> hour.block().number()));
    columns.add(new Column<>(CaseColumn.WEIGHT.header(), hour -> hour.block().weight()));
    Map<String, Integer> zoneByColumn = new LinkedHashMap<>();
    for (int z = 0; z < Math.max(1, zones.size()); z++) {
      String column = zones.isEmpty() ? CaseColumn.DEMAND_MW.header() : zones.get(z).demand();
      if (column != null) {
        zoneByColumn.putIfAbsent(column, z);
      }
    }
    zoneByColumn.forEach(
        (column, z) ->
            columns.add(
                new Column<>(
                    column,
                    hour ->
                        (zones.isEmpty() ? hour.block().demandMw() : hour.block().demandMw(z))
                            .at(hour.t()))));
    for (String price : blocks.get(0).fuelPrices().keySet()) {
      columns.add(
          new Column<>(
              price, hour -> requireNonNull(hour.block().fuelPrices().get(price)).at(hour.t())));
    }
    for (String profile : blocks.get(0).profiles().keySet()) {
      columns.add(new Column<>(profile, hour -> hour.block().profile(profile).at(hour.t())));
    }
    List<Hour> hours =
        blocks.stream()
            .flatMap(block -> IntStream.range(0, block.hours()).mapToObj(t -> new Hour(block, t)))
            .toList();
    return table("timeseries.csv", hours, columns);
  }

  public CaseFiles files() {
    return CaseFiles.ofText(files);
  }

  private static <T> void addTraits(List<Column<T>> columns, Function<T, Traits> traits) {
    for (Trait trait : Trait.values()) {
      columns.add(new Column<>(trait.column(), row -> traits.apply(row).given().get(trait)));
    }
  }

  private <T> CaseWriter table(String file, Collection<T> rows, List<Column<T>> all) {
    List<Column<T>> columns =
        all.stream()
            .filter(
                column ->
                    rows.isEmpty()
                        || rows.stream().anyMatch(row -> column.cell().apply(row) != null))
            .toList();
    StringWriter text = new StringWriter();
    try (CsvWriter csv = new CsvWriter(text, columns.stream().map(Column::name).toList())) {
      for (T row : rows) {
        for (Column<T> column : columns) {
          Object cell = column.cell().apply(row);
          if (cell instanceof Number number) {
            csv.number(Figures.significant(number.doubleValue(), DIGITS));
          } else {
            csv.text((String) cell);
          }
        }
        csv.endRow();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return file(file, text.toString());
  }
}
