package org.headroom.studies.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The warnings about a study's input, each given once. */
final class CaseWarnings {
  private static final int MOST_NAMES = 3;

  private CaseWarnings() {}

  /** One that holds at only some of the valid points begins with their names. */
  static List<String> of(List<Point> points) {
    Map<String, List<String>> pointsByWarning = new LinkedHashMap<>();
    for (Point point : points) {
      Cases.Loaded loaded = point.loaded();
      if (loaded != null) {
        for (String warning : loaded.provenance().warnings()) {
          pointsByWarning.computeIfAbsent(warning, first -> new ArrayList<>()).add(point.name());
        }
      }
    }
    long valid = points.stream().filter(point -> point.loaded() != null).count();
    return pointsByWarning.entrySet().stream()
        .map(
            each ->
                each.getValue().size() >= valid
                    ? each.getKey()
                    : listed(each.getValue()) + ": " + each.getKey())
        .toList();
  }

  private static String listed(List<String> names) {
    return names.size() <= MOST_NAMES
        ? String.join(", ", names)
        : String.join(", ", names.subList(0, MOST_NAMES))
            + " and "
            + (names.size() - MOST_NAMES)
            + " more";
  }
}
