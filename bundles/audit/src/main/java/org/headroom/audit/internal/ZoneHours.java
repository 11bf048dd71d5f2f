package org.headroom.audit.internal;

import java.util.List;
import org.headroom.api.model.Block;
import org.headroom.api.model.Grid;
import org.headroom.api.model.Series;
import org.headroom.api.model.TransmissionLine;
import org.headroom.api.plan.BlockSchedule;
import org.headroom.api.plan.LineFlow;
import org.headroom.api.plan.ZoneSchedule;
import org.jspecify.annotations.Nullable;

/** One zone in one block: its demand, what it goes without, and what its lines bring. */
final class ZoneHours {
  private final @Nullable String name;
  private final Series demandMw;
  private final ZoneSchedule schedule;
  private final List<ClusterHours> runs;
  private final double[] netImportMw;
  private double lineLossMwh;

  ZoneHours(Grid grid, int zone, Block block, BlockSchedule week, List<ClusterHours> allRuns) {
    name = grid.zoneName(zone);
    demandMw = block.demandMw(zone);
    schedule = week.zones().get(zone);
    runs =
        allRuns.stream()
            .filter(run -> name == null || name.equals(run.plant().unit().grid().zone()))
            .toList();
    netImportMw = new double[block.hours()];
    for (int l = 0; l < grid.lines().size(); l++) {
      TransmissionLine line = grid.lines().get(l);
      LineFlow flow = week.flows().get(l);
      if (line.to().equals(name)) {
        addLine(line, flow.forwardMw(), flow.backwardMw());
      }
      if (line.from().equals(name)) {
        addLine(line, flow.backwardMw(), flow.forwardMw());
      }
    }
  }

  /** The receiver gets (1 − λ/2)·F, and the sender gives (1 + λ/2)·F. */
  private void addLine(TransmissionLine line, Series inward, Series outward) {
    double half = line.lossShare() / 2;
    for (int t = 0; t < netImportMw.length; t++) {
      netImportMw[t] += (1 - half) * inward.at(t) - (1 + half) * outward.at(t);
    }
    lineLossMwh += half * (inward.sum() + outward.sum());
  }

  /** Null in a case without zones. */
  @Nullable String name() {
    return name;
  }

  Series demandMw() {
    return demandMw;
  }

  ZoneSchedule schedule() {
    return schedule;
  }

  /** The clusters that lie in it. */
  List<ClusterHours> runs() {
    return runs;
  }

  /** After losses. */
  double netImportMw(int hour) {
    return netImportMw[hour];
  }

  /** Its half of the losses of each of its lines, over the block. */
  double lineLossMwh() {
    return lineLossMwh;
  }

  /** Σ (C − P) of its storage that has no inflow, over the block. */
  double storageLossMwh() {
    return runs.stream()
        .filter(run -> run.plant().isStorageWithoutInflow())
        .mapToDouble(run -> -run.netOutputMwh())
        .sum();
  }

  /** Demand less response and unserved energy, over the block. */
  double servedMwh() {
    return demandMw.sum()
        - schedule.unservedMw().sum()
        - schedule.responseMw().stream().mapToDouble(Series::sum).sum();
  }
}
