package org.headroom.planner.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.api.solver.Solution;

/**
 * The cheapest convex combination of entire solutions that meets the limits. They solve one linear
 * program, so any such combination does too.
 */
final class PlanBlend {

  /** Solutions that have no weight are kept while they are among this many of the latest. */
  private static final int LATEST = 12;

  /** An excess that is below the solvers' tolerance. */
  private static final double NEGLIGIBLE = 1e-7;

  /**
   * A fleet with a dispatch of each block.
   *
   * @param cost without any charge for an excess
   * @param excess for each limit, negative where it has slack
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Point(double[] fleet, List<Dispatch> blocks, double cost, double[] excess) {

    static Point of(Model model, double[] fleet, List<Dispatch> blocks) {
      double cost = model.fleet().offset() + Vectors.dot(model.fleet().program().cost(), fleet);
      double[] excess = model.limits().stream().mapToDouble(limit -> -limit.atMost()).toArray();
      for (int b = 0; b < blocks.size(); b++) {
        cost += blocks.get(b).cost();
        List<Part.Use> uses = model.blocks().get(b).uses();
        for (int u = 0; u < uses.size(); u++) {
          excess[uses.get(u).limit()] += blocks.get(b).use()[u];
        }
      }
      return new Point(fleet, blocks, cost, excess);
    }

    /** Its forbidden slack, where that is more than round-off. */
    double forbidden() {
      return blocks.stream()
          .mapToDouble(Dispatch::forbidden)
          .filter(slack -> slack > NEGLIGIBLE)
          .sum();
    }
  }

  private final Backend backend;
  private final Model model;
  private final double[] margins;
  private List<Point> points = new ArrayList<>();
  private double[] weights = new double[0];
  private double cost = Double.POSITIVE_INFINITY;

  /** Each limit is tightened by its margin. */
  PlanBlend(Backend backend, Model model, double[] margins) {
    this.margins = margins;
    this.backend = backend;
    this.model = model;
  }

  /** Infinite until some combination meets every hard limit. */
  double cost() {
    return cost;
  }

  void add(Point point) {
    if (point.forbidden() > 0) {
      return;
    }
    List<Point> old = points;
    points =
        new ArrayList<>(
            IntStream.range(0, old.size())
                .filter(i -> weights[i] > 0 || i >= old.size() - LATEST)
                .mapToObj(old::get)
                .toList());
    points.add(point);
    combine();
  }

  private void combine() {
    double base = points.stream().mapToDouble(Point::cost).min().orElseThrow();
    ProgramBuilder builder = new ProgramBuilder();
    points.forEach(point -> builder.term(builder.column(point.cost() - base, 0, 1), 1));
    builder.row(1, 1);
    for (int k = 0; k < model.limits().size(); k++) {
      for (int i = 0; i < points.size(); i++) {
        double excess = points.get(i).excess()[k] + margins[k];
        builder.term(i, Math.abs(excess) < NEGLIGIBLE / 10 ? 0 : excess);
      }
      double price = model.limits().get(k).excessCost();
      if (Double.isFinite(price)) {
        builder.term(builder.column(price, 0, Double.POSITIVE_INFINITY), -1);
      }
      builder.row(Double.NEGATIVE_INFINITY, 0);
    }
    try (Lp lp = new Lp(backend, builder.program())) {
      Solution solution = lp.solve();
      if (!solution.hasValues()) {
        weights = new double[points.size()];
        cost = Double.POSITIVE_INFINITY;
        return;
      }
      double[] values = solution.values();
      double total =
          IntStream.range(0, points.size()).mapToDouble(i -> Math.max(0, values[i])).sum();
      weights = Vectors.of(points.size(), i -> Math.max(0, values[i]) / total);
    }
    cost = mean(Point::cost);
    for (int k = 0; k < model.limits().size(); k++) {
      int limit = k;
      double excess = mean(point -> point.excess()[limit]) + margins[k];
      double price = model.limits().get(k).excessCost();
      cost += excess > (Double.isFinite(price) ? 0 : 10 * NEGLIGIBLE) ? excess * price : 0;
    }
  }

  private double mean(ToDoubleFunction<Point> value) {
    return IntStream.range(0, weights.length)
        .mapToDouble(i -> weights[i] * value.applyAsDouble(points.get(i)))
        .sum();
  }

  boolean isOnePoint() {
    return Arrays.stream(weights).filter(weight -> weight > 0).count() == 1;
  }

  /** The fleet of the point with the most weight. */
  double[] mainFleet() {
    return points
        .get(
            IntStream.range(0, weights.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> weights[i]))
                .orElseThrow())
        .fleet();
  }

  double[] fleet() {
    return combined(Point::fleet);
  }

  /** The combination, for the stages that round it. */
  Iterate iterate() {
    double[] fleet = fleet();
    List<double[]> values = blocks();
    return new Iterate(
        fleet,
        model.fleet().offset() + Vectors.dot(model.fleet().program().cost(), fleet),
        IntStream.range(0, values.size())
            .mapToObj(
                b ->
                    List.of(
                        Blocks.dispatch(
                                model.blocks().get(b),
                                model.blocks().get(b).program().cost(),
                                values.get(b))
                            .withoutValues()))
            .toList());
  }

  /** Each block's columns. */
  List<double[]> blocks() {
    return IntStream.range(0, model.blocks().size())
        .mapToObj(b -> combined(point -> point.blocks().get(b).values()))
        .toList();
  }

  private double[] combined(Function<Point, double[]> part) {
    double[] sum = new double[part.apply(points.get(0)).length];
    for (int i = 0; i < weights.length; i++) {
      Vectors.addTo(sum, weights[i], part.apply(points.get(i)));
    }
    return sum;
  }
}
