package org.headroom.results.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Case;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.CaseSource;
import org.headroom.api.model.Block;
import org.headroom.api.model.Series;
import org.headroom.api.model.Study;
import org.headroom.api.model.Year;
import org.headroom.api.plan.BlockSchedule;
import org.headroom.api.plan.ClusterSchedule;
import org.headroom.api.plan.CostComponent;
import org.headroom.api.plan.Holding;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.Plan;
import org.headroom.api.plan.Quantity;
import org.headroom.api.plan.Schedule;
import org.headroom.api.results.Result;
import org.headroom.clustering.internal.FleetClusterer;
import org.headroom.importer.folder.internal.FolderImporter;

/**
 * A plan of any size, worked out on paper. Two hours stand for 4,380 each. In the first, an engine
 * gives its entire size, and a third as much is shed at 300 $/MWh. In the second, the sun could
 * give that size, and half of it is curtailed. The engine costs 100 $/MWh, and emits 0.5 t/MWh.
 */
final class SizedPlan {
  private SizedPlan() {}

  static Result of(double mw) throws BadInputException {
    return of(mw, 1, false);
  }

  /** With a fuel that is paid for being burnt, and that takes CO2 out of the air. */
  static Result withCredits(double mw) throws BadInputException {
    return of(mw, -5, false);
  }

  /** With the same two hours again, as a block of weight 0. */
  static Result withStressBlock(double mw) throws BadInputException {
    return of(mw, 1, true);
  }

  private static Result of(double mw, double fuelFactor, boolean stress) throws BadInputException {
    CaseFiles files =
        CaseFiles.ofText(
            Map.of(
                "generators.csv",
                """
                name,fuel,profile,units,unit_mw,heat_rate_mmbtu_per_mwh,renewable
                engine,oil,,1,%s,10,
                sun,,sun,1,%s,,true
                """
                    .formatted(mw, mw),
                "fuels.csv",
                "fuel,price_usd_per_mmbtu,co2_t_per_mmbtu\noil,%s,%s\n"
                    .formatted(10 * fuelFactor, 0.05 * fuelFactor),
                "timeseries.csv",
                "demand_mw,sun\n%s,0\n%s,1\n".formatted(mw * 4 / 3, mw / 2),
                "scenario.json",
                "{\"system\": {\"unserved_usd_per_mwh\": 300}}"));
    Case input =
        new FolderImporter()
            .read(new CaseRequest(new CaseSource.Inline(files), List.of(), List.of()));
    Study study = new FleetClusterer().cluster(input);
    List<Block> blocks = new ArrayList<>(study.blocks());
    if (stress) {
      blocks.add(new Block(2, 0, blocks.get(0).demandMw(), blocks.get(0).profiles()));
    }
    Schedule schedule =
        new Schedule(
            List.of(new Holding(1, 0, 0), new Holding(1, 0, 0)),
            blocks.stream().map(block -> hours(mw)).toList(),
            List.of(0.0),
            Map.of(
                CostComponent.FUEL,
                438_000 * mw * fuelFactor,
                CostComponent.UNSERVED,
                438_000 * mw));
    Plan plan =
        new Plan(
            Plan.Status.OPTIMAL,
            schedule,
            schedule.totalCostUsd(),
            "paper",
            1,
            List.of(),
            List.of());
    return new Result(
        input.provenance(),
        new Study(study.scenario(), study.clusters(), List.of(new Year(1, blocks))),
        new Outcome.Planned(plan),
        null);
  }

  private static BlockSchedule hours(double mw) {
    Map<Quantity, Series> engine =
        Map.of(
            Quantity.OUTPUT_MW, Series.of(mw, 0),
            Quantity.UNITS_ON, Series.of(1, 0),
            Quantity.STARTS, Series.of(1, 0),
            Quantity.STOPS, Series.of(0, 1));
    return new BlockSchedule(
        List.of(
            new ClusterSchedule(0, 0, engine),
            new ClusterSchedule(0, 0, Map.of(Quantity.OUTPUT_MW, Series.of(0, mw / 2)))),
        Series.of(mw / 3, 0),
        Map.of());
  }
}
