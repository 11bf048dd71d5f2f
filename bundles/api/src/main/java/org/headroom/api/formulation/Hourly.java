package org.headroom.api.formulation;

import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** An expression for each hour of a block. A block wraps onto itself, and so do these hours. */
public final class Hourly {
  private final int hours;
  private final IntFunction<Expression> byHour;

  /** The function is asked only for hours from 0 to {@code hours − 1}. */
  public Hourly(int hours, IntFunction<Expression> byHour) {
    this.hours = hours;
    this.byHour = byHour;
  }

  /** Hours count from 0, and hour −1 is the block's last. */
  public Expression at(int hour) {
    return byHour.apply(Math.floorMod(hour, hours));
  }

  /** The sum over the {@code window} hours that end with {@code hour}. */
  public Expression sumOverLast(int window, int hour) {
    return Expression.sum(IntStream.range(0, window).mapToObj(back -> at(hour - back)).toList());
  }
}
