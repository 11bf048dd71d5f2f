package org.headroom.planner.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Case;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.CaseSource;
import org.headroom.api.model.Study;
import org.headroom.clustering.internal.FleetClusterer;
import org.headroom.importer.folder.internal.FolderImporter;

/**
 * A synthetic case that is small enough to work by hand. Rows are given as {@code column=value}
 * pairs.
 */
final class SmallCase {
  private final Map<String, List<Map<String, String>>> tables = new TreeMap<>();
  private final List<String> settings = new ArrayList<>(List.of("solve.gap=1e-7", "system.wacc=0"));
  private String series = "demand_mw\n100\n";
  private String fuels = "gas,4,0.05\n";
  private String scenario = "{}";

  SmallCase row(String name, String cells) {
    return add("generators.csv", "name=" + name + " " + cells);
  }

  /** A zone whose demand is the series of its own name. */
  SmallCase zone(String name) {
    return add("zones.csv", "zone=" + name + " demand=" + name);
  }

  SmallCase line(String from, String to, String cells) {
    return add(
        "lines.csv", "name=" + from + "_" + to + " from=" + from + " to=" + to + " " + cells);
  }

  SmallCase policy(String name, String cells) {
    return add("policies.csv", "name=" + name + " " + cells);
  }

  /** The case's own scenario, as JSON in single quotes. */
  SmallCase scenario(String json) {
    scenario = json.replace('\'', '"');
    return this;
  }

  private SmallCase add(String file, String cells) {
    Map<String, String> row = new LinkedHashMap<>();
    Arrays.stream(cells.strip().split(" +"))
        .map(cell -> cell.split("="))
        .forEach(pair -> row.put(pair[0], pair[1]));
    tables.computeIfAbsent(file, key -> new ArrayList<>()).add(row);
    return this;
  }

  /** The lines of the time series, the header first. */
  SmallCase series(String... lines) {
    series = String.join("\n", lines) + "\n";
    return this;
  }

  SmallCase demand(double... mw) {
    return series(
        Stream.concat(Stream.of("demand_mw"), Arrays.stream(mw).mapToObj(Double::toString))
            .toArray(String[]::new));
  }

  SmallCase fuel(String name, double price, double co2) {
    fuels += name + "," + price + "," + co2 + "\n";
    return this;
  }

  SmallCase set(String... more) {
    settings.addAll(List.of(more));
    return this;
  }

  private static String csv(List<Map<String, String>> rows) {
    List<String> columns = rows.stream().flatMap(row -> row.keySet().stream()).distinct().toList();
    return String.join(",", columns)
        + "\n"
        + rows.stream()
            .map(
                row ->
                    columns.stream()
                        .map(column -> row.getOrDefault(column, ""))
                        .collect(Collectors.joining(",", "", "\n")))
            .collect(Collectors.joining());
  }

  Case read() throws BadInputException {
    Map<String, String> texts =
        new TreeMap<>(
            Map.of(
                "technologies.csv",
                "technology,unit_mw\nt,100\n",
                "fuels.csv",
                "fuel,price_usd_per_mmbtu,co2_t_per_mmbtu\n" + fuels,
                "timeseries.csv",
                series,
                "scenario.json",
                scenario));
    tables.forEach((file, rows) -> texts.put(file, csv(rows)));
    CaseFiles files = CaseFiles.ofText(texts);
    return new FolderImporter()
        .read(new CaseRequest(new CaseSource.Inline(files), List.of(), settings));
  }

  Study study() throws BadInputException {
    return new FleetClusterer().cluster(read());
  }
}
