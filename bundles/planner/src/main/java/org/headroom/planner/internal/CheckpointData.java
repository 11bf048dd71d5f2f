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
 * The content of a checkpoint. A fleet, prices and bases are safe starts for any study. A cut is
 * kept only for a block whose program is the same to the last bit, as its fingerprint shows.
 *
 * @param fleet the fleet's values, by the name and turn of their span
 * @param prices by the limit's name, year and level
 */
record CheckpointData(
    Map<String, double[]> fleet, Map<String, Double> prices, List<CheckpointData.OfBlock> blocks) {
  /** Starts the keys under which a sketch's fleet and prices are kept beside the real ones. */
  private static final String SKETCH = "sketch: ";

  /** Changed blocks are first taken up for this many, to see whether their old bases help. */
  private static final int SAMPLE = 4;

  /** What was learnt about one block. */
  record OfBlock(String fingerprint, BlockSolver.Position position, List<Cut> cuts) {}

  static CheckpointData of(Benders benders, double[] point, @Nullable Start sketch) {
    Model model = benders.model;
    Map<String, double[]> fleet = new LinkedHashMap<>(bySpan(model, "", point));
    Map<String, Double> prices = new LinkedHashMap<>();
    for (int k = 0; k < model.limits().size(); k++) {
      prices.put(key(model.limits().get(k)), benders.prices.centre()[k]);
    }
    if (sketch != null) {
      fleet.putAll(bySpan(model, SKETCH, sketch.fleet()));
      for (int k = 0; k < model.limits().size(); k++) {
        prices.put(SKETCH + name(model.limits().get(k)), sketch.prices()[k]);
      }
    }
    Map<Integer, List<Cut>> cuts =
        benders.master.portableCuts().stream().collect(Collectors.groupingBy(Cut::block));
    return new CheckpointData(
        fleet,
        prices,
        benders.blocks.stream()
            .map(
                block ->
                    new OfBlock(
                        block.fingerprint(),
                        block.position(),
                        cuts.getOrDefault(block.index, List.of())))
            .toList());
  }

  private static Map<String, Span> keyed(Model model) {
    Map<String, Span> spans = new LinkedHashMap<>();
    Map<String, Integer> turns = new HashMap<>();
    model
        .fleet()
        .spans()
        .forEach(
            span -> spans.put(span.name() + " " + turns.merge(span.name(), 1, Integer::sum), span));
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

  /** Where the old study's sketch ended, likewise. */
  Optional<Start> sketch(Model model) {
    double[] known =
        model.limits().stream()
            .mapToDouble(limit -> prices.getOrDefault(SKETCH + name(limit), 0.0))
            .toArray();
    return point(model, SKETCH).map(point -> new Start(point, known));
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
   * Hands over the bases, and the cuts that still hold. The old fleet is the start only if every
   * block and every limit is as it was: otherwise a sketch lands nearer the new answer than the old
   * one is.
   */
  Optional<Start> restore(Benders benders) {
    Map<String, OfBlock> same = new HashMap<>();
    blocks.forEach(block -> same.put(block.fingerprint(), block));
    List<BlockSolver> changed = new ArrayList<>();
    for (BlockSolver block : benders.blocks) {
      OfBlock known = same.get(block.fingerprint());
      if (known != null) {
        block.takeUp(known.position());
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
        .flatMap(point -> Start.nearest(benders, point))
        .map(nearest -> new Start(nearest, known));
  }

  /** After a large change, such as other weather, an old basis is worse than none. */
  private void adapt(Benders benders, List<BlockSolver> changed) {
    int every = Math.max(1, changed.size() / SAMPLE);
    Map<Boolean, List<BlockSolver>> sampled =
        changed.stream()
            .collect(
                Collectors.partitioningBy(block -> changed.indexOf(block) % every == every / 2));
    Function<BlockSolver, Boolean> adapting =
        block -> block.adapt(blocks.get(block.index).position());
    benders.step("model", "taking up old bases");
    List<Boolean> helped = benders.backend.map(requireNonNull(sampled.get(true)), adapting);
    if (2 * Collections.frequency(helped, true) > helped.size()) {
      benders.backend.map(requireNonNull(sampled.get(false)), adapting);
    }
  }
}
