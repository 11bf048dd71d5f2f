package org.headroom.speed;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.CaseSource;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Fuel;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Study;
import org.headroom.api.model.Trait;
import org.headroom.clustering.internal.FleetClusterer;
import org.headroom.example.internal.SyntheticCase;
import org.headroom.importer.folder.internal.FolderImporter;

/**
 * The rows of the benchmark: on the real cases, or on the synthetic example where they are absent.
 */
final class Catalogue {
  final Path year;
  final Study study;

  private final Path scratch;
  private final boolean real;

  Catalogue(Path cases, Path scratch) throws IOException, BadInputException {
    this.scratch = scratch;
    real = Files.isDirectory(cases.resolve("ercot-2035"));
    year =
        (real ? cases.resolve("ercot-2035") : scratch.resolve("cases/synthetic"))
            .toAbsolutePath()
            .normalize();
    if (!real) {
      new SyntheticCase().files(52).writeTo(Files.createDirectories(year));
    }
    study = read(year);
  }

  static Study read(Path folder) throws BadInputException {
    return new FleetClusterer()
        .cluster(
            new FolderImporter()
                .read(new CaseRequest(new CaseSource.OnDisk(folder, false), List.of(), List.of())));
  }

  List<Work> rows() throws IOException, BadInputException {
    List<Work> rows =
        new ArrayList<>(
            List.of(
                Work.plan("year", year),
                Work.plan("gap-1%", year, "solve.gap=0.01"),
                Work.plan("merit-order", year, "operations=merit_order"),
                Work.of("check", Work.Kind.CHECK, List.of("check", year.toString())),
                Work.plan("rps-40%", year, "policy.rps=0.4")));
    if (real) {
      rows.addAll(ercot());
      rows.addAll(grids());
      rows.addAll(Variations.rows(year.resolveSibling("")));
    }

    rows.add(Work.of("time-limit", Work.Kind.LIMITED, List.of("plan", year.toString())));
    rows.add(replan("replan-demand", "system.demand_scale=1.02"));
    for (int weeks : new int[] {4, 13}) {
      String list =
          IntStream.range(0, weeks)
              .mapToObj(i -> String.valueOf(1 + 26 / weeks + i * 52 / weeks))
              .collect(Collectors.joining(",", "[", "]"));
      rows.add(
          Work.of(
              "race-" + weeks + "-weeks",
              Work.Kind.RACE,
              List.of("plan", year.toString()),
              "system.weeks=" + list));
    }
    rows.add(Work.plan("one-core", year, "solve.threads=1"));
    rows.add(Work.plan("units-x10", year, fleet(10, 1), "system.demand_scale=10"));
    rows.add(Work.plan("clusters-x2", year, fleet(1, 2), "clustering=none"));
    rows.add(Work.plan("clusters-x4", year, fleet(1, 4), "clustering=none"));
    rows.add(
        Work.plan(
            "weeks-x10",
            year,
            IntStream.range(0, 10)
                .mapToObj(
                    i ->
                        "{\"timeseries\":\"timeseries.csv\",\"probability\":0.1,\"demand_scale\":"
                            + (1 - i / 500.0)
                            + "}")
                .collect(Collectors.joining(",", "years=[", "]"))));
    return rows;
  }

  private List<Work> ercot() throws IOException {
    String[] cap = {"policy.carbon_price_usd_per_t=0", "policy.carbon_cap_mt=47"};
    List<Work> rows =
        new ArrayList<>(
            List.of(
                Work.plan(
                    "mini-14-weeks",
                    year.resolveSibling("mini-ercot"),
                    "files.timeseries=timeseries-14-weeks.csv"),
                Work.plan(
                    "operations",
                    year,
                    "build={\"new_wind\":112,\"new_ng_cc\":44,\"new_ng_cc_ccs\":10,\"new_ng_gt\":32,\"new_nuclear\":5}"),
                Work.plan("cap-47", year, cap),
                Work.plan(
                    "rps-60%-cap-47", year, cap[0], cap[1], "policy.rps=0.6", "solve.gap=0.005"),
                Work.plan(
                    "battery",
                    year,
                    year.resolve("scenarios/flexible.json").toString(),
                    "generators.old_reservoir.units=0",
                    "generators.old_coal_lig.can_retire=false",
                    "generators.old_coal_sub.can_retire=false",
                    "generators.old_ng_st.can_retire=false"),
                Work.plan("five-years", year, fiveYears()),
                replan("replan-gas", "fuels.ng.price_usd_per_mmbtu=7.931"),
                // Half of the existing units retire in this case, so two fewer leave one fewer.
                replan("replan-nuclear", "generators.old_nuclear.units=2")));
    for (String name :
        List.of("published-uc", "weather-2008", "weather-2009", "weather-2010", "weather-2011")) {
      rows.add(Work.plan(name, year, year.resolve("scenarios/" + name + ".json").toString()));
    }
    return rows;
  }

  private List<Work> grids() {
    Path triangle = year.resolveSibling("triangle");
    Path newEngland = year.resolveSibling("new-england");
    Path texas = year.resolveSibling("texas-2036");
    String merit = "operations=merit_order";
    return List.of(
        Work.plan("triangle", triangle, "solve.gap=0.015"),
        Work.plan("triangle-merit-order", triangle, merit),
        Work.plan(
            "triangle-pathway",
            triangle,
            triangle.resolve("scenarios/pathway.json").toString(),
            merit),
        Work.plan(
            "new-england-11-weeks",
            newEngland,
            newEngland.resolve("scenarios/eleven-weeks.json").toString()),
        Work.plan("new-england", newEngland),
        Work.plan("texas", texas),
        Work.plan("texas-seasonal", texas, texas.resolve("scenarios/seasonal.json").toString()),
        Work.plan("texas-pathway", texas, texas.resolve("scenarios/pathway.json").toString()),
        Work.plan("west", year.resolveSibling("west-2035"), "solve.gap=0.005"),
        Work.plan("west-0.1%", year.resolveSibling("west-2035")),
        Work.of(
            "rts-gmlc",
            Work.Kind.RTS_GMLC,
            List.of("plan", scratch.resolve("rts").toString()),
            "solve.gap=0.0025"),
        Work.plan("texas-2-weeks", texas, merit, "system.weeks=[12,31]"),
        Work.plan(
            "texas-seasonal-4-weeks",
            texas,
            texas.resolve("scenarios/seasonal.json").toString(),
            merit,
            "system.weeks=[4,17,31,43]",
            "policies.co2.value=1"),
        Work.plan("west-1-week", year.resolveSibling("west-2035"), merit, "system.weeks=[11]"));
  }

  /** The case's own year and its four others, each scaled as its scenario says. */
  private String fiveYears() throws IOException {
    ObjectMapper json = new ObjectMapper();
    ArrayNode years = json.createArrayNode();
    years.addObject().put("timeseries", "timeseries.csv").put("probability", 0.2);
    for (int other = 2008; other <= 2011; other++) {
      JsonNode scenario =
          json.readTree(year.resolve("scenarios/weather-" + other + ".json").toFile());
      years
          .addObject()
          .put("timeseries", scenario.at("/files/timeseries").asText())
          .put("probability", 0.2)
          .put("demand_scale", scenario.at("/system/demand_scale").asDouble());
    }
    return "years=" + years;
  }

  private static Work replan(String name, String setting) {
    return Work.of(name, Work.Kind.REPLAN, List.of("submit"), setting);
  }

  /**
   * A setting for the same fleet with more units, or with each cluster split into slightly
   * different ones.
   */
  private String fleet(int times, int parts) throws IOException {
    StringBuilder csv =
        new StringBuilder("name,technology,fuel,profile,units,max_new_units,renewable");
    List<Trait> traits =
        Arrays.stream(Trait.values())
            .filter(
                trait ->
                    study.clusters().stream()
                        .anyMatch(cluster -> cluster.merged().traits().has(trait)))
            .toList();
    traits.forEach(trait -> csv.append(',').append(trait.column()));
    for (Cluster cluster : study.clusters()) {
      Generator unit = cluster.merged();
      Fuel fuel = unit.fuel();
      for (int part = 0; part < parts; part++) {
        int units = (unit.units() * times + part) / parts;
        String most =
            unit.maxNewUnits() == Generator.UNLIMITED
                ? "inf"
                : String.valueOf((unit.maxNewUnits() * times + part) / parts);
        csv.append('\n')
            .append(
                String.join(
                    ",",
                    unit.name() + "_" + part,
                    unit.technology(),
                    fuel == null ? "" : fuel.name(),
                    Objects.toString(unit.profile(), ""),
                    String.valueOf(units),
                    most,
                    String.valueOf(unit.renewable())));
        for (Trait trait : traits) {
          double factor =
              trait == Trait.HEAT_RATE_MMBTU_PER_MWH ? 1 + 0.02 * (part - (parts - 1) / 2.0) : 1;
          csv.append(',')
              .append(unit.traits().has(trait) ? String.valueOf(unit.get(trait) * factor) : "");
        }
      }
    }
    return "files.generators="
        + Files.writeString(
            scratch.resolve("generators-" + times + "-" + parts + ".csv"), csv + "\n");
  }
}
