package org.headroom.importer.folder.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.headroom.importer.folder.internal.Settings.TableRef;
import org.headroom.tables.CaseColumn;
import org.headroom.tables.CaseColumn.In;
import org.headroom.tables.Cell;
import org.headroom.tables.Figures;
import org.headroom.tables.Names;
import org.headroom.tables.Row;
import org.headroom.tables.Table;
import org.jspecify.annotations.Nullable;

/** Opens the tables that a case may do without: its zones, lines and policies. */
final class GridTable {
  private GridTable() {}

  /**
   * The rows under their names.
   *
   * @param ref null where the scenario turns the table off
   * @param required the columns that it must have beside the names
   */
  static NamedRows open(
      CaseTables tables,
      @Nullable TableRef ref,
      String noun,
      List<CaseColumn> required,
      int mostRows) {
    if (ref == null) {
      return NamedRows.leftOut(noun, "its table");
    }
    if (tables.isLeftOut(ref)) {
      return NamedRows.leftOut(noun, ref.name());
    }
    In role = ref.mapping().table();
    String key = role.headers().get(0);
    List<String> headers = required.stream().map(CaseColumn::header).toList();
    if (tables.isSomethingElse(ref)) {
      return NamedRows.leftOut(noun, ref.name());
    }
    Optional<Table> table = tables.open(ref);
    table
        .filter(found -> found.size() > mostRows)
        .ifPresent(
            found ->
                found
                    .heading(key)
                    .fault(
                        "The table is past the limit of " + Figures.count(mostRows, "row") + ".",
                        "Use fewer " + ref.role() + "."));
    return NamedRows.of(
        noun,
        table.filter(
            found ->
                found.size() <= mostRows
                    && found.require(Stream.concat(Stream.of(key), headers.stream()).toList())),
        role.headers(),
        role.numericHeaders(),
        rows -> withoutTotals(rows, key, headers));
  }

  /** A totals row is labelled as one, and is blank in the first of the required columns. */
  private static List<Row> withoutTotals(List<Row> rows, String key, List<String> required) {
    List<Row> kept = new ArrayList<>();
    for (Row row : rows) {
      Cell name = row.cell(key);
      if (SummaryLabel.of(name.name()) == SummaryLabel.SUM && row.cell(required.get(0)).isBlank()) {
        name.warn(
            Names.quote(name.name())
                + " is labelled as a summary of other rows, so it was skipped.",
            "Remove the row.");
      } else {
        kept.add(row);
      }
    }
    return kept;
  }
}
