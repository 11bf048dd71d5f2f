package org.headroom.importer.folder.internal;

import java.util.List;
import java.util.Map;
import org.headroom.api.model.DemandResponse;
import org.headroom.api.model.Pathway;
import org.headroom.api.model.Scenario;
import org.headroom.tables.Cell;
import org.jspecify.annotations.Nullable;

/**
 * An entire scenario: the part that the model reads, and the part that shapes the input.
 *
 * @param weeks the blocks to keep, each with the cell that asks for it; none keeps all
 * @param build a fixed build's new units by generator
 * @param generators cell overrides by generator
 * @param fuels cell overrides by fuel
 * @param pathway each period with its own scenario; null for a case of one period
 */
record Settings(
    Scenario scenario,
    TableRef generatorsFile,
    TableRef technologiesFile,
    TableRef fuelsFile,
    List<WeatherYear> years,
    Map<Integer, Cell> weeks,
    Section build,
    Section generators,
    Section fuels,
    GridSettings grid,
    @Nullable Pathway<Setting> pathway) {
  /**
   * What the scenario says of the grid. A table is null where the scenario turns it off.
   *
   * @param lines cell overrides by line
   * @param policies cell overrides by policy
   * @param newLineMw a fixed build's new capacity by line
   */
  record GridSettings(
      @Nullable TableRef zonesFile,
      @Nullable TableRef linesFile,
      @Nullable TableRef policiesFile,
      Section lines,
      Section policies,
      Section newLineMw,
      List<DemandResponse> demandResponse) {}

  /**
   * A table that the scenario names.
   *
   * @param role which table it is, such as "fuels"
   * @param key where the scenario names it
   */
  record TableRef(String role, String name, List<String> key, Cell cell, TableMapping mapping) {}

  /** One year's series, with every {@code demand_scale} multiplied in. */
  record WeatherYear(TableRef timeseries, double probability, double demandScale) {}
}
