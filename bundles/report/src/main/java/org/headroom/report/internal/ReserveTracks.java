package org.headroom.report.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.headroom.api.input.BadInputException;
import org.headroom.api.model.Reserve;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Study;
import org.headroom.api.plan.BlockSchedule;
import org.headroom.api.plan.ClusterSchedule;
import org.headroom.api.plan.Quantity;
import org.headroom.api.plan.Schedule;
import org.headroom.tables.CsvLines;

/**
 * The two sides of each reserve rule, as the model has them. So secondary up needs only its
 * spinning share, and tertiary stands for itself and secondary up together.
 */
final class ReserveTracks {
  private ReserveTracks() {}

  static void add(Tracks tracks, Study study, Schedule schedule, Path folder) throws IOException {
    Scenario scenario = study.scenario();
    if (scenario.operations() == Scenario.Operations.MERIT_ORDER
        || !scenario.reserves().enabled()) {
      return;
    }
    readRequired(tracks, folder.resolve("system.csv"));
    double[] secondary = tracks.track(Measure.REQUIRED, Reserve.SECONDARY_UP.key());
    double[] tertiary = tracks.track(Measure.REQUIRED, Reserve.TERTIARY.key());
    for (int hour = 0; hour < secondary.length; hour++) {
      tertiary[hour] += secondary[hour];
      secondary[hour] *= 1 - scenario.reserves().offlineShare();
    }
    for (int b = 0; b < schedule.blocks().size(); b++) {
      BlockSchedule block = schedule.blocks().get(b);
      for (Reserve product : Reserve.values()) {
        tracks.add(Measure.SHORTFALL, product.key(), b, block.shortfallMw().get(product));
        for (Quantity held : holdings(product)) {
          for (ClusterSchedule cluster : block.clusters()) {
            tracks.add(Measure.HELD, product.key(), b, cluster.hourly().get(held));
          }
        }
      }
      tracks.add(
          Measure.SHORTFALL,
          Reserve.TERTIARY.key(),
          b,
          block.shortfallMw().get(Reserve.SECONDARY_UP));
    }
  }

  private static List<Quantity> holdings(Reserve product) {
    return product == Reserve.TERTIARY
        ? List.of(Quantity.SECONDARY_UP_MW, Quantity.held(product))
        : List.of(Quantity.held(product));
  }

  private static void readRequired(Tracks tracks, Path file) throws IOException {
    List<List<String>> rows = new ArrayList<>();
    try {
      CsvLines.read(
          file.toString(), Files.newBufferedReader(file), ',', line -> rows.add(line.cells()));
    } catch (BadInputException e) {
      throw new IOException(e);
    }
    for (Reserve product : Reserve.values()) {
      int column = rows.get(0).indexOf(product.key() + "_required_mw");
      double[] required = tracks.track(Measure.REQUIRED, product.key());
      for (int hour = 0; hour < required.length; hour++) {
        required[hour] = Double.parseDouble(rows.get(hour + 1).get(column));
      }
    }
  }
}
