package org.headroom.report.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.Provenance;
import org.headroom.api.model.Block;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.DemandResponse;
import org.headroom.api.model.Fuel;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Grid;
import org.headroom.api.model.GridProperties;
import org.headroom.api.model.NamedPolicy;
import org.headroom.api.model.Pathway;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Series;
import org.headroom.api.model.Study;
import org.headroom.api.model.Trait;
import org.headroom.api.model.Traits;
import org.headroom.api.model.TransmissionLine;
import org.headroom.api.model.Year;
import org.headroom.api.model.Zone;
import org.headroom.api.plan.BlockSchedule;
import org.headroom.api.plan.ClusterSchedule;
import org.headroom.api.plan.CostComponent;
import org.headroom.api.plan.Holding;
import org.headroom.api.plan.LineFlow;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.Plan;
import org.headroom.api.plan.Prices;
import org.headroom.api.plan.Quantity;
import org.headroom.api.plan.Schedule;
import org.headroom.api.plan.ZoneSchedule;
import org.headroom.api.results.Result;
import org.jspecify.annotations.Nullable;

/**
 * Results of a grid, made without a solver. Their hours are noise, and obey no rule of the model.
 * The zones form a ring, and each has one cluster of each kind in turn, with no technology.
 */
final class SyntheticGrid {
  static final double LOSS_SHARE = 0.1;
  private static final int HOURS = Synthetic.HOURS;
  private static final List<String> KINDS =
      List.of(
          "cavern",
          "gas",
          "wind",
          "battery",
          "solar",
          "coal",
          "uranium",
          "offshore wind",
          "hydro",
          "diesel",
          "biomass",
          "geothermal");
  private static final Set<String> FUELS = Set.of("gas", "coal", "uranium", "diesel", "biomass");

  private final Random random = new Random(1);
  private final List<Cluster> clusters = new ArrayList<>();
  private final List<Block> blocks = new ArrayList<>();
  private final List<BlockSchedule> hours = new ArrayList<>();
  private final List<Prices.OfBlock> prices = new ArrayList<>();
  private final Result plain = new Synthetic(List.of("gas"), 1, 1).infeasible("");
  private final Grid grid;

  SyntheticGrid(List<String> zones, int clusterCount, int weeks) {
    List<TransmissionLine> lines = new ArrayList<>();
    for (int z = 0; z < zones.size(); z++) {
      String to = zones.get((z + 1) % zones.size());
      lines.add(
          new TransmissionLine(
              "to " + to, zones.get(z), to, 400, 400, false, LOSS_SHARE, null, 900, 500, 40, 0));
    }
    grid =
        new Grid(
            zones.stream().map(name -> new Zone(name, name)).toList(),
            lines,
            List.of(
                new NamedPolicy(
                    "<b>least",
                    NamedPolicy.Kind.MIN_CAPACITY_MW,
                    900,
                    List.of(),
                    List.of("cavern 0"),
                    false,
                    2000.0),
                new NamedPolicy(
                    "cap",
                    NamedPolicy.Kind.CO2_CAP_MT,
                    500,
                    zones.subList(0, 1),
                    List.of(),
                    false,
                    null)),
            List.of(new DemandResponse(0.1, 300)));
    for (int c = 0; c < clusterCount; c++) {
      String kind = KINDS.get(c / zones.size() % KINDS.size());
      Generator plant = plant(kind + " " + c, kind, zones.get(c % zones.size()));
      clusters.add(new Cluster(plant, List.of(plant)));
    }
    for (int week = 0; week < weeks; week++) {
      addWeek(week, 52.0 / weeks);
    }
  }

  private static Generator plant(String name, String kind, String zone) {
    boolean store = kind.equals("cavern") || kind.equals("battery");
    Fuel fuel = FUELS.contains(kind) ? new Fuel(kind + " of " + zone, 4, 0.05) : null;
    Traits traits =
        Traits.NONE
            .with(Trait.UNIT_MW, 200)
            .with(store ? Trait.STORAGE_HOURS : Trait.HEAT_RATE_MMBTU_PER_MWH, 8);
    String profile = store || fuel != null ? null : "weather";
    return new Generator(
        name,
        name,
        fuel,
        profile,
        null,
        0,
        100,
        profile != null,
        false,
        null,
        traits,
        new GridProperties(zone, List.of(), true, false, null, null, kind.equals("cavern"), null));
  }

  private void addWeek(int week, double weight) {
    List<Series> demand = grid.zones().stream().map(zone -> noise(2000, 4000)).toList();
    Series all = Series.of(HOURS, t -> demand.stream().mapToDouble(zone -> zone.at(t)).sum());
    blocks.add(
        new Block(week + 1, weight, all, Map.of("weather", noise(0.8, 1)), demand, Map.of()));
    List<ClusterSchedule> plants = new ArrayList<>();
    for (Cluster cluster : clusters) {
      Generator plant = cluster.merged();
      Map<Quantity, Series> hourly = new EnumMap<>(Quantity.class);
      hourly.put(Quantity.OUTPUT_MW, noise(0, 400));
      if (plant.isStorage()) {
        hourly.put(Quantity.CHARGE_MW, noise(0, 400));
        hourly.put(Quantity.STORED_MWH, noise(0, 4000));
      }
      double out = plant.fuel() == null ? 0 : 0.25 * (week % 2);
      if (plant.fuel() != null) {
        hourly.put(Quantity.UNITS_ON, noise(0, 2));
      }
      plants.add(
          new ClusterSchedule(out, out, hourly, plant.grid().seasonal() ? 1000 + 50 * week : 0));
    }
    Series none = constant(0);
    List<LineFlow> flows = new ArrayList<>();
    // The first line is at its limit, with what the plan adds, in every other hour.
    flows.add(new LineFlow(Series.of(HOURS, t -> t % 2 == 0 ? 500 : 200), none));
    while (flows.size() < grid.lines().size()) {
      flows.add(new LineFlow(noise(0, 390), none));
    }
    List<ZoneSchedule> zones =
        IntStream.range(0, demand.size())
            .mapToObj(z -> new ZoneSchedule(none, List.of(constant(10 * z))))
            .toList();
    hours.add(new BlockSchedule(plants, none, Map.of(), zones, flows));
    prices.add(
        new Prices.OfBlock(
            noise(0, 90), Map.of(), demand.stream().map(zone -> noise(0, 90)).toList(), Map.of()));
  }

  private Series noise(double least, double most) {
    return Series.of(HOURS, hour -> least + (most - least) * random.nextDouble());
  }

  private static Series constant(double value) {
    return Series.of(HOURS, hour -> value);
  }

  private Study study() {
    Scenario scenario = plain.study().scenario();
    Scenario.Reserves none = new Scenario.Reserves(false, 0, 5e4, Map.of());
    return new Study(scenario.withReserves(none), clusters, List.of(new Year(1, blocks)))
        .withGrid(grid);
  }

  /**
   * Each cluster has these new units, but the last has only round-off. The first line gains 100 MW.
   */
  private Schedule schedule(double units, double costUsd) {
    List<Holding> fleet =
        new ArrayList<>(Collections.nCopies(clusters.size(), new Holding(0, units, 0, 0)));
    fleet.set(0, new Holding(0, units, 0, 1000));
    fleet.set(fleet.size() - 1, new Holding(0, 1e-7, 0, 0));
    List<Double> lines = new ArrayList<>(Collections.nCopies(grid.lines().size(), 0.0));
    lines.set(0, 100.0);
    return new Schedule(
        fleet,
        hours,
        List.of(0.0),
        Map.of(CostComponent.CAPITAL, costUsd),
        null,
        List.of(),
        study().features(),
        lines,
        List.of(Map.of("<b>least", 900 - 200 * units)),
        List.of());
  }

  private Prices prices() {
    return new Prices(prices, List.of(new Prices.OfYear(0, 0, Map.of("<b>least", 2000.0))));
  }

  private static Plan plan(Schedule schedule, double boundUsd, Prices prices, List<Plan> periods) {
    return new Plan(
        Plan.Status.OPTIMAL, schedule, boundUsd, "dice", 3, List.of(), List.of(), prices, periods);
  }

  /** One year, with 2.5 new units of each cluster. */
  Result planned() {
    return result(
        "{}", study(), new Outcome.Planned(plan(schedule(2.5, 2e9), 1.99e9, prices(), List.of())));
  }

  /** Two periods of ten years, undiscounted, that have 2.5 and then 4 new units of each cluster. */
  Result pathway(Pathway.Foresight foresight, @Nullable String infeasibility) {
    Pathway<Study> pathway =
        new Pathway<>(
            0,
            foresight,
            List.of(
                new Pathway.Period<>(2030, 10, study()), new Pathway.Period<>(2040, 10, study())));
    Study study = new Study(study().scenario(), clusters, List.of(), null, grid, pathway, null);
    List<Schedule> periods = List.of(schedule(2.5, 2e9), schedule(4, 3e9));
    Schedule schedule = Schedule.ofPeriods(pathway, periods, study.features());
    Prices all = new Prices(List.of(), List.of(), List.of(prices(), prices()));
    Plan plan =
        foresight == Pathway.Foresight.PERFECT
            ? plan(schedule, 49e9, all, List.of())
            : plan(
                schedule,
                Double.NEGATIVE_INFINITY,
                all,
                periods.stream()
                    .map(own -> plan(own, own.totalCostUsd() - 2e7, prices(), List.of()))
                    .toList());
    String json =
        """
        {"foresight": "%s", "periods": [{"year": 2030, "years": 10},
          {"year": 2040, "years": 10, "scenario": {"policy": {"rps": 0.2}}}]}
        """
            .formatted(foresight.name().toLowerCase(Locale.ROOT));
    return result(
        json,
        study,
        infeasibility == null
            ? new Outcome.Planned(plan)
            : new Outcome.Infeasible(List.of(infeasibility)));
  }

  private static Result result(String json, Study study, Outcome outcome) {
    CaseFiles inputs = CaseFiles.ofText(Map.of("scenario.json", json));
    return new Result(
        new Provenance(json, "sha256:0", inputs, List.of(), List.of()), study, outcome, null);
  }
}
