package org.headroom.importer.folder.internal;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.headroom.api.model.GridProperties;
import org.headroom.tables.CaseColumn;
import org.headroom.tables.Cell;
import org.headroom.tables.Names;
import org.headroom.tables.Range;
import org.jspecify.annotations.Nullable;

/** Reads where a generator is, and what kind of plant it is. */
final class GridCells {
  private final Zones zones;
  private final SeriesColumns series;

  /** Each tag as it was first spelled, since letter case does not count. */
  private final Map<String, String> tags = new HashMap<>();

  /** By column, the first cell that names a zone or a series that there cannot be. */
  private final Map<CaseColumn, Cell> ignored = new EnumMap<>(CaseColumn.class);

  GridCells(Zones zones, SeriesColumns series) {
    this.zones = zones;
    this.series = series;
  }

  /**
   * Outside a pathway {@code retire_year} means nothing, so it is not read, and keeps no rows
   * apart.
   */
  GridProperties read(String name, Function<String, Cell> cells, boolean inPathway) {
    Function<CaseColumn, Cell> cell = column -> cells.apply(column.header());
    return new GridProperties(
        zone(name, cell.apply(CaseColumn.ZONE)),
        tags(cell.apply(CaseColumn.TAGS)),
        flag(cell.apply(CaseColumn.DIVISIBLE)),
        flag(cell.apply(CaseColumn.MUST_RUN)),
        series(
            CaseColumn.AVAILABILITY,
            cell.apply(CaseColumn.AVAILABILITY),
            SeriesColumns.Use.PROFILE),
        series(CaseColumn.INFLOW, cell.apply(CaseColumn.INFLOW), SeriesColumns.Use.INFLOW),
        flag(cell.apply(CaseColumn.SEASONAL)),
        inPathway ? year(cell.apply(CaseColumn.RETIRE_YEAR)) : null);
  }

  /** A blank cell is false. */
  static boolean flag(Cell cell) {
    return !cell.isBlank() && cell.flag().orElse(false);
  }

  private @Nullable String zone(String name, Cell cell) {
    if (zones.isEmpty()) {
      if (!cell.isBlank()) {
        ignored.putIfAbsent(CaseColumn.ZONE, cell);
      }
      return null;
    }
    return cell.isBlank() && zones.list().size() == 1
        ? zones.list().get(0).name()
        : zones.find(cell, Names.quote(name) + " has no zone.").orElse(null);
  }

  private List<String> tags(Cell cell) {
    if (cell.isBlank() || !NamedRows.isName(cell)) {
      return List.of();
    }
    return NameList.words(cell.name()).stream()
        .map(tag -> tags.computeIfAbsent(Names.key(tag), key -> tag))
        .toList();
  }

  /** Tables from elsewhere often have a yearly figure under such a header. */
  private @Nullable String series(CaseColumn column, Cell cell, SeriesColumns.Use use) {
    if (cell.peek().isPresent()) {
      ignored.putIfAbsent(column, cell);
      return null;
    }
    return series.add(cell, use);
  }

  private static @Nullable Integer year(Cell cell) {
    OptionalDouble year = cell.isBlank() ? OptionalDouble.empty() : cell.number(Range.ORDINAL);
    return year.isPresent() ? (int) year.getAsDouble() : null;
  }

  /**
   * One warning for each column. A case of release 0.1.0 may have these headers, so they are no
   * faults.
   */
  void warnOfIgnored() {
    ignored.forEach(
        (column, cell) -> {
          if (column != CaseColumn.ZONE) {
            cell.warn(
                "Numbers in this column are not used, since it names a column of the time series.",
                "Put the hourly shares in the time series, and give that column's name here.");
          } else if (!zones.rows().isBroken()) {
            cell.warn(
                "The generators' zones are not used, since the case has no zones table. It is planned as one zone.",
                "To plan by zone, add zones.csv.");
          }
        });
  }
}
