package org.headroom.results.internal;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.headroom.api.model.Block;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Grid;
import org.headroom.api.model.Series;
import org.headroom.api.model.Study;
import org.headroom.api.plan.BlockSchedule;
import org.headroom.api.plan.ClusterSchedule;
import org.headroom.api.plan.Contribution;
import org.headroom.api.plan.LineFlow;
import org.headroom.api.plan.Prices;
import org.headroom.api.plan.Quantity;
import org.headroom.api.plan.Schedule;
import org.headroom.api.plan.ZoneSchedule;
import org.jspecify.annotations.Nullable;

/** Sets a schedule's blocks beside their study, with every value rounded as the files store it. */
final class ScheduleRounding {
  private static final Set<Quantity> COUNTS =
      Set.of(Quantity.UNITS_ON, Quantity.STARTS, Quantity.STOPS);

  private final Study study;
  private final Grid grid;
  private final Schedule schedule;
  private final @Nullable Prices prices;
  private final Precision precision;

  ScheduleRounding(Study study, Schedule schedule, @Nullable Prices prices) {
    this.study = study;
    this.schedule = schedule;
    this.prices = prices;
    grid = study.grid();
    precision = Precision.of(study);
  }

  /**
   * One block.
   *
   * @param year from 1
   * @param position among all the study's blocks, from 0
   */
  SystemBlock block(int year, Block block, int position) {
    BlockSchedule given = schedule.blocks().get(position);
    Prices.OfBlock priced = prices == null ? null : rounded(prices.blocks().get(position));
    List<ClusterBlock> clusters =
        IntStream.range(0, study.clusters().size())
            .mapToObj(g -> cluster(g, block, given.clusters().get(g)))
            .toList();
    List<LineBlock> lines =
        IntStream.range(0, grid.lines().size())
            .mapToObj(l -> line(l, given.flows().get(l)))
            .toList();
    List<ZoneBlock> zones = new ArrayList<>();
    for (int z = 0; z < grid.zoneCount(); z++) {
      String name = Objects.requireNonNullElse(grid.zoneName(z), "");
      ZoneSchedule own = given.zones().get(z);
      zones.add(
          new ZoneBlock(
              name,
              block.demandMw(z),
              new ZoneSchedule(
                  mw(own.unservedMw()), own.responseMw().stream().map(this::mw).toList()),
              clusters.stream()
                  .filter(run -> name.isEmpty() || name.equals(run.unit().grid().zone()))
                  .toList(),
              lines.stream().filter(line -> line.touches(name)).toList(),
              priced == null ? null : priced.energyUsdPerMwh(z),
              precision));
    }
    return new SystemBlock(
        year,
        study.years().get(year - 1).probability(),
        block,
        new BlockSchedule(
            List.of(), mw(given.unservedMw()), rounded(given.shortfallMw(), precision::mw)),
        clusters,
        zones,
        lines,
        grid,
        study.scenario(),
        priced,
        contributed(position, block.hours()),
        precision);
  }

  private ClusterBlock cluster(int g, Block block, ClusterSchedule given) {
    Cluster cluster = study.clusters().get(g);
    // A cluster with no units has no rows, so a solver's round-off there must not reach the totals.
    ClusterSchedule own =
        schedule.fleet().get(g).installed() > 0 ? given : new ClusterSchedule(0, 0, Map.of());
    DoubleUnaryOperator count = precision.counts(cluster.merged());
    Map<Quantity, Series> hourly = new EnumMap<>(Quantity.class);
    own.hourly()
        .forEach(
            (quantity, series) ->
                hourly.put(
                    quantity, COUNTS.contains(quantity) ? rounded(series, count) : mw(series)));
    return new ClusterBlock(
        cluster,
        schedule.fleet().get(g),
        block,
        new ClusterSchedule(
            count.applyAsDouble(own.out()),
            count.applyAsDouble(own.beginning()),
            hourly,
            precision.mw(own.startMwh())),
        study.scenario(),
        precision);
  }

  private LineBlock line(int l, LineFlow flow) {
    return new LineBlock(
        grid.lines().get(l),
        schedule.newLineMw().get(l),
        new LineFlow(mw(flow.forwardMw()), mw(flow.backwardMw())),
        precision);
  }

  private Map<String, Series> contributed(int position, int hours) {
    Map<String, Series> columns = new LinkedHashMap<>();
    for (Contribution family : schedule.contributions()) {
      for (String column : family.columns()) {
        columns.put(
            family.family().id().resultColumn(column),
            Series.of(hours, hour -> precision.mw(family.at(column, position, hour))));
      }
    }
    return columns;
  }

  private Series mw(Series series) {
    return rounded(series, precision::mw);
  }

  private static Prices.OfBlock rounded(Prices.OfBlock prices) {
    return new Prices.OfBlock(
        rounded(prices.energyUsdPerMwh(), Precision::number),
        rounded(prices.reservesUsdPerMwh(), Precision::number),
        prices.zoneUsdPerMwh().stream().map(zone -> rounded(zone, Precision::number)).toList(),
        rounded(prices.marginUsdPerMwh(), Precision::number));
  }

  private static Series rounded(Series series, DoubleUnaryOperator round) {
    return Series.of(series.length(), hour -> round.applyAsDouble(series.at(hour)));
  }

  private static <K> Map<K, Series> rounded(Map<K, Series> all, DoubleUnaryOperator round) {
    Map<K, Series> result = new HashMap<>();
    all.forEach((key, series) -> result.put(key, rounded(series, round)));
    return result;
  }
}
