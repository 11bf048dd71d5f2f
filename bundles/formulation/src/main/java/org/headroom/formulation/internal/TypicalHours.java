package org.headroom.formulation.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.model.Block;
import org.headroom.api.model.Series;

/** A block's hours reduced to a few weighted ones, for the coarse model. */
final class TypicalHours {
  private static final int GROUPS = 10;

  /** How much of the peak a profile is taken to supply, when looking for the hardest hours. */
  private static final double[] PENETRATIONS = {0, 0.5};

  private final Block block;
  private final List<Series> features = new ArrayList<>();

  private TypicalHours(Block block, double peakMw) {
    this.block = block;
    features.add(Series.of(block.hours(), t -> block.demandMw().at(t) / Math.max(peakMw, 1e-9)));
    block
        .profiles()
        .values()
        .forEach(
            profile ->
                features.add(
                    Series.of(block.hours(), t -> profile.at(t) / (1 + block.profiles().size()))));
  }

  static TimeSteps of(Block block) {
    return new TypicalHours(
            block, Arrays.stream(block.demandMw().toArray()).map(Math::abs).max().orElse(0))
        .hours();
  }

  private TimeSteps hours() {
    List<Integer> rest = new ArrayList<>(IntStream.range(0, block.hours()).boxed().toList());
    List<List<Integer>> groups = new ArrayList<>();
    // The hardest hours size the fleet, so they stand alone.
    for (int i = 0; i < PENETRATIONS.length && rest.size() > 1; i++) {
      double penetration = PENETRATIONS[i];
      Integer hardest =
          Collections.max(rest, Comparator.comparingDouble(t -> netLoad(t, penetration)));
      rest.remove(hardest);
      groups.add(List.of(hardest));
    }
    groups.add(rest);
    while (groups.size() < Math.min(GROUPS + PENETRATIONS.length, block.hours())) {
      List<Integer> widest =
          groups.stream()
              .filter(group -> group.size() > 1)
              .max(Comparator.comparingDouble(group -> spread(widest(group), group)))
              .orElseThrow();
      List<Integer> sorted =
          widest.stream().sorted(Comparator.comparingDouble(widest(widest)::at)).toList();
      groups.remove(widest);
      groups.add(sorted.subList(0, sorted.size() / 2));
      groups.add(sorted.subList(sorted.size() / 2, sorted.size()));
    }
    return TimeSteps.means(block, groups, TimeSteps.Kind.TYPICAL);
  }

  private double netLoad(int hour, double penetration) {
    return features.get(0).at(hour)
        - 2
            * penetration
            * features.stream().skip(1).mapToDouble(feature -> feature.at(hour)).sum();
  }

  private Series widest(List<Integer> group) {
    return Collections.max(features, Comparator.comparingDouble(feature -> spread(feature, group)));
  }

  private static double spread(Series feature, List<Integer> group) {
    double mean = TimeSteps.mean(feature, group);
    return group.stream().mapToDouble(t -> (feature.at(t) - mean) * (feature.at(t) - mean)).sum();
  }
}
