package org.headroom.importer.folder.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
    SummaryLabel label = SummaryLabel.of(row.cell(CaseColumn.NAME.header()).name());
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
    return new FleetRow(row, label, size(row.cell(UNITS)), ownMw, unitMw, kinds, numbers);
  }

  private static double size(Cell cell) {
    return Math.max(0, cell.peek().orElse(0));
  }

  Cell name() {
    return row.cell(CaseColumn.NAME.header());
  }

  double capacityMw() {
    return units * unitMw;
  }

  /** Whether it says anything of a plant but its size and number. */
  boolean isDescribed() {
    return !kinds.isEmpty() || !numbers.isEmpty();
  }
}
