package org.headroom.audit.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.CaseSource;
import org.headroom.api.model.Reserve;
import org.headroom.api.model.Series;
import org.headroom.api.model.Study;
import org.headroom.api.plan.BlockSchedule;
import org.headroom.api.plan.ClusterSchedule;
import org.headroom.api.plan.CostComponent;
import org.headroom.api.plan.Holding;
import org.headroom.api.plan.Quantity;
import org.headroom.api.plan.Schedule;
import org.headroom.api.plan.Violation;
import org.headroom.clustering.internal.FleetClusterer;
import org.headroom.importer.folder.internal.FolderImporter;

/**
 * A small schedule that keeps every rule, with costs worked out on paper, for tests to spoil.
 *
 * <p>Four blocks of four hours each last one week. Two steam units make 120 MW, wind 40 MW, and a
 * battery charges 10 MW in hour 1 and gives back 8 MW in hour 2.
 */
final class EditableSchedule {
  static final int STEAM = 0;
  static final int WIND = 1;
  static final int BATTERY = 2;

  private static final String GENERATORS =
      """
      name,fuel,profile,energy_profile,units,max_new_units,unit_mw,heat_rate_mmbtu_per_mwh,no_load_fuel_mmbtu_per_hour,\
      capital_usd_per_kw,life_years,fixed_om_usd_per_kw_year,variable_om_usd_per_mwh,capture_share,min_output_share,\
      ramp_share_per_hour,min_up_hours,min_down_hours,start_fuel_mmbtu,start_cost_usd,primary_reserve_share,\
      secondary_reserve_share,quick_start_share,maintenance_weeks,renewable,storage_hours,round_trip_efficiency
      steam,coal,,water,4,0,100,10,50,,,20,2,0.5,0.3,0.4,2,2,100,1000,0.05,0.1,0.2,1,,,
      wind,,wind,,0,3,50,,,1000,20,10,,,,,,,,,,,,,true,,
      battery,,,,1,0,20,,,,,,1,,,,,,,,1,1,,,,2,0.8
      """;
  private static final String SCENARIO =
      """
      {"system": {"wacc": 0, "planning_margin": 0.1},
       "policy": {"carbon_price_usd_per_t": 10, "rps": 0.2, "carbon_cap_mt": 1},
       "reserves": {"primary_up": {"fixed_mw": 5}, "secondary_up": {"floor_mw": 20}, "tertiary": {"fixed_mw": 10}}}
      """;

  final List<String> settings = new ArrayList<>();
  final List<Holding> fleet =
      new ArrayList<>(List.of(new Holding(4, 0, 0), new Holding(0, 2, 0), new Holding(1, 0, 0)));
  final Map<CostComponent, Double> costs = new EnumMap<>(CostComponent.class);
  final int[] out = {1, 1, 1, 1};
  final int[] beginning = {1, 1, 1, 1};
  final double[] unserved = new double[4];
  final double[] shortfall = new double[4];
  double rpsShortfall;

  private final List<Map<Quantity, Series>> hourly =
      List.of(
          new EnumMap<>(Quantity.class),
          new EnumMap<>(Quantity.class),
          new EnumMap<>(Quantity.class));

  EditableSchedule() {
    put(STEAM, Quantity.OUTPUT_MW, 120, 120, 120, 120);
    put(STEAM, Quantity.UNITS_ON, 2, 2, 2, 2);
    put(STEAM, Quantity.PRIMARY_UP_MW, 5, 5, 5, 5);
    put(STEAM, Quantity.SECONDARY_UP_MW, 10, 10, 10, 10);
    put(STEAM, Quantity.QUICK_START_MW, 20, 20, 20, 20);
    put(WIND, Quantity.OUTPUT_MW, 40, 40, 40, 40);
    put(BATTERY, Quantity.CHARGE_MW, 10, 0, 0, 0);
    put(BATTERY, Quantity.OUTPUT_MW, 0, 8, 0, 0);
    put(BATTERY, Quantity.STORED_MWH, 8, 0, 0, 0);
    // 672 hours at 10 × 120 + 50 × 2 MMBtu make 873,600 MMBtu, and 43,680 t after capture.
    costs.put(CostComponent.CAPITAL, 100_000 * 1000 / 20.0);
    costs.put(CostComponent.FIXED_OM, 0.5 * 400_000 * 20 + 100_000 * 10);
    costs.put(CostComponent.MAINTENANCE, 4 * 0.5 * 100_000 * 20);
    costs.put(CostComponent.VARIABLE_OM, 672 * 120 * 2 + 168 * 8.0);
    costs.put(CostComponent.FUEL, 873_600 * 3.0);
    costs.put(CostComponent.CARBON, 43_680 * 10.0);
  }

  /** Sets a quantity's hours, in every block. */
  EditableSchedule put(int cluster, Quantity quantity, double... values) {
    hourly.get(cluster).put(quantity, Series.of(values));
    return this;
  }

  EditableSchedule set(String setting) {
    settings.add(setting);
    return this;
  }

  /** The same dispatch with no commitment, reserves or maintenance. */
  EditableSchedule inMeritOrder() {
    hourly.get(STEAM).keySet().retainAll(Set.of(Quantity.OUTPUT_MW));
    Arrays.fill(out, 0);
    Arrays.fill(beginning, 0);
    // No-load fuel is spread over output: 672 × 10.5 × 120 MMBtu.
    costs.remove(CostComponent.MAINTENANCE);
    costs.put(CostComponent.FIXED_OM, 400_000 * 20 + 100_000 * 10.0);
    costs.put(CostComponent.FUEL, 846_720 * 3.0);
    costs.put(CostComponent.CARBON, 42_336 * 10.0);
    return set("operations=merit_order");
  }

  List<Violation> audit() throws BadInputException {
    StringBuilder series = new StringBuilder("block,weight,demand_mw,wind,water,drought\n");
    for (int b = 1; b <= 4; b++) {
      for (int demand : new int[] {150, 168, 160, 160}) {
        series.append(b).append(",42,").append(demand).append(",0.5,0.4,0.39\n");
      }
    }
    CaseFiles files =
        CaseFiles.ofText(
            Map.of(
                "generators.csv",
                GENERATORS,
                "fuels.csv",
                "fuel,price_usd_per_mmbtu,co2_t_per_mmbtu\ncoal,3,0.1\n",
                "timeseries.csv",
                series.toString(),
                "scenario.json",
                SCENARIO));
    Study study =
        new FleetClusterer()
            .cluster(
                new FolderImporter()
                    .read(new CaseRequest(new CaseSource.Inline(files), List.of(), settings)));
    List<BlockSchedule> blocks =
        IntStream.range(0, study.blocks().size()).mapToObj(b -> block(b % 4)).toList();
    return new PlanAuditor()
        .audit(
            study,
            new Schedule(
                fleet, blocks, Collections.nCopies(study.years().size(), rpsShortfall), costs));
  }

  private BlockSchedule block(int b) {
    return new BlockSchedule(
        List.of(
            new ClusterSchedule(out[b], beginning[b], hourly.get(STEAM)),
            new ClusterSchedule(0, 0, hourly.get(WIND)),
            new ClusterSchedule(0, 0, hourly.get(BATTERY))),
        Series.of(unserved),
        Map.of(Reserve.SECONDARY_UP, Series.of(shortfall)));
  }
}
