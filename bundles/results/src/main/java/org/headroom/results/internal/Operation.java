package org.headroom.results.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.headroom.api.model.Block;
import org.headroom.api.model.Series;
import org.headroom.api.model.Study;
import org.headroom.api.model.Year;
import org.headroom.api.plan.BlockSchedule;
import org.headroom.api.plan.ClusterSchedule;
import org.headroom.api.plan.Contribution;
import org.headroom.api.plan.Plan;
import org.headroom.api.plan.Prices;
import org.headroom.api.plan.Quantity;
import org.headroom.api.plan.Schedule;
import org.jspecify.annotations.Nullable;

/**
 * A schedule beside its study. Hourly values are rounded as the files store them, so a result that
 * is read back gives the very same documents.
 */
record Operation(Study study, Schedule schedule, List<SystemBlock> blocks) {

  private static final double NEGLIGIBLE_SHARE = 1e-6;
  private static final Set<Quantity> COUNTS =
      Set.of(Quantity.UNITS_ON, Quantity.STARTS, Quantity.STOPS);

  static Operation of(Study study, Schedule schedule) {
    return of(study, schedule, null, block -> true);
  }

  static Operation of(Study study, Plan plan) {
    return of(study, plan, block -> true);
  }

  /** With only some of its blocks. */
  static Operation of(Study study, Plan plan, Predicate<Block> wanted) {
    return of(study, plan.schedule(), plan.prices(), wanted);
  }

  private static Operation of(
      Study study, Schedule schedule, @Nullable Prices prices, Predicate<Block> wanted) {
    Precision precision = Precision.of(study);
    List<SystemBlock> blocks = new ArrayList<>();
    int position = 0;
    for (int y = 0; y < study.years().size(); y++) {
      Year year = study.years().get(y);
      for (Block block : year.blocks()) {
        BlockSchedule given = schedule.blocks().get(position++);
        if (!wanted.test(block)) {
          continue;
        }
        List<ClusterBlock> clusters = new ArrayList<>();
        for (int g = 0; g < study.clusters().size(); g++) {
          ClusterSchedule own = given.clusters().get(g);
          clusters.add(
              new ClusterBlock(
                  study.clusters().get(g).merged(),
                  schedule.fleet().get(g),
                  block,
                  new ClusterSchedule(
                      own.unitsOut(), own.unitsBeginning(), rounded(own, precision)),
                  study.scenario(),
                  precision));
        }
        BlockSchedule system =
            new BlockSchedule(
                List.of(),
                rounded(given.unservedMw(), precision::mw),
                rounded(given.shortfallMw(), precision::mw));
        blocks.add(
            new SystemBlock(
                y + 1,
                year.probability(),
                block,
                system,
                clusters,
                study.scenario(),
                prices == null ? null : rounded(prices.blocks().get(position - 1)),
                contributed(schedule, position - 1, block.hours(), precision),
                precision));
      }
    }
    return new Operation(study, schedule, blocks);
  }

  private static Map<String, Series> contributed(
      Schedule schedule, int position, int hours, Precision precision) {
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

  private static Prices.OfBlock rounded(Prices.OfBlock prices) {
    return new Prices.OfBlock(
        rounded(prices.energyUsdPerMwh(), Precision::number),
        rounded(prices.reservesUsdPerMwh(), Precision::number));
  }

  private static Map<Quantity, Series> rounded(ClusterSchedule own, Precision precision) {
    Map<Quantity, Series> result = new HashMap<>();
    own.hourly()
        .forEach(
            (quantity, series) ->
                result.put(
                    quantity,
                    rounded(
                        series, COUNTS.contains(quantity) ? Precision::number : precision::mw)));
    return result;
  }

  private static Series rounded(Series series, DoubleUnaryOperator round) {
    return Series.of(series.length(), hour -> round.applyAsDouble(series.at(hour)));
  }

  private static <K> Map<K, Series> rounded(Map<K, Series> all, DoubleUnaryOperator round) {
    Map<K, Series> result = new HashMap<>();
    all.forEach((key, series) -> result.put(key, rounded(series, round)));
    return result;
  }

  /**
   * Whether a year's lack of energy is more than the rounding of integer units leaves in any plan.
   */
  boolean matters(int year, double mwh) {
    return mwh
        > NEGLIGIBLE_SHARE
            * inYear(
                year,
                block -> Arrays.stream(block.block().demandMw().toArray()).map(Math::abs).sum());
  }

  int years() {
    return study.years().size();
  }

  List<SystemBlock> year(int year) {
    return blocks.stream().filter(block -> block.year() == year).toList();
  }

  /** A year's total of a figure of its blocks. */
  double inYear(int year, ToDoubleFunction<SystemBlock> figure) {
    return year(year).stream()
        .mapToDouble(block -> block.block().weight() * figure.applyAsDouble(block))
        .sum();
  }

  /** The probability-weighted mean of the years' totals. */
  double annual(ToDoubleFunction<SystemBlock> figure) {
    return blocks.stream()
        .mapToDouble(
            block -> block.probability() * block.block().weight() * figure.applyAsDouble(block))
        .sum();
  }
}
