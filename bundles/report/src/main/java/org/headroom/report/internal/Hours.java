package org.headroom.report.internal;

import java.util.List;

/**
 * A plan's hourly tracks, as a page carries them.
 *
 * @param data each track in turn, over every hour: integer steps, as differences from the hour
 *     before, in zigzag varints; then deflated, in Base64
 */
record Hours(List<Span> blocks, List<Track> tracks, String data) {
  /**
   * One block.
   *
   * @param year from 1
   * @param weight the hours of a mean year that each of its hours stands for
   */
  record Span(int number, int year, int hours, double weight) {}

  /**
   * One track.
   *
   * @param of a technology, a line, a reserve product's key, or empty for the system
   * @param zone its position among the plan's zones, or -1 for all together
   * @param step what its values are rounded to
   */
  record Track(Measure measure, String of, int zone, double step) {}
}
