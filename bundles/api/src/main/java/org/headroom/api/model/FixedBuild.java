package org.headroom.api.model;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A fleet that is given and not chosen. Whatever it does not name is not built. In a period of a
 * pathway it gives all that is new and alive then.
 *
 * @param units new units by cluster name; a negative number retires units
 * @param storageMwh by cluster name, the entire energy capacity of a store that has more than its
 *     {@code storage_hours}
 * @param linesMw new capacity by line name
 */
public record FixedBuild(
    Map<String, Double> units, Map<String, Double> storageMwh, Map<String, Double> linesMw) {

  public FixedBuild {
    units = Collections.unmodifiableMap(new TreeMap<>(units));
    storageMwh = Collections.unmodifiableMap(new TreeMap<>(storageMwh));
    linesMw = Collections.unmodifiableMap(new TreeMap<>(linesMw));
  }

  static @Nullable FixedBuild ofUnits(@Nullable Map<String, Integer> build) {
    if (build == null) {
      return null;
    }
    Map<String, Double> units = new TreeMap<>();
    build.forEach((name, count) -> units.put(name, count.doubleValue()));
    return new FixedBuild(units, Map.of(), Map.of());
  }
}
