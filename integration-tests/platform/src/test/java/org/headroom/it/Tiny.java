package org.headroom.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** A case so small that its optimum is plain arithmetic: flat demand, and gas units of 100 MW. */
final class Tiny {
  private Tiny() {}

  static Map<String, String> files(int demandMw) {
    return Map.of(
        "generators.csv", "name,technology,fuel,units,max_new_units\nnew_gas,gas,gas,0,inf\n",
        "technologies.csv",
            "technology,unit_mw,heat_rate_mmbtu_per_mwh,capital_usd_per_kw,life_years\ngas,100,10,1000,20\n",
        "fuels.csv", "fuel,price_usd_per_mmbtu,co2_t_per_mmbtu\ngas,4,0.05\n",
        "timeseries.csv", "demand_mw\n" + (demandMw + "\n").repeat(24),
        "scenario.json", "{\"system\": {\"wacc\": 0}}");
  }

  /** Writes the case {@code tiny} under a folder's {@code cases}. */
  static Path write(Path folder, int demandMw) throws IOException {
    Path tiny = Files.createDirectories(folder.resolve("cases/tiny"));
    for (Map.Entry<String, String> file : files(demandMw).entrySet()) {
      Files.writeString(tiny.resolve(file.getKey()), file.getValue());
    }
    return tiny;
  }

  static double costUsd(int demandMw, double carbonUsdPerTonne) {
    double capital = Math.ceil(demandMw / 100.0) * 100 * 1000 * 1000 / 20;
    return capital + demandMw * 8760.0 * 10 * (4 + 0.05 * carbonUsdPerTonne);
  }

  static void assertCost(double actual, int demandMw, double carbonUsdPerTonne) {
    assertThat(actual).isCloseTo(costUsd(demandMw, carbonUsdPerTonne), withinPercentage(1e-4));
  }

  static String event(String id, double carbonUsdPerTonne) {
    return "{'id': '"
        + id
        + "', 'case': 'tiny', 'scenario': {'policy': {'carbon_price_usd_per_t': "
        + carbonUsdPerTonne
        + "}}}";
  }

  /** An event whose run waits until a solver of this name is deployed, or it is cancelled. */
  static String waitingFor(String solver, String id) {
    return "{'id': '"
        + id
        + "', 'case': 'tiny', 'scenario': {'solve': {'solver': '"
        + solver
        + "'}}}";
  }
}
