package org.headroom.planner.internal.master;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Model;
import org.headroom.planner.internal.lp.Backend;
import org.headroom.planner.internal.lp.Vectors;
import org.headroom.planner.internal.subproblem.Dispatch;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest convex combination of some iterates that meets the limits. They solve one linear
 * program, so any such combination does too. Among iterates that have the same fleet, each block
 * gets weights of its own.
 */
public final class Blend {
  public static final Blend NONE =
      new Blend(List.of(), new double[0][], null, Double.POSITIVE_INFINITY);

  /** Iterates that have no weight are kept while they are among this many of the latest. */
  private static final int LATEST = 10;

  private final List<Iterate> iterates;

  /** By iterate and block. The fleet's weight follows the last block's. */
  private final double[][] weights;

  private final @Nullable Iterate combined;
  private final double cost;

  private Blend(
      List<Iterate> iterates, double[][] weights, @Nullable Iterate combined, double cost) {
    this.iterates = iterates;
    this.weights = weights;
    this.combined = combined;
    this.cost = cost;
  }

  /** With the charges for any excess. It is infinite until a combination meets every hard limit. */
  public double cost() {
    return cost;
  }

  /** The combination, without its blocks' columns. */
  public Optional<Iterate> iterate() {
    return Optional.ofNullable(combined);
  }

  /** Each block's columns. */
  public List<double[]> values() {
    return IntStream.range(0, iterates.get(0).blocks().size())
        .mapToObj(b -> combine(iterates, weights, b, each -> each.blocks().get(b).values()))
        .toList();
  }

  /** The fleets that it combines, that of most weight first. */
  public List<double[]> fleets() {
    int fleet = iterates.get(0).blocks().size();
    return IntStream.range(0, iterates.size())
        .filter(i -> weights[i][fleet] > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -weights[i][fleet]))
        .map(i -> iterates.get(i).fleet())
        .toList();
  }

  /** The blend of these iterates and one more. One that uses forbidden slack is left out. */
  public Blend with(Iterate next, Backend backend, Model model) {
    if (next.forbidden() > 0) {
      return this;
    }
    List<Iterate> all = new ArrayList<>();
    for (int i = 0; i < iterates.size(); i++) {
      if (i >= iterates.size() - LATEST || Arrays.stream(weights[i]).anyMatch(w -> w > 0)) {
        all.add(iterates.get(i));
      }
    }
    all.add(next);
    return new BlendProgram(model, all)
        .weights(backend)
        .map(weights -> of(model, all, weights))
        .orElseGet(() -> new Blend(all, new double[all.size()][0], null, Double.POSITIVE_INFINITY));
  }

  private static Blend of(Model model, List<Iterate> iterates, double[][] weights) {
    int blocks = model.blocks().size();
    List<Dispatch> dispatches =
        IntStream.range(0, blocks)
            .mapToObj(
                b ->
                    new Dispatch(
                        combine(
                            iterates, weights, b, at -> new double[] {at.blocks().get(b).cost()})[
                            0],
                        combine(iterates, weights, b, at -> at.blocks().get(b).use()),
                        0,
                        new double[0]))
            .toList();
    Iterate combined =
        Iterate.sum(model, combine(iterates, weights, blocks, Iterate::fleet), dispatches);
    double cost = combined.cost();
    for (int k = 0; k < model.limits().size(); k++) {
      double price = model.limits().get(k).excessCost();
      double excess = combined.excess()[k];
      cost += excess > (Double.isFinite(price) ? 0 : 10 * Dispatch.ROUND_OFF) ? excess * price : 0;
    }
    return new Blend(iterates, weights, Double.isFinite(cost) ? combined : null, cost);
  }

  private static double[] combine(
      List<Iterate> iterates, double[][] weights, int part, Function<Iterate, double[]> values) {
    double[] sum = new double[values.apply(iterates.get(0)).length];
    for (int i = 0; i < weights.length; i++) {
      Vectors.addTo(sum, weights[i][part], values.apply(iterates.get(i)));
    }
    return sum;
  }
}
