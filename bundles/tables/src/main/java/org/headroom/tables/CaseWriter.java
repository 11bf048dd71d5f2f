package org.headroom.tables;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.model.Block;
import org.headroom.api.model.Fuel;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Trait;
import org.headroom.api.model.Traits;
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
    return table(
        "fuels.csv",
        fuels,
        List.of(
            new Column<>(CaseColumn.FUEL.header(), Fuel::name),
            new Column<>(CaseColumn.PRICE_USD_PER_MMBTU.header(), Fuel::priceUsdPerMmbtu),
            new Column<>(CaseColumn.CO2_T_PER_MMBTU.header(), Fuel::co2TonnesPerMmbtu)));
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
    columns.add(new Column<>(CaseColumn.UNITS.header(), Generator::units));
    columns.add(
        new Column<>(
            CaseColumn.MAX_NEW_UNITS.header(),
            row -> row.maxNewUnits() == Generator.UNLIMITED ? "inf" : row.maxNewUnits()));
    columns.add(
        new Column<>(CaseColumn.RENEWABLE.header(), row -> row.renewable() ? "true" : null));
    columns.add(
        new Column<>(CaseColumn.CAN_RETIRE.header(), row -> row.canRetire() ? "true" : null));
    columns.add(new Column<>(CaseColumn.ENERGY_PROFILE.header(), Generator::energyProfile));
    columns.add(new Column<>(CaseColumn.CLUSTER.header(), Generator::cluster));
    addTraits(columns, Generator::traits);
    return table("generators.csv", generators, columns);
  }

  /** The blocks' hours, with their numbers and weights. */
  public CaseWriter timeseries(List<Block> blocks) {
    record Hour(Block block, int t) {}
    List<Column<Hour>> columns = new ArrayList<>();
    columns.add(new Column<>(CaseColumn.BLOCK.header(), hour -> hour.block().number()));
    columns.add(new Column<>(CaseColumn.WEIGHT.header(), hour -> hour.block().weight()));
    columns.add(
        new Column<>(CaseColumn.DEMAND_MW.header(), hour -> hour.block().demandMw().at(hour.t())));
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
