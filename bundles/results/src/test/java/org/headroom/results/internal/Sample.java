package org.headroom.results.internal;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Case;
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
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.Plan;
import org.headroom.api.plan.Progress;
import org.headroom.api.plan.Quantity;
import org.headroom.api.plan.Schedule;
import org.headroom.api.results.Result;
import org.headroom.clustering.internal.FleetClusterer;
import org.headroom.importer.folder.internal.FolderImporter;

/** A three-hour plan, worked out on paper, whose generators have awkward names. */
final class Sample {
  static final String GAS = "=1+1";
  static final String WIND = "<script>, \"x\";=2";

  private Sample() {}

  static Result result(String... settings) throws BadInputException {
    return shedding(0, settings);
  }

  /** The plan with so many MW of the second hour's 160 MW of gas left unserved. */
  static Result shedding(double mw, String... settings) throws BadInputException {
    CaseFiles files =
        CaseFiles.ofText(
            Map.of(
                "generators.csv",
                """
                name,fuel,profile,units,max_new_units,unit_mw,heat_rate_mmbtu_per_mwh,capital_usd_per_kw,renewable
                =1+1,gas,,2,0,100,10,,
                "<script>, ""x"";=2",,wind,0,5,50,,300,true
                """,
                "fuels.csv",
                "fuel,price_usd_per_mmbtu,co2_t_per_mmbtu\ngas,2,0.05\n",
                "timeseries.csv",
                "demand_mw,wind\n100,0.5\n200,0.4\n50,1\n",
                "scenario.json",
                "{\"system\": {\"wacc\": 0}}"));
    Case input =
        new FolderImporter()
            .read(new CaseRequest(new CaseSource.Inline(files), List.of(), List.of(settings)));
    Study study = new FleetClusterer().cluster(input);
    ClusterSchedule gas =
        new ClusterSchedule(
            0,
            0,
            Map.of(
                Quantity.OUTPUT_MW, Series.of(50, 160 - mw, 0),
                Quantity.UNITS_ON, Series.of(1, 2, 0),
                Quantity.STARTS, Series.of(1, 1, 0),
                Quantity.STOPS, Series.of(0, 0, 2)));
    ClusterSchedule wind =
        new ClusterSchedule(0, 0, Map.of(Quantity.OUTPUT_MW, Series.of(50, 40, 50)));
    double lacking = study.scenario().reserves().rule(Reserve.PRIMARY_UP).fixedMw();
    BlockSchedule block =
        new BlockSchedule(
            List.of(gas, wind),
            Series.of(0, mw, 0),
            Map.of(Reserve.PRIMARY_UP, Series.of(lacking, lacking, lacking)));
    Schedule schedule =
        new Schedule(
            List.of(new Holding(2, 0, 0), new Holding(0, 2, 0)),
            Collections.nCopies(study.years().size(), block),
            Collections.nCopies(study.years().size(), 0.0),
            Map.of(
                CostComponent.CAPITAL,
                1e6,
                CostComponent.FUEL,
                2920 * (210 - mw) * 20,
                CostComponent.UNSERVED,
                2920 * mw * 50_000),
            null,
            List.of(),
            study.features());
    Plan plan =
        new Plan(
            Plan.Status.OPTIMAL,
            schedule,
            schedule.totalCostUsd() - 100,
            "paper",
            1.5,
            List.of(),
            List.of(new Progress(1, "bound", "", null, 5.0)));
    return new Result(input.provenance(), study, new Outcome.Planned(plan), null);
  }
}
