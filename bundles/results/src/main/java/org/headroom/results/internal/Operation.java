package org.headroom.results.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.headroom.api.model.Block;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Plan;
import org.headroom.api.plan.Prices;
import org.headroom.api.plan.Schedule;
import org.jspecify.annotations.Nullable;

/**
 * A schedule beside its study. Hourly values are rounded as the files store them, so a result that
 * is read back gives the very same documents.
 */
record Operation(Study study, Schedule schedule, List<SystemBlock> blocks) {

  private static final double NEGLIGIBLE_SHARE = 1e-6;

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
    ScheduleRounding rounding = new ScheduleRounding(study, schedule, prices);
    List<SystemBlock> blocks = new ArrayList<>();
    int position = 0;
    for (int y = 0; y < study.years().size(); y++) {
      for (Block block : study.years().get(y).blocks()) {
        if (wanted.test(block)) {
          blocks.add(rounding.block(y + 1, block, position));
        }
        position++;
      }
    }
    return new Operation(study, schedule, blocks);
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

  /** The probability-weighted mean of a figure of the years, which count from 1. */
  double expected(IntToDoubleFunction ofYear) {
    return IntStream.rangeClosed(1, years())
        .mapToDouble(year -> study.years().get(year - 1).probability() * ofYear.applyAsDouble(year))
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
