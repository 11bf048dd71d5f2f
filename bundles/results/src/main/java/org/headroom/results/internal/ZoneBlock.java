package org.headroom.results.internal;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.headroom.api.model.Series;
import org.headroom.api.plan.ZoneSchedule;
import org.jspecify.annotations.Nullable;

/**
 * One zone in one block. Hours count from 0.
 *
 * @param name empty for the one zone of a case without zones
 * @param clusters those that lie in it
 * @param lines those that end in it
 */
record ZoneBlock(
    String name,
    Series demandMw,
    ZoneSchedule schedule,
    List<ClusterBlock> clusters,
    List<LineBlock> lines,
    @Nullable Series priceUsdPerMwh,
    Precision precision) {
  double total(ToDoubleFunction<ClusterBlock> figure) {
    return clusters.stream().mapToDouble(figure).sum();
  }

  double netImportsMw(int hour) {
    return lines.stream().mapToDouble(line -> line.netImportMw(name, hour)).sum();
  }

  double netImportsMwh() {
    return IntStream.range(0, demandMw.length()).mapToDouble(this::netImportsMw).sum();
  }

  double unservedMwh() {
    return schedule.unservedMw().sum();
  }

  double responseMwh() {
    return schedule.responseMw().stream().mapToDouble(Series::sum).sum();
  }

  /** Its half of the losses of its lines. */
  double lineLossesMwh() {
    return lines.stream().mapToDouble(LineBlock::lossesMwh).sum() / 2;
  }

  double storageLossesMwh() {
    return total(cluster -> cluster.isStorageWithoutInflow() ? -cluster.netMwh() : 0);
  }

  /** What these MW are worth over the block at its prices, in a plan that has prices. */
  double valued(IntToDoubleFunction mw) {
    return Earnings.valued(requireNonNull(priceUsdPerMwh), mw);
  }
}
