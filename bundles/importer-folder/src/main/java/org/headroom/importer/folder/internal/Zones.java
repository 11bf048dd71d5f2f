package org.headroom.importer.folder.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.headroom.api.model.Zone;
import org.headroom.importer.folder.internal.NamedRows.Entry;
import org.headroom.tables.CaseColumn;
import org.headroom.tables.Cell;
import org.headroom.tables.Names;

/** A case's zones, with the rows that they were read from. There are none in a case of one zone. */
record Zones(List<Zone> list, NamedRows rows) {
  private static final int MOST_ZONES = 10_000;

  /** Reads the table, and adds each zone's demand to the series that the case needs. */
  static Zones read(Settings settings, CaseTables tables, SeriesColumns series) {
    NamedRows rows =
        GridTable.open(
            tables, settings.grid().zonesFile(), "zone", List.of(CaseColumn.DEMAND), MOST_ZONES);
    List<Zone> zones = new ArrayList<>();
    Map<String, String> zoneByColumn = new HashMap<>();
    for (Entry row : rows.entries()) {
      Cell cell = row.cell(CaseColumn.DEMAND);
      String column = series.add(cell, SeriesColumns.Use.DEMAND);
      String earlier = column == null ? null : zoneByColumn.putIfAbsent(column, row.name());
      if (earlier != null) {
        cell.warn(
            "%s has the same column as %s, so that demand counts in both."
                .formatted(Names.quote(row.name()), Names.quote(earlier)),
            "If they share it, give each a column with its own part.");
      }
      zones.add(new Zone(row.name(), column));
    }
    if (!zones.isEmpty() && zoneByColumn.isEmpty()) {
      rows.entries()
          .iterator()
          .next()
          .cell(CaseColumn.DEMAND)
          .fault(
              "No zone has any demand.", "Name a column of the time series for at least one zone.");
    }
    return new Zones(zones, rows);
  }

  boolean isEmpty() {
    return list.isEmpty();
  }

  /**
   * The zone that a cell names, as the zones table spells it. A blank cell has the given problem.
   */
  Optional<String> find(Cell cell, String problemIfBlank) {
    // A zone may be called NA, which is otherwise a blank.
    if (cell.isBlank() && rows.named(cell.name()).isEmpty()) {
      cell.fault(
          problemIfBlank,
          "Name one of the zones: " + Names.list(list.stream().map(Zone::name).toList()) + ".");
      return Optional.empty();
    }
    return rows.find(cell).map(Entry::name);
  }
}
