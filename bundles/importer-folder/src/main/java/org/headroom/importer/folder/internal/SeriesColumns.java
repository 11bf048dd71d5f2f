package org.headroom.importer.folder.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.headroom.tables.CaseColumn;
import org.headroom.tables.CaseColumn.In;
import org.headroom.tables.Cell;
import org.headroom.tables.Names;
import org.headroom.tables.Table;
import org.jspecify.annotations.Nullable;

/** The columns of the time series that a case's other tables name. Only these are read. */
final class SeriesColumns {
  /** What a column holds. */
  enum Use {
    /** A profile, an energy profile or an availability. */
    PROFILE("profile", "shares"),
    INFLOW("inflow series", "shares"),
    DEMAND("column of demand", "MW"),
    PRICE("price series", "$/MMBtu");

    private final String noun;
    private final String unit;

    Use(String noun, String unit) {
      this.noun = noun;
      this.unit = unit;
    }
  }

  private record Reference(Use use, Cell cell) {}

  private static final List<String> CALENDAR =
      List.of(CaseColumn.TIME.header(), CaseColumn.BLOCK.header(), CaseColumn.WEIGHT.header());

  private final Map<String, Reference> references = new TreeMap<>();

  /** Records the column that a cell names, and returns it. A blank cell names none. */
  @Nullable String add(Cell cell, Use use) {
    if (cell.isBlank()) {
      return null;
    }
    String column = Names.column(cell.name());
    Reference earlier = references.putIfAbsent(column, new Reference(use, cell));
    if (earlier != null && !earlier.use().unit.equals(use.unit)) {
      cell.fault(
          "%s is read in %s here, but in %s by %s, row %d."
              .formatted(
                  Names.quote(cell.name()),
                  use.unit,
                  earlier.use().unit,
                  earlier.cell().file(),
                  earlier.cell().row()),
          "Name a column of its own.");
    } else if (earlier != null && earlier.use() == Use.INFLOW && use == Use.PROFILE) {
      // A profile has the narrower range.
      references.put(column, new Reference(use, cell));
    }
    return column;
  }

  /** The columns that a time series may have. With zones, it has no demand of its own. */
  List<TargetColumn> targets(boolean zoned) {
    Map<String, TargetColumn> targets = new LinkedHashMap<>();
    In.TIMESERIES.headers().stream()
        .filter(column -> !zoned || CALENDAR.contains(column))
        .forEach(column -> targets.put(column, TargetColumn.of(In.TIMESERIES, column)));
    references.forEach(
        (column, reference) ->
            targets.putIfAbsent(
                column,
                switch (reference.use()) {
                  case PROFILE, INFLOW -> TargetColumn.of(In.TIMESERIES, column);
                  case DEMAND -> TargetColumn.series(column, In.TIMESERIES, CaseColumn.DEMAND_MW);
                  case PRICE ->
                      TargetColumn.series(column, In.FUELS, CaseColumn.PRICE_USD_PER_MMBTU);
                }));
    return List.copyOf(targets.values());
  }

  /** Those that a table has. Each other one is a fault of the first cell that names it. */
  Map<String, Use> in(Table table) {
    Map<String, Use> found = new TreeMap<>();
    references.forEach(
        (column, reference) -> {
          Predicate<String> offered =
              other ->
                  !CALENDAR.contains(other)
                      && (reference.use() == Use.DEMAND
                          || !other.equals(CaseColumn.DEMAND_MW.header()));
          if (table.has(column) && offered.test(column)) {
            found.put(column, reference.use());
          } else {
            reference
                .cell()
                .fault(
                    "There is no %s %s in %s."
                        .formatted(
                            reference.use().noun,
                            Names.quote(reference.cell().name()),
                            table.file()),
                    Names.suggest(column, table.columns().stream().filter(offered).toList()));
          }
        });
    return found;
  }
}
