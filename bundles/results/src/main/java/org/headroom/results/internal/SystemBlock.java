package org.headroom.results.internal;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.headroom.api.model.Block;
import org.headroom.api.model.Grid;
import org.headroom.api.model.Reserve;
import org.headroom.api.model.ReserveRule;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Series;
import org.headroom.api.plan.BlockSchedule;
import org.headroom.api.plan.Prices;
import org.headroom.api.plan.Quantity;
import org.jspecify.annotations.Nullable;

/**
 * The entire system in one block.
 *
 * @param year from 1
 * @param zones one for a case without zones
 * @param contributed the columns of constraint families, by their headers
 */
record SystemBlock(
    int year,
    double probability,
    Block block,
    BlockSchedule schedule,
    List<ClusterBlock> clusters,
    List<ZoneBlock> zones,
    List<LineBlock> lines,
    Grid grid,
    Scenario scenario,
    Prices.@Nullable OfBlock prices,
    Map<String, Series> contributed,
    Precision precision) {

  ZoneBlock zone(@Nullable String name) {
    return zones.get(grid.indexOf(name));
  }

  double responseMwh() {
    return zones.stream().mapToDouble(ZoneBlock::responseMwh).sum();
  }

  double lineLossesMwh() {
    return lines.stream().mapToDouble(LineBlock::lossesMwh).sum();
  }

  /** The base of the RPS: what plant gives, less what storage and lines lose. */
  double netMwh() {
    return total(ClusterBlock::netMwh) - lineLossesMwh();
  }

  /** What counts towards the RPS. */
  double renewableMwh() {
    return total(ClusterBlock::renewableMwh) - lineLossesMwh();
  }

  double reserveShortfallMwh() {
    return schedule.shortfallMw().values().stream().mapToDouble(Series::sum).sum();
  }

  /** Available capacity less demand, in the tightest hour. Storage counts at its full power. */
  double leastSpareMw() {
    return IntStream.range(0, block.hours())
        .mapToDouble(
            hour -> total(cluster -> cluster.availableMw(hour)) - block.demandMw().at(hour))
        .min()
        .orElse(0);
  }

  /** The sum of a figure of the clusters. */
  double total(ToDoubleFunction<ClusterBlock> figure) {
    return clusters.stream().mapToDouble(figure).sum();
  }

  /** The clusters that have units. The others are left out of hourly results. */
  List<ClusterBlock> installed() {
    return clusters.stream().filter(cluster -> cluster.holding().installed() > 0).toList();
  }

  double requiredMw(Reserve product, int hour) {
    if (!scenario.reserves().enabled()
        || scenario.operations() == Scenario.Operations.MERIT_ORDER) {
      return 0;
    }
    ReserveRule rule = scenario.reserves().rule(product);
    double forWeather =
        total(
            cluster -> {
              ReserveRule.Shares shares = rule.sharesOf(cluster.unit().name());
              return cluster.unit().profile() == null
                  ? 0
                  : shares.capacityShare() * cluster.installedMw()
                      + shares.outputShare() * cluster.at(Quantity.OUTPUT_MW, hour);
            });
    double forDemand = rule.fixedMw() + rule.demandShare() * block.demandMw().at(hour);
    return precision.mw(Math.max(rule.floorMw(), forDemand + forWeather));
  }
}
