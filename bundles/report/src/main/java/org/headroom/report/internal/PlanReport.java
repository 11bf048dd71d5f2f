package org.headroom.report.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.Plan;
import org.headroom.api.plan.Prices;
import org.headroom.api.plan.Schedule;
import org.headroom.api.results.Publisher;
import org.headroom.api.results.Result;
import org.headroom.storage.PeriodEntry;
import org.headroom.storage.PlanFile;
import org.headroom.storage.ResultFolder;
import org.osgi.service.component.annotations.Component;

/** Adds {@code report.html} to every result folder. */
@Component
public final class PlanReport implements Publisher {

  @Override
  public void publish(Result result, Path folder) throws IOException {
    Study study = result.study();
    PlantGroups groups = PlantGroups.of(study);
    Hours hours = null;
    List<Page.Outages> outages = List.of();
    GridDetails grid = null;
    if (result.outcome() instanceof Outcome.Planned planned) {
      Plan plan = planned.plan();
      Tracks tracks = DispatchTracks.ofGrid(study, plan.schedule(), groups);
      ReserveTracks.add(tracks, study, plan.schedule(), folder);
      Prices prices = plan.prices();
      if (prices != null) {
        tracks.addPrices(prices);
      }
      boolean zoned = !study.grid().zones().isEmpty();
      hours = Packer.pack(tracks, zoned ? Packer.MOST_BYTES_WITH_ZONES : Packer.MOST_BYTES);
      outages = outages(study, plan.schedule(), groups);
      grid = GridDetails.of(study, plan.schedule());
    }
    PlanFile file = PlanFile.read(folder);
    PageUnits units = PageUnits.of(List.of(file.plan()));
    Html.write(
        new Page.OfPlan(
            units, PlanJson.grouped(file, groups), hours, outages, history(result), grid),
        folder);
  }

  @Override
  public void publishPathway(Result result, Path folder) throws IOException {
    PlanFile file = PlanFile.read(folder);
    PlantGroups groups = PlantGroups.of(result.study());
    List<Page.Period> periods = new ArrayList<>();
    for (PeriodEntry period : file.plan().periods()) {
      Path own = folder.resolve(ResultFolder.periodName(period.year()));
      periods.add(
          new Page.Period(Html.link(folder, own), PlanJson.ofPeriod(PlanFile.read(own), groups)));
    }
    Html.write(
        new Page.OfPathway(
            PageUnits.of(List.of(file.plan())),
            PlanJson.grouped(file, groups),
            periods,
            history(result)),
        folder);
  }

  private static List<Page.Step> history(Result result) {
    return result.outcome() instanceof Outcome.Planned planned
        ? planned.plan().history().stream()
            .map(at -> new Page.Step(at.seconds(), at.bestCostUsd(), at.lowerBoundUsd()))
            .toList()
        : List.of();
  }

  private static List<Page.Outages> outages(Study study, Schedule schedule, PlantGroups groups) {
    int blocks = schedule.blocks().size();
    Map<String, double[]> outMw = new LinkedHashMap<>();
    for (int g = 0; g < study.clusters().size(); g++) {
      Generator unit = study.clusters().get(g).merged();
      for (int b = 0; b < blocks; b++) {
        double units = schedule.blocks().get(b).clusters().get(g).out();
        if (units > 0) {
          outMw.computeIfAbsent(groups.row(unit), row -> new double[blocks])[b] +=
              units * unit.unitMw();
        }
      }
    }
    return outMw.entrySet().stream()
        .map(row -> new Page.Outages(row.getKey(), Arrays.stream(row.getValue()).boxed().toList()))
        .toList();
  }
}
