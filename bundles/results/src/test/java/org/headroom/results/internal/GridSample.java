package org.headroom.results.internal;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Case;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.CaseSource;
import org.headroom.api.model.Series;
import org.headroom.api.model.Study;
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
import org.headroom.clustering.internal.FleetClusterer;
import org.headroom.importer.folder.internal.FolderImporter;

/**
 * A synthetic grid with a plan worked out on paper: two blocks of two hours, each of weight 2,190.
 * Wind in the west, which has no demand, supplies the east over a line that loses a tenth. In the
 * second hour the line is full, and the east sheds load.
 */
final class GridSample {
  static final double WEIGHT = 2190;
  static final String EAST = "=east, \"E\"";
  static final String PERIODS =
      "periods=[{\"year\":2030,\"years\":10},{\"year\":2040,\"years\":5}]";
  static final String TWO_YEARS =
      "years=[{\"timeseries\":\"timeseries.csv\"},{\"timeseries\":\"timeseries.csv\"}]";

  private static final Map<String, String> FILES =
      Map.of(
          "zones.csv", "zone,demand\nwest,\nEAST,east_mw\n",
          "lines.csv",
              """
      name,from,to,capacity_mw,loss_share,max_new_mw,capital_usd_per_kw,life_years,variable_om_usd_per_mwh
      tie,west,EAST,50,0.1,inf,10,10,1
      """,
          "generators.csv",
              """
      name,zone,fuel,profile,units,max_new_units,unit_mw,divisible,renewable,heat_rate_mmbtu_per_mwh,capital_usd_per_kw,storage_hours,max_storage_hours,round_trip_efficiency,seasonal
      gas,EAST,gas,,1,0,100,,,10,,,,,
      wind,west,,wind,0,inf,100,true,true,,300,,,,
      store,west,,,0,5,10,true,,,,2,1000,0.5,true
      """,
          "policies.csv",
              """
      name,kind,value,generators,gross,shortfall_usd
      cap,co2_cap_mt,0.3,,,5
      rate,co2_rate_t_per_mwh,0.5,,true,
      share,energy_share,0.3,wind,,
      floor,min_capacity_mw,200,wind,,7
      land,max_capacity_mw,500,gas,,
      margin,hourly_margin,0.1,gas store,,3
      """,
          "fuels.csv", "fuel,price_usd_per_mmbtu,co2_t_per_mmbtu\ngas,2,0.05\n",
          "timeseries.csv", "block,east_mw,wind\n1,100,1\n1,200,1\n2,100,1\n2,100,1\n",
          "scenario.json",
              """
      {"operations": "merit_order",
       "system": {"wacc": 0, "unserved_usd_per_mwh": 1000, "demand_response": [{"share": 0.05, "usd_per_mwh": 300}]}}
      """);

  private GridSample() {}

  static Case input(String... settings) throws BadInputException {
    Map<String, String> files = new TreeMap<>(FILES);
    files.replaceAll((name, text) -> text.replace("EAST", '"' + EAST.replace("\"", "\"\"") + '"'));
    return new FolderImporter()
        .read(
            new CaseRequest(
                new CaseSource.Inline(CaseFiles.ofText(files)), List.of(), List.of(settings)));
  }

  static Result result(String... settings) throws BadInputException {
    Case input = input(settings);
    Study study = new FleetClusterer().cluster(input);
    return new Result(input.provenance(), study, new Outcome.Planned(plan(study, 1.5)), null);
  }

  /** The second period builds another 50 MW of wind, and builds the line again. */
  static Result pathway(String foresight) throws BadInputException {
    Case input = input(PERIODS, "system.discount_rate=0.05", "foresight=" + foresight);
    Study study = new FleetClusterer().cluster(input);
    List<Plan> plans =
        List.of(
            plan(study.pathway().contents().get(0), 1.5),
            plan(study.pathway().contents().get(1), 2));
    Schedule schedule =
        Schedule.ofPeriods(
            study.pathway(), plans.stream().map(Plan::schedule).toList(), study.features());
    boolean myopic = foresight.equals("myopic");
    Plan plan =
        new Plan(
            Plan.Status.OPTIMAL,
            schedule,
            myopic ? Double.NEGATIVE_INFINITY : schedule.totalCostUsd() - 100,
            "paper",
            2,
            List.of(),
            List.of(),
            new Prices(List.of(), List.of(), plans.stream().map(Plan::prices).toList()),
            myopic ? plans : List.of());
    return new Result(input.provenance(), study, new Outcome.Planned(plan), null);
  }

  private static Plan plan(Study study, double windUnits) {
    int years = study.years().size();
    // Net of the line's losses, 96, 90, 97 and 96 MW are firm, of 110, 220, 110 and 110.
    Map<String, Double> missed =
        Map.of(
            "cap",
            13_170.0,
            "floor",
            200 - 100 * windUnits,
            "margin",
            WEIGHT * (14 + 130 + 13 + 14));
    Schedule schedule =
        new Schedule(
            List.of(
                new Holding(1, 0, 0),
                new Holding(0, windUnits, 0, 0),
                new Holding(0, 0.5, 0, 2190)),
            repeated(years, blocks()),
            Collections.nCopies(years, 0.0),
            Map.of(
                CostComponent.CAPITAL,
                1e6 * windUnits,
                CostComponent.FUEL,
                WEIGHT * 286 * 20,
                CostComponent.TRANSMISSION,
                30_000 + WEIGHT * 200,
                CostComponent.DEMAND_RESPONSE,
                WEIGHT * 10 * 300,
                CostComponent.UNSERVED,
                WEIGHT * 14 * 1000,
                CostComponent.POLICY_SHORTFALL,
                5 * missed.get("cap") + 7 * missed.get("floor") + 3 * missed.get("margin")),
            null,
            List.of(),
            study.features(),
            List.of(30.0),
            Collections.nCopies(years, missed),
            List.of());
    return new Plan(
        Plan.Status.OPTIMAL,
        schedule,
        schedule.totalCostUsd() - 10,
        "paper",
        1,
        List.of(),
        List.of(),
        prices(years));
  }

  private static Prices prices(int years) {
    return new Prices(
        repeated(years, List.of(prices(Series.of(20, 1000)), prices(Series.of(20, 20)))),
        IntStream.range(0, years)
            .mapToObj(
                y ->
                    new Prices.OfYear(
                        0,
                        0,
                        Map.of(
                            "cap",
                            5.0,
                            "rate",
                            2.0,
                            "share",
                            4.0 + 2 * y,
                            "floor",
                            7.0,
                            "land",
                            11.0,
                            "margin",
                            26_280.0)))
            .toList());
  }

  private static <T> List<T> repeated(int years, List<T> blocks) {
    return Collections.nCopies(years, blocks).stream().flatMap(List::stream).toList();
  }

  private static Prices.OfBlock prices(Series east) {
    return new Prices.OfBlock(
        east, Map.of(), List.of(Series.of(10, 10), east), Map.of("margin", Series.of(3, 3)));
  }

  private static List<BlockSchedule> blocks() {
    ClusterSchedule filling =
        new ClusterSchedule(
            0,
            0,
            Map.of(Quantity.CHARGE_MW, Series.of(0, 2), Quantity.STORED_MWH, Series.of(0, 1)),
            0);
    ClusterSchedule emptying =
        new ClusterSchedule(
            0,
            0,
            Map.of(Quantity.OUTPUT_MW, Series.of(1, 0), Quantity.STORED_MWH, Series.of(2189, 2189)),
            2190);
    return List.of(
        block(
            List.of(output(62, 100), output(42, 86), filling),
            Series.of(40, 80),
            Series.of(0, 10),
            Series.of(0, 14)),
        block(
            List.of(output(62, 62), output(41, 42), emptying),
            Series.of(40, 40),
            Series.of(0, 0),
            Series.of(0, 0)));
  }

  private static ClusterSchedule output(double... mw) {
    return new ClusterSchedule(0, 0, Map.of(Quantity.OUTPUT_MW, Series.of(mw)));
  }

  private static BlockSchedule block(
      List<ClusterSchedule> clusters, Series flow, Series response, Series unserved) {
    Series none = Series.of(0, 0);
    return new BlockSchedule(
        clusters,
        unserved,
        Map.of(),
        List.of(
            new ZoneSchedule(none, List.of(none)), new ZoneSchedule(unserved, List.of(response))),
        List.of(new LineFlow(flow, none)));
  }
}
