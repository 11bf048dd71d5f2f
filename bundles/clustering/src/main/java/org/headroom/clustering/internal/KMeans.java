package org.headroom.clustering.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Trait;

/**
 * Splits rows by full-load heat rate and by size, each in standard deviations, with rows weighted
 * by capacity. It uses no chance, so neither a rerun nor the order of the rows changes the parts.
 */
final class KMeans {
  private static final int MOST_ROUNDS = 100;

  private record Point(double heat, double size) {
    double squaredDistanceTo(Point other) {
      return Math.pow(heat - other.heat, 2) + Math.pow(size - other.size, 2);
    }
  }

  private record Member(Generator row, Point point) {}

  private KMeans() {}

  /** At most k parts, the most efficient first. Equal rows are never parted. */
  static List<List<Generator>> split(List<Generator> rows, int k) {
    if (k == 1 || rows.size() == 1) {
      return List.of(rows);
    }
    double heatScale = deviation(rows, KMeans::heatRate);
    double sizeScale = deviation(rows, Generator::unitMw);
    List<Member> members =
        rows.stream()
            .sorted(
                Comparator.comparingDouble(KMeans::heatRate)
                    .thenComparingDouble(Generator::unitMw)
                    .thenComparing(Generator::name))
            .map(
                row ->
                    new Member(row, new Point(heatRate(row) / heatScale, row.unitMw() / sizeScale)))
            .toList();
    List<Point> centres = seeds(members, k);
    List<List<Member>> parts = List.of();
    for (int round = 0; round < MOST_ROUNDS; round++) {
      List<List<Member>> next = assign(members, centres);
      if (next.equals(parts)) {
        break;
      }
      parts = next;
      centres = parts.stream().map(KMeans::centre).toList();
    }
    return parts.stream()
        .sorted(Comparator.comparingDouble(part -> centre(part).heat()))
        .map(part -> part.stream().map(Member::row).toList())
        .toList();
  }

  /** At full load, in MMBtu/MWh. */
  static double heatRate(Generator row) {
    return row.get(Trait.HEAT_RATE_MMBTU_PER_MWH)
        + row.get(Trait.NO_LOAD_FUEL_MMBTU_PER_HOUR) / row.unitMw();
  }

  private static double deviation(List<Generator> rows, ToDoubleFunction<Generator> value) {
    double mean = Merger.mean(rows, value, row -> 1);
    double deviation =
        Math.sqrt(Merger.mean(rows, row -> Math.pow(value.applyAsDouble(row) - mean, 2), row -> 1));
    return deviation > 1e-9 * mean ? deviation : 1;
  }

  /** The most efficient row, then each time the one farthest from all taken so far. */
  private static List<Point> seeds(List<Member> members, int k) {
    List<Point> seeds = new ArrayList<>();
    double[] distance = new double[members.size()];
    Arrays.fill(distance, Double.MAX_VALUE);
    int farthest = 0;
    while (seeds.size() < k && distance[farthest] > 0) {
      Point seed = members.get(farthest).point();
      seeds.add(seed);
      farthest = 0;
      for (int i = 0; i < distance.length; i++) {
        distance[i] = Math.min(distance[i], members.get(i).point().squaredDistanceTo(seed));
        farthest = distance[i] > distance[farthest] ? i : farthest;
      }
    }
    return seeds;
  }

  private static List<List<Member>> assign(List<Member> members, List<Point> centres) {
    Map<Point, List<Member>> parts = new LinkedHashMap<>();
    for (Member member : members) {
      Point nearest =
          Collections.min(centres, Comparator.comparingDouble(member.point()::squaredDistanceTo));
      parts.computeIfAbsent(nearest, centre -> new ArrayList<>()).add(member);
    }
    return List.copyOf(parts.values());
  }

  private static Point centre(List<Member> part) {
    ToDoubleFunction<Member> capacity =
        member -> member.row().existingUnits() * member.row().unitMw();
    return new Point(
        Merger.mean(part, member -> member.point().heat(), capacity),
        Merger.mean(part, member -> member.point().size(), capacity));
  }
}
