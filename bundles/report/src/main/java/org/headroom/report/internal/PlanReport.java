package org.headroom.report.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.Plan;
import org.headroom.api.plan.Prices;
import org.headroom.api.plan.Schedule;
import org.headroom.api.results.Publisher;
import org.headroom.api.results.Result;
import org.headroom.storage.PlanFile;
import org.osgi.service.component.annotations.Component;

/** Adds {@code report.html} to every result folder. */
@Component
public final class PlanReport implements Publisher {
  @Override
  public void publish(Result result, Path folder) throws IOException {
    Hours hours = null;
    List<Page.Outages> outages = List.of();
    List<Page.Step> history = List.of();
    if (result.outcome() instanceof Outcome.Planned planned) {
      Plan plan = planned.plan();
      Tracks tracks = new Tracks(result.study());
      tracks.addDispatch(plan.schedule());
      ReserveTracks.add(tracks, result.study(), plan.schedule(), folder);
      Prices prices = plan.prices();
      if (prices != null) {
        tracks.addPrices(prices);
      }
      hours = Packer.pack(tracks, Packer.MOST_BYTES);
      outages = outages(result.study(), plan.schedule());
      history =
          plan.history().stream()
              .map(at -> new Page.Step(at.seconds(), at.bestCostUsd(), at.lowerBoundUsd()))
              .toList();
    }
    PlanFile file = PlanFile.read(folder);
    Html.write(
        new Page.OfPlan(PageUnits.of(List.of(file.plan())), file.json(), hours, outages, history),
        folder);
  }

  private static List<Page.Outages> outages(Study study, Schedule schedule) {
    List<Page.Outages> outages = new ArrayList<>();
    for (int g = 0; g < study.clusters().size(); g++) {
      int[] out = new int[schedule.blocks().size()];
      boolean any = false;
      for (int b = 0; b < out.length; b++) {
        out[b] = schedule.blocks().get(b).clusters().get(g).unitsOut();
        any |= out[b] > 0;
      }
      if (any) {
        Generator unit = study.clusters().get(g).merged();
        outages.add(
            new Page.Outages(unit.name(), unit.unitMw(), Arrays.stream(out).boxed().toList()));
      }
    }
    return outages;
  }
}
