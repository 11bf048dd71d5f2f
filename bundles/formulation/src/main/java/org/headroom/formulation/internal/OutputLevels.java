package org.headroom.formulation.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The total outputs that committed units can give together. With k of a cluster's units on, that is
 * from k·m to k·s, so minimum outputs leave gaps. Other rules are ignored, so a gap is a proof.
 */
final class OutputLevels {
  /** Past this many ranges the highest are joined, which can only hide a gap. */
  private static final int MOST_RANGES = 64;

  private record Range(double low, double high) {}

  private List<Range> ranges = List.of(new Range(0, 0));

  OutputLevels(List<ClusterParameters> committed) {
    for (ClusterParameters plant : committed) {
      List<Range> own = of(plant);
      ranges =
          joined(
              ranges.stream()
                  .flatMap(
                      before ->
                          own.stream()
                              .map(
                                  more ->
                                      new Range(
                                          before.low() + more.low(), before.high() + more.high())))
                  .toList());
    }
  }

  private static List<Range> of(ClusterParameters plant) {
    double most = plant.mostUnits();
    if (!plant.integerCommitment()) {
      return List.of(new Range(0, most * plant.mw()));
    }
    return joined(
        IntStream.rangeClosed(0, (int) Math.min(most, MOST_RANGES))
            .mapToObj(k -> new Range(k * plant.minMw(), (k == MOST_RANGES ? most : k) * plant.mw()))
            .toList());
  }

  private static List<Range> joined(List<Range> all) {
    List<Range> apart = new ArrayList<>();
    for (Range next : all.stream().sorted(Comparator.comparingDouble(Range::low)).toList()) {
      int last = apart.size() - 1;
      if (last >= 0 && (next.low() <= apart.get(last).high() || apart.size() == MOST_RANGES)) {
        apart.set(
            last, new Range(apart.get(last).low(), Math.max(apart.get(last).high(), next.high())));
      } else {
        apart.add(next);
      }
    }
    return apart;
  }

  /** The levels on either side of a gap. */
  record Gap(double below, double above) {}

  /** The gap that holds all of this range of outputs, if one does. */
  Optional<Gap> gapAround(double low, double high) {
    return IntStream.range(1, ranges.size())
        .mapToObj(i -> new Gap(ranges.get(i - 1).high(), ranges.get(i).low()))
        .filter(gap -> gap.below() < low && high < gap.above())
        .findFirst();
  }
}
