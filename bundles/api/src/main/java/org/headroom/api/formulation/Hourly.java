package org.headroom.api.formulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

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
    List<Expression> parts = new ArrayList<>(window);
    for (int back = 0; back < window; back++) {
      parts.add(at(hour - back));
    }
    return Expression.sum(parts);
  }
}
