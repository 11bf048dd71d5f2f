package org.headroom.api.formulation;

import java.util.stream.IntStream;

/**
 * A group of variables: consecutive columns of one meaning, in time order.
 *
 * @param size how much a step of 1 in such a column matters, in the model's own unit of power
 */
public record Span(String name, int first, int count, Role role, double size) {
  /** What a planner must do about the columns. */
  public enum Role {
    CONTINUOUS,
    /** Integer. */
    WHOLE,
    /** Integer, and part of the maintenance calendar. */
    CALENDAR,
    /**
     * A slack that is 0 in any plan. The program leaves it free, for a planner to price or to
     * close.
     */
    FORBIDDEN,
    /**
     * Continuous, and a decision about the fleet: divisible units, a line, energy capacity, or a
     * shortfall of capacity.
     */
    DIVISIBLE,
    /** Continuous: a seasonal store's level between two blocks. */
    LEVEL
  }

  public IntStream columns() {
    return IntStream.range(first, first + count);
  }
}
