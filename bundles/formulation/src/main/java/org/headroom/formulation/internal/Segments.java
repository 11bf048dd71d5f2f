package org.headroom.formulation.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.headroom.api.model.Block;

/**
 * A block's hours merged into a few runs of consecutive hours, for a coarse model that has storage.
 * It is Ward's clustering, of neighbours only.
 */
final class Segments {
  private static final int COUNT = 28;

  /** The hours of highest net load size the fleet, so an error in them counts this much more. */
  private static final double PEAK_WEIGHT = 30;

  /** That weight falls off within about this share of the block's range of net load. */
  private static final double PEAK_SHARE = 0.125;

  /** Consecutive hours, the means of their features, and the weight of the hardest of them. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Segment(int from, int hours, double[] means, double weight) {
    Segment with(Segment next) {
      double share = (double) next.hours / (hours + next.hours);
      double[] merged = new double[means.length];
      Arrays.setAll(merged, f -> means[f] + share * (next.means[f] - means[f]));
      return new Segment(from, hours + next.hours, merged, Math.max(weight, next.weight));
    }

    /** What merging adds to the weighted sum of squared errors. */
    double error(Segment next) {
      double distance = 0;
      for (int f = 0; f < means.length; f++) {
        distance += (means[f] - next.means[f]) * (means[f] - next.means[f]);
      }
      return Math.max(weight, next.weight) * distance / (1.0 / hours + 1.0 / next.hours);
    }
  }

  private Segments() {}

  static TimeSteps of(Block block) {
    List<Segment> segments = hours(block);
    while (segments.size() > COUNT) {
      int first =
          IntStream.range(0, segments.size() - 1)
              .boxed()
              .min(Comparator.comparingDouble(i -> segments.get(i).error(segments.get(i + 1))))
              .orElseThrow();
      segments.set(first, segments.get(first).with(segments.remove(first + 1)));
    }
    return TimeSteps.means(
        block,
        segments.stream()
            .map(each -> IntStream.range(each.from, each.from + each.hours).boxed().toList())
            .toList(),
        TimeSteps.Kind.SEGMENTS);
  }

  /**
   * A segment for each hour. Its features are the profiles, and the net load if plant of the size
   * of the peak were spread evenly over them.
   */
  private static List<Segment> hours(Block block) {
    double peakMw =
        Math.max(1e-9, Arrays.stream(block.demandMw().toArray()).map(Math::abs).max().orElse(0));
    int profiles = Math.max(1, block.profiles().size());
    IntFunction<DoubleStream> shares =
        t -> block.profiles().values().stream().mapToDouble(profile -> profile.at(t));
    double[] netLoad = new double[block.hours()];
    Arrays.setAll(netLoad, t -> block.demandMw().at(t) / peakMw - shares.apply(t).sum() / profiles);
    DoubleSummaryStatistics range = Arrays.stream(netLoad).summaryStatistics();
    double reach = Math.max(1e-9, PEAK_SHARE * (range.getMax() - range.getMin()));
    List<Segment> hours = new ArrayList<>();
    for (int t = 0; t < netLoad.length; t++) {
      double[] features =
          DoubleStream.concat(
                  DoubleStream.of(2 * netLoad[t]),
                  shares.apply(t).map(share -> share / Math.sqrt(profiles)))
              .toArray();
      hours.add(
          new Segment(
              t, 1, features, 1 + PEAK_WEIGHT * Math.exp((netLoad[t] - range.getMax()) / reach)));
    }
    return hours;
  }
}
