package org.headroom.planner.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.api.solver.Solution;
import org.headroom.api.solver.SolverException;

/**
 * The cheapest convex combination of each block's known dispatches that meets the annual limits.
 * This is the restricted master problem of a Dantzig-Wolfe decomposition.
 *
 * @param cost of all blocks, plus the charge for excess and less the credit for slack
 * @param prices the limits' duals: what one more unit of each would save
 * @param excess how far the combination exceeds each limit
 * @param slack how far it stays below each limit
 * @param weights of each block's dispatches
 */
@SuppressWarnings("ArrayRecordComponent")
record ConvexCombination(
    double cost, double[] prices, double[] excess, double[] slack, List<double[]> weights) {
  /**
   * Bounds on the limits' duals. Each unit of slack is credited at {@code low}, and each unit of
   * excess is charged at {@code high}.
   *
   * @param simplex whether a year's prices lie in a simplex instead of a box, so that only one at a
   *     time can be at its upper bound, as in a pass
   */
  @SuppressWarnings("ArrayRecordComponent")
  record PriceRange(double[] low, double[] high, boolean simplex) {}

  static ConvexCombination of(
      Backend backend, Model model, List<List<Dispatch>> dispatches, PriceRange range) {
    Program program = new Program(model, dispatches, range);
    if (model.limits().isEmpty()) {
      return program.cheapest();
    }
    try (Lp lp = new Lp(backend, program.builder.program())) {
      return program.read(lp.solve());
    }
  }

  /** The linear program, written in differences from each block's cheapest dispatch. */
  static final class Program {
    final ProgramBuilder builder = new ProgramBuilder();

    private final List<List<Dispatch>> dispatches;
    private final int[] first;
    private final int[] cheapest;
    private final int[] excessColumns;
    private final int[] slackColumns;
    private final int[] rows;
    private final Map<Integer, Integer> surchargeColumns = new HashMap<>();
    private double base;

    Program(Model model, List<List<Dispatch>> dispatches, PriceRange range) {
      this.dispatches = dispatches;
      first = new int[dispatches.size()];
      cheapest = new int[dispatches.size()];
      excessColumns = new int[model.limits().size()];
      slackColumns = new int[excessColumns.length];
      rows = new int[excessColumns.length];
      for (int b = 0; b < first.length; b++) {
        addBlock(b);
      }
      for (int k = 0; k < rows.length; k++) {
        addLimit(model, k, range);
      }
    }

    int column(int block, int dispatch) {
      return first[block] + dispatch;
    }

    private void addBlock(int b) {
      List<Dispatch> own = dispatches.get(b);
      cheapest[b] = own.indexOf(Collections.min(own, Comparator.comparingDouble(Dispatch::cost)));
      double least = own.get(cheapest[b]).cost();
      base += least;
      for (int d = 0; d < own.size(); d++) {
        int column = builder.column(own.get(d).cost() - least, 0, 1);
        first[b] = column - d;
        builder.term(column, 1);
      }
      builder.row(1, 1);
    }

    private void addLimit(Model model, int k, PriceRange range) {
      double rightHandSide = model.limits().get(k).atMost();
      for (int b = 0; b < first.length; b++) {
        List<Part.Use> uses = model.blocks().get(b).uses();
        for (int u = 0; u < uses.size(); u++) {
          if (uses.get(u).limit() == k) {
            double baseUse = dispatches.get(b).get(cheapest[b]).use()[u];
            rightHandSide -= baseUse;
            for (int d = 0; d < dispatches.get(b).size(); d++) {
              double change = dispatches.get(b).get(d).use()[u] - baseUse;
              builder.term(column(b, d), Math.abs(change) < 1e-8 ? 0 : change);
            }
          }
        }
      }
      excessColumns[k] =
          builder.column(
              range.simplex() ? range.low()[k] : range.high()[k], 0, Double.POSITIVE_INFINITY);
      builder.term(excessColumns[k], -1);
      slackColumns[k] = builder.column(-range.low()[k], 0, Double.POSITIVE_INFINITY);
      builder.term(slackColumns[k], 1);
      rows[k] = builder.row(rightHandSide, rightHandSide);
      if (range.simplex()) {
        // Prices span many orders of magnitude, so the row's two factors share them.
        double root = Math.sqrt(Math.max(1, range.high()[k] - range.low()[k]));
        builder.term(excessColumns[k], (range.high()[k] - range.low()[k]) / root);
        builder.term(
            surchargeColumns.computeIfAbsent(
                model.limits().get(k).year(),
                year -> builder.column(1, 0, Double.POSITIVE_INFINITY)),
            -1 / root);
        builder.row(Double.NEGATIVE_INFINITY, 0);
      }
    }

    private ConvexCombination cheapest() {
      return new ConvexCombination(
          base,
          new double[0],
          new double[0],
          new double[0],
          weights((b, d) -> d.equals(cheapest[b]) ? 1.0 : 0.0));
    }

    private List<double[]> weights(BiFunction<Integer, Integer, Double> weight) {
      return IntStream.range(0, first.length)
          .mapToObj(b -> Vectors.of(dispatches.get(b).size(), d -> weight.apply(b, d)))
          .toList();
    }

    private ConvexCombination read(Solution solution) {
      if (!solution.hasValues()) {
        throw new SolverException(
            "The convex combination of dispatches ended as " + solution.status());
      }
      return new ConvexCombination(
          base + solution.objective(),
          Vectors.of(rows.length, k -> Math.max(0, -solution.duals()[rows[k]])),
          Lp.pick(solution.values(), excessColumns),
          Lp.pick(solution.values(), slackColumns),
          weights((b, d) -> Math.max(0, solution.values()[column(b, d)])));
    }
  }

  /** Each block's column values, given the dispatches that this combines. */
  List<double[]> values(List<List<Dispatch>> dispatches) {
    List<double[]> blocks = new ArrayList<>();
    for (int b = 0; b < dispatches.size(); b++) {
      double[] own = weights.get(b);
      double total = Arrays.stream(own).sum();
      double[] values = new double[dispatches.get(b).get(0).values().length];
      for (int d = 0; d < own.length; d++) {
        double[] dispatch = dispatches.get(b).get(d).values();
        for (int j = 0; own[d] > 0 && j < values.length; j++) {
          values[j] += own[d] / total * dispatch[j];
        }
      }
      blocks.add(values);
    }
    return blocks;
  }

  /** Whether it meets every limit that has no price for an excess. */
  boolean meetsHardLimits(Model model) {
    return IntStream.range(0, excess.length)
        .allMatch(k -> Double.isFinite(model.limits().get(k).excessCost()) || excess[k] <= 1e-7);
  }
}
