package org.headroom.importer.folder.internal;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.headroom.api.model.Trait;
import org.headroom.tables.CaseColumn;
import org.headroom.tables.Cell;
import org.headroom.tables.Names;
import org.headroom.tables.Row;

/**
 * What {@link FleetTotals} needs of a row of generators, read without reporting any fault.
 *
 * @param ownMw the row's own {@code unit_mw}, or 0
 * @param unitMw its own size or else its technology's, or 0
 * @param kinds by column, the technology, fuel and profiles that it names
 * @param numbers by column, its other numbers
 */
record FleetRow(
    Row row,
    SummaryLabel label,
    double units,
    double ownMw,
    double unitMw,
    Map<String, String> kinds,
    Map<String, Double> numbers) {
  private static final String UNITS = CaseColumn.UNITS.header();
  private static final String SIZE = Trait.UNIT_MW.column();
  private static final List<String> NUMBERS =
      CaseColumn.In.GENERATORS.numericHeaders().stream()
          .filter(column -> !column.equals(UNITS) && !column.equals(SIZE))
          .toList();
  private static final List<CaseColumn> KINDS =
      List.of(
          CaseColumn.TECHNOLOGY, CaseColumn.FUEL, CaseColumn.PROFILE, CaseColumn.ENERGY_PROFILE);

  static FleetRow of(Row row, NamedRows technologies) {
    Optional<NamedRows.Entry> technology =
        technologies.named(row.cell(CaseColumn.TECHNOLOGY.header()).name());
    Map<String, String> kinds = new HashMap<>();
    for (CaseColumn column : KINDS) {
      Cell cell = row.cell(column.header());
      boolean known = column == CaseColumn.TECHNOLOGY && technology.isPresent();
      // A pivot table puts its label in the column that it groups by.
      if (!cell.isBlank() && (known || !SummaryLabel.of(cell.name()).saysSum())) {
        kinds.put(column.header(), Names.key(cell.name()));
      }
    }
    Map<String, Double> numbers = new HashMap<>();
    for (String column : NUMBERS) {
      row.cell(column).peek().ifPresent(number -> numbers.put(column, number));
    }
    double ownMw = size(row.cell(SIZE));
    double unitMw = ownMw > 0 ? ownMw : technology.map(kind -> size(kind.cell(SIZE))).orElse(0.0);
    SummaryLabel label = label(row.cell(CaseColumn.NAME.header()).name(), kinds.values());
    return new FleetRow(row, label, size(row.cell(UNITS)), ownMw, unitMw, kinds, numbers);
  }

  /** "Total coal" may be any name, but says that it is a sum on a row whose fuel is coal. */
  private static SummaryLabel label(String name, Collection<String> kinds) {
    SummaryLabel label = SummaryLabel.of(name);
    boolean namesItsKind =
        label == SummaryLabel.MENTIONS_SUM
            && kinds.stream()
                .map(kind -> SummaryLabel.of(Names.key(name).replace(kind, " ")))
                .anyMatch(SummaryLabel.SUM::equals);
    return namesItsKind ? SummaryLabel.QUALIFIED_SUM : label;
  }

  private static double size(Cell cell) {
    return Math.max(0, cell.peek().orElse(0));
  }

  /** The numbers that some rows give in a column. */
  static DoubleStream column(List<FleetRow> rows, String column) {
    return rows.stream()
        .filter(row -> row.numbers().containsKey(column))
        .mapToDouble(row -> row.numbers().getOrDefault(column, 0.0));
  }

  Cell name() {
    return row.cell(CaseColumn.NAME.header());
  }

  double capacityMw() {
    return units * unitMw;
  }

  /** Whether its name is blank, or says that it is a sum, as "Subtotal" and "Total coal" do. */
  boolean isLabelled() {
    return label.saysSum() || name().isBlank();
  }

  /** Whether it says anything of a plant but its size and number. */
  boolean isDescribed() {
    return !kinds.isEmpty() || !numbers.isEmpty();
  }
}
