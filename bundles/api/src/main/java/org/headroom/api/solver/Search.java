package org.headroom.api.solver;

/**
 * How to search a program for integer solutions. The search ends at whichever gap or limit comes
 * first.
 *
 * @param whole the columns that must be integer
 * @param nodeLimit a limit that, unlike one on time, gives the same answer on every machine
 * @param start a solution to begin from, or an empty array
 * @param lean a hint to spend nothing on expensive heuristics, since the start is good or only the
 *     bound is wanted
 */
@SuppressWarnings("ArrayRecordComponent") // Vectors go to the solver without copies.
public record Search(
    int[] whole,
    double relativeGap,
    double absoluteGap,
    int nodeLimit,
    double[] start,
    boolean lean) {
  /** A search with all of the solver's own heuristics. */
  public Search(
      int[] whole, double relativeGap, double absoluteGap, int nodeLimit, double[] start) {
    this(whole, relativeGap, absoluteGap, nodeLimit, start, false);
  }
}
