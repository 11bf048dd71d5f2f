package org.headroom.planner.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.headroom.api.formulation.Limit;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Span;
import org.jspecify.annotations.Nullable;

/**
 * The content of a checkpoint. A fleet, prices and bases are safe starting points for any study. A
 * cut is reused only for a block whose program is identical, as its fingerprint shows.
 *
 * @param fleet the fleet's values, by their span's name and its occurrence among spans of that name
 * @param prices by the limit's name, year and level
 */
record CheckpointData(
    Map<String, double[]> fleet, Map<String, Double> prices, List<CheckpointData.OfBlock> blocks) {
  /** Prefixes the keys of the coarse model's fleet and prices. It is part of the stored format. */
  private static final String COARSE_PREFIX = "sketch: ";

  /** This many changed blocks are warm-started first, to see whether the old bases help. */
  private static final int SAMPLE_SIZE = 4;

  /** One block's warm start and cuts. */
  record OfBlock(String fingerprint, BlockSolver.WarmStart warmStart, List<Cut> cuts) {}

  static CheckpointData of(Benders benders, double[] point, @Nullable StartingPoint coarse) {
    Model model = benders.model;
    Map<String, double[]> fleet = new LinkedHashMap<>(bySpan(model, "", point));
    Map<String, Double> prices = new LinkedHashMap<>();
    for (int k = 0; k < model.limits().size(); k++) {
      prices.put(key(model.limits().get(k)), benders.prices.centre()[k]);
    }
    if (coarse != null) {
      fleet.putAll(bySpan(model, COARSE_PREFIX, coarse.fleet()));
      for (int k = 0; k < model.limits().size(); k++) {
        prices.put(COARSE_PREFIX + name(model.limits().get(k)), coarse.prices()[k]);
      }
    }
    Map<Integer, List<Cut>> cuts =
        benders.master.reusableCuts().stream().collect(Collectors.groupingBy(Cut::block));
    return new CheckpointData(
        fleet,
        prices,
        benders.blocks.stream()
            .map(
                block ->
                    new OfBlock(
                        block.fingerprint(),
                        block.warmStart(),
                        cuts.getOrDefault(block.index, List.of())))
            .toList());
  }

  private static Map<String, Span> keyed(Model model) {
    Map<String, Span> spans = new LinkedHashMap<>();
    Map<String, Integer> occurrences = new HashMap<>();
    model
        .fleet()
        .spans()
        .forEach(
            span ->
                spans.put(
                    span.name() + " " + occurrences.merge(span.name(), 1, Integer::sum), span));
    return spans;
  }

  private static Map<String, double[]> bySpan(Model model, String prefix, double[] point) {
    Map<String, double[]> values = new LinkedHashMap<>();
    keyed(model)
        .forEach(
            (key, span) ->
                values.put(
                    prefix + key,
                    Arrays.copyOfRange(point, span.first(), span.first() + span.count())));
    return values;
  }

  private static String name(Limit limit) {
    return limit.budget().name() + " " + limit.year();
  }

  private static String key(Limit limit) {
    return name(limit) + (limit.atMost() == 0 ? "" : " " + limit.atMost());
  }

  /** The old fleet in this model's columns, unless the model has clusters that it lacks. */
  Optional<double[]> fleet(Model model) {
    return point(model, "");
  }

  /** The solution of the old study's coarse model, likewise. */
  Optional<StartingPoint> coarseSolution(Model model) {
    double[] known =
        model.limits().stream()
            .mapToDouble(limit -> prices.getOrDefault(COARSE_PREFIX + name(limit), 0.0))
            .toArray();
    return point(model, COARSE_PREFIX).map(point -> new StartingPoint(point, known));
  }

  private Optional<double[]> point(Model model, String prefix) {
    double[] point = new double[model.fleet().program().columns()];
    for (Map.Entry<String, Span> entry : keyed(model).entrySet()) {
      double[] values = fleet.get(prefix + entry.getKey());
      Span span = entry.getValue();
      if (values != null && values.length == span.count()) {
        System.arraycopy(values, 0, point, span.first(), values.length);
      } else if (span.size() > 0) {
        return Optional.empty();
      }
    }
    return Optional.of(point);
  }

  /**
   * Restores the bases, and the cuts that are still valid. Returns the old fleet as the starting
   * point only if no block and no limit has changed. Otherwise the coarse model's solution is
   * nearer to the new optimum.
   */
  Optional<StartingPoint> restore(Benders benders) {
    Map<String, OfBlock> same = new HashMap<>();
    blocks.forEach(block -> same.put(block.fingerprint(), block));
    List<BlockSolver> changed = new ArrayList<>();
    for (BlockSolver block : benders.blocks) {
      OfBlock known = same.get(block.fingerprint());
      if (known != null) {
        block.restore(known.warmStart());
        benders.master.add(
            known.cuts().stream()
                .map(
                    cut ->
                        new Cut(
                            block.index, cut.weight(), cut.prices(), cut.constant(), cut.slopes()))
                .toList());
      } else {
        changed.add(block);
      }
    }
    if (!changed.isEmpty()) {
      if (blocks.size() == benders.blocks.size()) {
        adapt(benders, changed);
      }
      return Optional.empty();
    }
    Model model = benders.model;
    if (!model.limits().stream().allMatch(limit -> prices.containsKey(key(limit)))) {
      return Optional.empty();
    }
    double[] known =
        model.limits().stream()
            .mapToDouble(limit -> prices.getOrDefault(key(limit), 0.0))
            .toArray();
    return fleet(model)
        .flatMap(point -> StartingPoint.nearest(benders, point))
        .map(nearest -> new StartingPoint(nearest, known));
  }

  /** After a large change, such as other weather, an old basis is worse than none. */
  private void adapt(Benders benders, List<BlockSolver> changed) {
    int every = Math.max(1, changed.size() / SAMPLE_SIZE);
    Map<Boolean, List<BlockSolver>> sampled =
        changed.stream()
            .collect(
                Collectors.partitioningBy(block -> changed.indexOf(block) % every == every / 2));
    Function<BlockSolver, Boolean> adapting =
        block -> block.adapt(blocks.get(block.index).warmStart());
    benders.step("model", "restoring bases");
    List<Boolean> helped = benders.backend.map(requireNonNull(sampled.get(true)), adapting);
    if (2 * Collections.frequency(helped, true) > helped.size()) {
      benders.backend.map(requireNonNull(sampled.get(false)), adapting);
    }
  }
}
