package org.headroom.api.formulation;

/**
 * What a row stands for, from which an exported model makes the row's name. Numbers count from 1,
 * and 0 means that the row has no such thing.
 *
 * @param rule the constraint, such as {@code min_up}, or the name of a contributed family
 * @param subject what it applies to, such as a cluster's name: empty for the entire system
 * @param year the weather year of a row that holds for a year
 * @param block the {@linkplain org.headroom.api.model.Block#number number} of the block that a row
 *     of the fleet's program is for. A block's own rows need not state it.
 * @param period the first year of the pathway's period that a row of the fleet's program is for
 */
public record RowLabel(String rule, String subject, int year, int block, int hour, int period) {

  /** A row that is for no period. */
  public RowLabel(String rule, String subject, int year, int block, int hour) {
    this(rule, subject, year, block, hour, 0);
  }

  public RowLabel inPeriod(int firstYear) {
    return new RowLabel(rule, subject, year, block, hour, firstYear);
  }
}
