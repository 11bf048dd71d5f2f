package org.headroom.api.input;

/**
 * The largest case that is read. Past a limit, the fault names it.
 *
 * @param fileBytes the size of one file, and of a workbook once unpacked
 * @param generators rows of the generators table
 * @param hours hours of all years together
 * @param nesting the depth of a scenario's JSON
 */
public record Limits(long fileBytes, int generators, int hours, int nesting) {
  public static final Limits DEFAULT = new Limits(128L << 20, 50_000, 500_000, 16);
}
