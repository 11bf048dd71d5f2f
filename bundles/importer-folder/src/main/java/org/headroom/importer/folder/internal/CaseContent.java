package org.headroom.importer.folder.internal;

import java.util.List;
import org.headroom.api.input.Case;
import org.headroom.api.input.Limits;
import org.headroom.api.input.Provenance;
import org.headroom.api.model.Block;
import org.headroom.api.model.Grid;
import org.headroom.api.model.NamedPolicy;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Year;
import org.headroom.tables.Findings;
import org.jspecify.annotations.Nullable;

/**
 * What one scenario makes of a case's tables: the entire case, or one period of a pathway.
 *
 * @param merged that scenario, with every default
 * @param scenario that of the settings, with its names spelled as the tables spell them
 */
record CaseContent(
    Setting merged,
    Settings settings,
    Scenario scenario,
    FleetReader.Fleet fleet,
    Zones zones,
    Lines lines,
    Grid grid,
    List<Year> years) {

  /**
   * Where a period stands in its pathway.
   *
   * @param year its first, or null outside a pathway
   * @param earlierHours the hours of the periods before it
   */
  record Position(@Nullable Integer year, long earlierHours) {
    static final Position NO_PATHWAY = new Position(null, 0);
  }

  /** Reads every table. The content is complete only if there are no faults among the findings. */
  static CaseContent read(
      Setting merged,
      Settings settings,
      CaseTables tables,
      Limits limits,
      Position position,
      Findings findings) {
    SeriesColumns series = new SeriesColumns();
    Zones zones = Zones.read(settings, tables, series);
    FleetReader.Fleet fleet =
        new FleetReader(settings, tables, zones, series, position.year() != null).read(limits);
    Lines lines = Lines.read(settings, tables, zones);
    List<NamedPolicy> policies = new PolicyReader(settings, fleet.generators(), zones).read(tables);
    FixedBuildReader.checkCounts(settings.build(), fleet.generators());
    Scenario scenario = FixedBuildReader.withLines(settings, lines.rows(), lines.list());
    List<Year> years =
        new YearsReader(settings, fleet, zones, findings)
            .read(tables, series, limits, position.earlierHours());
    // A misspelled zone would also seem to leave the right one without supply.
    if (!findings.hasFaults()) {
      SupplyCheck.check(zones, lines.list(), fleet.generators(), years, position.year());
    }
    Grid grid = new Grid(zones.list(), lines.list(), policies, settings.grid().demandResponse());
    return new CaseContent(merged, settings, scenario, fleet, zones, lines, grid, years);
  }

  long hours() {
    return years.stream().flatMap(year -> year.blocks().stream()).mapToLong(Block::hours).sum();
  }

  Case toCase(Provenance provenance) {
    return new Case(scenario, fleet.generators(), years, provenance, grid, null);
  }
}
