package org.headroom.report.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.Provenance;
import org.headroom.api.model.Block;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Fuel;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Reserve;
import org.headroom.api.model.ReserveRule;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Series;
import org.headroom.api.model.Study;
import org.headroom.api.model.Trait;
import org.headroom.api.model.Traits;
import org.headroom.api.model.Year;
import org.headroom.api.plan.BlockSchedule;
import org.headroom.api.plan.ClusterSchedule;
import org.headroom.api.plan.CostComponent;
import org.headroom.api.plan.Holding;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.Plan;
import org.headroom.api.plan.Prices;
import org.headroom.api.plan.Progress;
import org.headroom.api.plan.Quantity;
import org.headroom.api.plan.Schedule;
import org.headroom.api.results.Result;

/**
 * Results with something for every chart. Their hours are noise, which is the hardest to compress,
 * and obey no rule of the model. Each has wind, a battery, and the thermal plant that is named.
 */
final class Synthetic {
  static final int HOURS = 168;

  private final Random random = new Random(1);
  private final List<Cluster> clusters = new ArrayList<>();
  private final List<Holding> fleet = new ArrayList<>();
  private final List<Year> years = new ArrayList<>();
  private final List<BlockSchedule> blocks = new ArrayList<>();
  private final List<Prices.OfBlock> prices = new ArrayList<>();

  Synthetic(List<String> thermal, int yearCount, int weeks) {
    Traits size = Traits.NONE.with(Trait.UNIT_MW, 500);
    add("wind", null, "wind", size, new Holding(0, 20, 0));
    add("battery", null, null, size.with(Trait.STORAGE_HOURS, 4), new Holding(0, 4, 0));
    for (String name : thermal) {
      Traits traits = size.with(Trait.HEAT_RATE_MMBTU_PER_MWH, 8);
      add(name, new Fuel("gas", 4, 0.05), null, traits, new Holding(3, 1, 2));
    }
    for (int y = 0; y < yearCount; y++) {
      List<Block> year = new ArrayList<>();
      for (int week = 0; week < weeks; week++) {
        Series wind = noise(0.5, 1);
        year.add(
            new Block(blocks.size() + 1, 52.0 / weeks, noise(11e3, 14e3), Map.of("wind", wind)));
        blocks.add(block(week));
        prices.add(new Prices.OfBlock(noise(-20, 90), Map.of(Reserve.PRIMARY_UP, noise(0, 9))));
      }
      years.add(new Year(1.0 / yearCount, year));
    }
  }

  private void add(String name, Fuel fuel, String profile, Traits traits, Holding holding) {
    int units = holding.keptUnits() + holding.retiredUnits();
    Generator unit =
        new Generator(
            name, name, fuel, profile, null, units, 20, profile != null, true, null, traits);
    clusters.add(new Cluster(unit, List.of(unit)));
    fleet.add(holding);
  }

  private Series noise(double least, double most) {
    return Series.of(HOURS, hour -> least + (most - least) * random.nextDouble());
  }

  private BlockSchedule block(int week) {
    List<ClusterSchedule> all = new ArrayList<>();
    all.add(new ClusterSchedule(0, 0, Map.of(Quantity.OUTPUT_MW, noise(4000, 5000))));
    all.add(
        new ClusterSchedule(
            0,
            0,
            Map.of(
                Quantity.OUTPUT_MW, noise(0, 900),
                Quantity.CHARGE_MW, noise(100, 1000),
                Quantity.STORED_MWH, noise(0, 8000))));
    while (all.size() < clusters.size()) {
      Map<Quantity, Series> hourly = new EnumMap<>(Quantity.class);
      hourly.put(Quantity.OUTPUT_MW, noise(200, 1000));
      hourly.put(Quantity.UNITS_ON, Series.of(HOURS, hour -> 2 + hour / 12 % 2));
      hourly.put(Quantity.SECONDARY_UP_MW, Series.of(HOURS, hour -> 30));
      hourly.put(Quantity.QUICK_START_MW, Series.of(HOURS, hour -> 7));
      all.add(new ClusterSchedule(week % 2, week % 2, hourly));
    }
    Series shed = Series.of(HOURS, hour -> week == 1 && hour == 17 ? 250 : 0);
    return new BlockSchedule(all, shed, Map.of());
  }

  Result planned(double costUsd, boolean priced) {
    Schedule schedule =
        new Schedule(
            fleet,
            blocks,
            Collections.nCopies(years.size(), 0.0),
            Map.of(CostComponent.CAPITAL, costUsd / 4, CostComponent.FUEL, costUsd * 3 / 4));
    Prices all = new Prices(prices, Collections.nCopies(years.size(), new Prices.OfYear(12.5, 0)));
    return result(
        new Outcome.Planned(
            new Plan(
                Plan.Status.OPTIMAL,
                schedule,
                0.995 * costUsd,
                "dice",
                3,
                List.of("A warning about " + clusters.get(2).name()),
                List.of(
                    new Progress(1, "bound", "", null, costUsd / 2),
                    new Progress(2, "commitment", "", 2 * costUsd, 0.99 * costUsd)),
                priced ? all : null)));
  }

  Result infeasible(String reason) {
    return result(new Outcome.Infeasible(List.of(reason)));
  }

  private Result result(Outcome outcome) {
    ReserveRule rule = new ReserveRule(0, 100, 0, new ReserveRule.Shares(0, 0), Map.of());
    Scenario scenario =
        new Scenario(
            Scenario.Operations.UNIT_COMMITMENT,
            new Scenario.Clustering(true, 1),
            null,
            new Scenario.Policy(0, null, 0.2, null),
            new Scenario.SystemRules(0.09, 0, null, 5e4),
            new Scenario.Commitment(true, true, true, 0),
            new Scenario.Maintenance(true, 0.15, 0.5),
            new Scenario.Reserves(
                true, 0.25, 5e4, Map.of(Reserve.SECONDARY_UP, rule, Reserve.TERTIARY, rule)),
            new Scenario.Solve(0.01, null, null, null, Scenario.Method.DECOMPOSED, 4));
    String json = "{\"operations\": \"unit_commitment\", \"policy\": {\"rps\": 0.2}}";
    CaseFiles inputs = CaseFiles.ofText(Map.of("scenario.json", json));
    Provenance source = new Provenance(json, "sha256:0", inputs, List.of(), List.of());
    return new Result(source, new Study(scenario, clusters, years), outcome, null);
  }
}
