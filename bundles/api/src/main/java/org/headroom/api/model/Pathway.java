package org.headroom.api.model;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Several periods that share one fleet. They are in order, and each begins as the one before ends.
 *
 * @param <T> what a period holds: a case before clustering, or a study after it. Every period has
 *     the same rows, clusters, zones and lines, in the same order.
 */
public record Pathway<T>(double discountRate, Foresight foresight, List<Period<T>> periods) {

  /** Whether the periods are planned together, or each in turn on what the last one left. */
  public enum Foresight {
    PERFECT,
    MYOPIC
  }

  /** One modelled year, which stands for {@code years} calendar years from {@code year} on. */
  public record Period<T>(int year, int years, T content) {}

  public Pathway {
    periods = List.copyOf(periods);
  }

  /**
   * What a dollar a year throughout a period is worth in the pathway's first year. Periods count
   * from 0.
   */
  public double presentValueFactor(int period) {
    int offset = periods.get(period).year() - periods.get(0).year();
    return IntStream.range(offset, offset + periods.get(period).years())
        .mapToDouble(year -> Math.pow(1 + discountRate, -year))
        .sum();
  }

  /** What each period holds, in order. */
  public List<T> contents() {
    return periods.stream().map(Period::content).toList();
  }

  /** The same periods with other contents. */
  public <U> Pathway<U> map(Function<T, U> change) {
    return new Pathway<>(
        discountRate,
        foresight,
        periods.stream()
            .map(
                period ->
                    new Period<>(period.year(), period.years(), change.apply(period.content())))
            .toList());
  }
}
