package org.headroom.api.report;

import java.util.List;

/** One case planned at every point of a grid of settings. */
public record Sweep(String caseName, List<Axis> axes, List<Point> points) {
  public Sweep {
    axes = List.copyOf(axes);
    points = List.copyOf(points);
  }

  /**
   * What is varied.
   *
   * @param key a scenario key such as {@code policy.rps}, or {@code scenario} for a list of files
   * @param values as the user wrote them, in that order
   */
  public record Axis(String key, List<String> values) {
    public Axis {
      values = List.copyOf(values);
    }
  }

  /**
   * One point of the grid.
   *
   * @param values one for each axis
   * @param entries one plan, or those of a comparison
   */
  public record Point(List<String> values, List<Entry> entries) {
    public Point {
      values = List.copyOf(values);
      entries = List.copyOf(entries);
    }
  }
}
