package org.headroom.audit.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.CaseSource;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Generator;
import org.headroom.api.model.GridProperties;
import org.headroom.api.model.Series;
import org.headroom.api.model.Study;
import org.headroom.api.plan.BlockSchedule;
import org.headroom.api.plan.ClusterSchedule;
import org.headroom.api.plan.CostBreakdown;
import org.headroom.api.plan.CostComponent;
import org.headroom.api.plan.Holding;
import org.headroom.api.plan.LineFlow;
import org.headroom.api.plan.Quantity;
import org.headroom.api.plan.Schedule;
import org.headroom.api.plan.Violation;
import org.headroom.api.plan.ZoneSchedule;
import org.headroom.clustering.internal.FleetClusterer;
import org.headroom.importer.folder.internal.FolderImporter;
import org.jspecify.annotations.Nullable;

/**
 * A synthetic grid of three zones, and a schedule that keeps every rule, worked out on paper, for
 * tests to spoil. Each policy is only just met.
 *
 * <p>Two blocks of two hours have the weights 10 and 20. They differ only in the reservoir, which
 * gains 10 MWh in the first and loses 5 in the second.
 */
final class EditableGrid {
  static final int GAS = 0;
  static final int CHP = 1;
  static final int SOLAR = 2;
  static final int BATTERY = 3;
  static final int DAM = 4;

  static final int AB = 0;
  static final int BC = 1;
  static final int AC = 2;
  static final int LINK = 3;

  private static final Map<String, String> FILES =
      Map.of(
          "generators.csv",
          """
          name,zone,tags,fuel,profile,availability,inflow,units,max_new_units,unit_mw,divisible,must_run,renewable,\
          heat_rate_mmbtu_per_mwh,min_output_share,capacity_credit,capital_usd_per_kw,life_years,storage_hours,\
          max_storage_hours,round_trip_efficiency,charge_share,self_discharge_share_per_hour,seasonal,\
          capital_usd_per_kwh,fixed_om_usd_per_kwh_year,charge_om_usd_per_mwh
          gas,a,,methane,,derate,,2,0,100,,,,10,0.3,0.9,,,,,,,,,,,
          chp,a,,,,heat,,1,0,20,,true,,,0.5,,,,,,,,,,,,
          solar,b,clean,,sun,,,0,3,10,true,true,true,,,0.5,1000,20,,,,,,,,,
          battery,b,clean,,,,,0,2,10,true,,,,,,100,10,1,4,0.8,0.5,0.1,,50,2,1
          dam,c,clean,,,,river,1,0,20,,,true,,,,,,100,,,0,,true,,,
          """,
          "fuels.csv",
          "fuel,price_series,co2_t_per_mmbtu\nmethane,methane_price,0.05\n",
          "zones.csv",
          "zone,demand\na,a_mw\nb,b_mw\nc,c_mw\n",
          "lines.csv",
          """
          name,from,to,capacity_mw,reverse_capacity_mw,one_way,loss_share,reactance,max_new_mw,capital_usd_per_kw,life_years,variable_om_usd_per_mwh
          ab,a,b,40,10,,0.1,1,30,100,10,
          bc,b,c,30,20,,,1,,,,
          ac,a,c,30,,,,2,,,,
          link,c,a,10,,true,,,,,,2
          """,
          "policies.csv",
          """
          name,kind,value,zones,generators,gross,shortfall_usd
          cap,co2_cap_mt,0.003,,,,10
          rate,co2_rate_t_per_mwh,0.6201,b,gas,,
          share,energy_share,0.137,b c,clean,,
          floor,min_capacity_mw,30,,solar,,1000
          ceiling,max_capacity_mw,45,b,,,
          priced_margin,hourly_margin,0,b,,,2
          hard_margin,hourly_margin,0.5,a,,,
          """,
          "timeseries.csv",
          """
          block,weight,a_mw,b_mw,c_mw,derate,heat,sun,river,methane_price,half
          1,10,30,92,1,1,1,0.8,0.5,2,0.5
          1,10,48,91.4,1,0.8,0.4,0.4,0.5,4,0.5
          2,20,30,92,1,1,1,0.8,0.5,2,0.5
          2,20,48,91.4,1,0.8,0.4,0.4,0.5,4,0.5
          """,
          "scenario.json",
          """
          {"clustering": "none", "policy": {"rps": 0.0753}, "reserves": {"enabled": false},
           "system": {"wacc": 0, "unserved_usd_per_mwh": 1000,
             "demand_response": [{"share": 0.1, "usd_per_mwh": 100}, {"share": 0.5, "usd_per_mwh": 0}]}}
          """);

  final List<Holding> fleet =
      new ArrayList<>(
          List.of(
              new Holding(2, 0, 0),
              new Holding(1, 0, 0),
              new Holding(0, 2.5, 0, 0),
              new Holding(0, 2, 0, 10),
              new Holding(1, 0, 0)));
  final List<Double> newLineMw = new ArrayList<>(List.of(20.0, 0.0, 0.0, 0.0));
  final Map<CostComponent, Double> costs = new EnumMap<>(CostComponent.class);
  final Map<String, Double> shortfalls =
      new TreeMap<>(Map.of("cap", 300.0, "floor", 5.0, "priced_margin", 630.0));

  /** By line or zone, then by hour. */
  final double[][] forward = {{60, 60}, {0, 0}, {20, 20}, {3, 3}};

  final double[][] backward = {{0, 0}, {20, 20}, {0, 0}, {0, 0}};
  final double[][] unserved = {{0, 0}, {0, 1}, {0, 0}};
  final double[][] firstStep = {{0, 0}, {5, 0}, {0, 0}};
  final double[][] secondStep = new double[3][2];
  final double[] totalUnserved = {0, 1};

  /** By cluster, then by block. */
  final double[][] startMwh = {{0, 0}, {0, 0}, {0, 0}, {0, 0}, {500, 600}};

  /** By block, then by hour. */
  final double[][] damMwh = {{504, 510}, {598, 595}};

  final double[][] damSpill = {{2, 0}, {8, 9}};
  @Nullable CostBreakdown breakdown;

  /** By cluster, the units that begin and end their maintenance in each block. */
  private final double[] out = new double[5];

  private final List<String> settings = new ArrayList<>();
  private final List<Map<Quantity, Series>> hourly =
      Stream.<Map<Quantity, Series>>generate(() -> new EnumMap<>(Quantity.class)).limit(5).toList();

  EditableGrid() {
    put(GAS, Quantity.OUTPUT_MW, 100, 120).put(GAS, Quantity.UNITS_ON, 2, 2);
    put(CHP, Quantity.OUTPUT_MW, 10, 8).put(CHP, Quantity.UNITS_ON, 1, 1);
    put(SOLAR, Quantity.OUTPUT_MW, 20, 10);
    put(BATTERY, Quantity.CHARGE_MW, 10, 0).put(BATTERY, Quantity.OUTPUT_MW, 0, 3.4);
    put(BATTERY, Quantity.STORED_MWH, 26, 20);
    put(DAM, Quantity.OUTPUT_MW, 4, 4);
    costs.put(CostComponent.CAPITAL, 25_000 * 1000 / 20.0 + (20_000 * 100 + 30_000 * 50) / 10.0);
    costs.put(CostComponent.FIXED_OM, 30_000 * 2.0);
    costs.put(CostComponent.VARIABLE_OM, 30 * 10.0);
    costs.put(CostComponent.FUEL, 30 * (1000 * 2 + 1200 * 4.0));
    costs.put(CostComponent.UNSERVED, 30 * 1000.0);
    costs.put(CostComponent.TRANSMISSION, 20_000 * 100 / 10.0 + 30 * 6 * 2);
    costs.put(CostComponent.DEMAND_RESPONSE, 30 * 5 * 100.0);
    costs.put(CostComponent.POLICY_SHORTFALL, 300 * 10 + 5 * 1000 + 630 * 2.0);
  }

  /** Sets a quantity's hours, in both blocks. */
  EditableGrid put(int cluster, Quantity quantity, double... values) {
    hourly.get(cluster).put(quantity, Series.of(values));
    return this;
  }

  EditableGrid set(String... more) {
    settings.addAll(List.of(more));
    return this;
  }

  EditableGrid hold(int cluster, double kept, double built, double retired, double extraMwh) {
    fleet.set(cluster, new Holding(kept, built, retired, extraMwh));
    return this;
  }

  EditableGrid charge(CostComponent component, double moreUsd) {
    costs.merge(component, moreUsd, Double::sum);
    return this;
  }

  /** Turns off the RPS and every named policy. */
  EditableGrid withoutPolicies() {
    Stream.of("cap", "rate", "share", "floor", "ceiling", "priced_margin", "hard_margin")
        .forEach(name -> set("policies." + name + ".value=null"));
    shortfalls.clear();
    costs.remove(CostComponent.POLICY_SHORTFALL);
    return set("policy.rps=0");
  }

  /** Fixes the build at what the schedule has, which exempts it from the minimum capacity. */
  EditableGrid withFixedBuild() {
    shortfalls.remove("floor");
    return charge(CostComponent.POLICY_SHORTFALL, -5000)
        .set(
            "build.solar=2.5",
            "build.battery=2",
            "build_storage_mwh.battery=30",
            "build_lines_mw.ab=20");
  }

  /** Adds a third gas unit, and has this many on maintenance in each block. */
  EditableGrid withGasOut(double units) {
    out[GAS] = units;
    return set("generators.gas.units=3", "generators.gas.maintenance_weeks=0.05")
        .hold(GAS, 3, 0, 0, 0);
  }

  EditableGrid inMeritOrder() {
    hourly.forEach(cluster -> cluster.remove(Quantity.UNITS_ON));
    return set("operations=merit_order");
  }

  /** Raises the reservoir's level throughout one block. */
  EditableGrid raiseDam(int block, double mwh) {
    startMwh[DAM][block] += mwh;
    Arrays.setAll(damMwh[block], t -> damMwh[block][t] + mwh);
    return this;
  }

  /** That of the plant chp. It is set here, since a case without periods has none read. */
  Integer retireYear;

  Study study() throws BadInputException {
    Study read =
        new FleetClusterer()
            .cluster(
                new FolderImporter()
                    .read(
                        new CaseRequest(
                            new CaseSource.Inline(CaseFiles.ofText(FILES)), List.of(), settings)));
    return retireYear == null
        ? read
        : new Study(
                read.scenario(),
                read.clusters().stream().map(this::retiring).toList(),
                read.years())
            .withGrid(read.grid());
  }

  private Cluster retiring(Cluster cluster) {
    GridProperties old = cluster.merged().grid();
    Generator plant =
        cluster
            .merged()
            .withGrid(
                new GridProperties(
                    old.zone(),
                    old.tags(),
                    old.divisible(),
                    old.mustRun(),
                    old.availability(),
                    old.inflow(),
                    old.seasonal(),
                    retireYear));
    return cluster.name().equals("chp") ? new Cluster(plant, List.of(plant)) : cluster;
  }

  Schedule schedule(int years) {
    return new Schedule(
        fleet,
        IntStream.range(0, 2 * years).mapToObj(b -> block(b % 2)).toList(),
        Collections.nCopies(years, 0.0),
        costs,
        breakdown,
        List.of(),
        Set.of(),
        newLineMw,
        Collections.nCopies(years, shortfalls),
        List.of());
  }

  List<Violation> audit() throws BadInputException {
    Study study = study();
    return new PlanAuditor().audit(study, schedule(study.years().size()));
  }

  private BlockSchedule block(int b) {
    put(DAM, Quantity.STORED_MWH, damMwh[b]).put(DAM, Quantity.SPILLED_MW, damSpill[b]);
    return new BlockSchedule(
        IntStream.range(0, hourly.size())
            .mapToObj(g -> new ClusterSchedule(out[g], out[g], hourly.get(g), startMwh[g][b]))
            .toList(),
        Series.of(totalUnserved),
        Map.of(),
        IntStream.range(0, unserved.length)
            .mapToObj(
                z ->
                    new ZoneSchedule(
                        Series.of(unserved[z]),
                        List.of(Series.of(firstStep[z]), Series.of(secondStep[z]))))
            .toList(),
        IntStream.range(0, forward.length)
            .mapToObj(l -> new LineFlow(Series.of(forward[l]), Series.of(backward[l])))
            .toList());
  }
}
