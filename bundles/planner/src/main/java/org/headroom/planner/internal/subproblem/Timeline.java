package org.headroom.planner.internal.subproblem;

import org.headroom.api.formulation.Part;
import org.headroom.api.formulation.Span;

/** The hour that each of a block's columns belongs to. */
public final class Timeline {
  /** The hour of a column that holds for the entire block. */
  static final int ALWAYS = -1;

  public final int hours;
  private final int[] hourOf;

  public Timeline(Part block) {
    hours = block.spans().stream().mapToInt(Span::count).max().orElse(1);
    hourOf = new int[block.program().columns()];
    for (Span span : block.spans()) {
      span.columns()
          .forEach(j -> hourOf[j] = span.count() == hours && hours > 1 ? j - span.first() : ALWAYS);
    }
  }

  int hourOf(int column) {
    return hourOf[column];
  }

  /** Whether a column is in the hours that begin with {@code from}. */
  public boolean within(int column, int from, int length) {
    return hourOf[column] != ALWAYS && Math.floorMod(hourOf[column] - from, hours) < length;
  }
}
