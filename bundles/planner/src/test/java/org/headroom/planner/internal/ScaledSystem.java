package org.headroom.planner.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.headroom.api.input.CaseFiles;

/** A {@link RandomSystem} with every amount that grows with its size multiplied by one factor. */
final class ScaledSystem {
  private static final Set<String> COLUMNS =
      Set.of("unit_mw", "no_load_fuel_mmbtu_per_hour", "start_cost_usd", "demand_mw");
  private static final Pattern KEYS =
      Pattern.compile("(\"(?:floor_mw|fixed_mw|relax_below_mw|carbon_cap_mt)\":)([0-9.]+)");

  private ScaledSystem() {}

  static CaseFiles of(CaseFiles system, double factor) {
    Map<String, String> files = new HashMap<>();
    system
        .names()
        .forEach(name -> files.put(name, new String(system.bytes(name).orElseThrow(), UTF_8)));
    files.replaceAll(
        (name, text) ->
            name.endsWith(".csv")
                ? table(text, factor)
                : KEYS.matcher(text).replaceAll(key -> key.group(1) + times(key.group(2), factor)));
    return CaseFiles.ofText(files);
  }

  private static String table(String csv, double factor) {
    List<String[]> rows = csv.lines().map(line -> line.split(",", -1)).toList();
    for (String[] row : rows.subList(1, rows.size())) {
      for (int c = 0; c < row.length; c++) {
        if (COLUMNS.contains(rows.get(0)[c]) && !row[c].isEmpty()) {
          row[c] = times(row[c], factor);
        }
      }
    }
    return rows.stream().map(row -> String.join(",", row) + "\n").collect(Collectors.joining());
  }

  private static String times(String number, double factor) {
    return new BigDecimal(number).multiply(BigDecimal.valueOf(factor)).toPlainString();
  }
}
