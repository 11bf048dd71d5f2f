package org.headroom.importer.folder.internal;

import java.util.List;
import java.util.Map;
import org.headroom.api.model.Scenario;
import org.headroom.tables.Cell;

/**
 * An entire scenario: the part that the model reads, and the part that shapes the input.
 *
 * @param weeks the blocks to keep, each with the cell that asks for it; none keeps all
 * @param generators cell overrides by generator
 * @param fuels cell overrides by fuel
 */
record Settings(
    Scenario scenario,
    TableRef generatorsFile,
    TableRef technologiesFile,
    TableRef fuelsFile,
    List<WeatherYear> years,
    Map<Integer, Cell> weeks,
    Section generators,
    Section fuels) {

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
