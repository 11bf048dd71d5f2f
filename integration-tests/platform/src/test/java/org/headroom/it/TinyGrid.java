package org.headroom.it;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * A synthetic grid whose optimum is plain arithmetic. The south needs 100 MW in every hour. Its own
 * plant costs 80 $/MWh. The north can build divisible plant that runs for 20 $/MWh, at 10,000 $ for
 * a MW-year, and a line to the south at 1,000 $.
 */
final class TinyGrid {
  /** Two periods of ten years, with half as much demand again in the second. */
  static final String PERIODS =
      "[{\"year\": 2030, \"years\": 10}, {\"year\": 2040, \"years\": 10, \"scenario\": {\"system\": {\"demand_scale\": 1.5}}}]";

  static final Map<String, String> FILES =
      Map.of(
          "generators.csv",
              """
      name,zone,units,max_new_units,unit_mw,divisible,capital_usd_per_kw,variable_om_usd_per_mwh
      new_north,north,0,inf,80,true,300,20
      old_south,south,2,0,100,,,80
      """,
          "zones.csv", "zone,demand\nnorth,\nsouth,south_mw\n",
          "lines.csv",
              "name,from,to,capacity_mw,max_new_mw,capital_usd_per_kw\ntie,north,south,0,1000,30\n",
          "policies.csv", "name,kind,value,zones\nland,max_capacity_mw,1000,north\n",
          "timeseries.csv", "block,south_mw\n1,100\n1,100\n2,100\n2,100\n",
          "scenario.json", "{\"system\": {\"wacc\": 0}, \"solve\": {\"gap\": 0.000001}}");

  private TinyGrid() {}

  /** Writes the case {@code grid} under a folder's {@code cases}. */
  static Path write(Path folder) throws IOException {
    Path grid = Files.createDirectories(folder.resolve("cases/grid"));
    for (Map.Entry<String, String> file : FILES.entrySet()) {
      Files.writeString(grid.resolve(file.getKey()), file.getValue());
    }
    return grid;
  }

  /** A year's cost, with so many MW from each zone. */
  static double costUsd(double northMw, double southMw) {
    return northMw * (11_000 + 8760 * 20) + southMw * 8760 * 80;
  }
}
