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
 * The cheapest blend of known ways to run each block that meets the limits.
 *
 * @param cost of all blocks, with what is paid for passing limits and earned for staying inside
 * @param prices what one more unit of each limit would save
 * @param excess how far the blend passes each limit
 * @param spare how far it stays inside each
 * @param weights of each block's ways
 */
@SuppressWarnings("ArrayRecordComponent")
record ConvexCombination(
    double cost, double[] prices, double[] excess, double[] spare, List<double[]> weights) {
  /**
   * The terms of a blend: spare units of a limit sell at {@code low}, and more are bought at {@code
   * high}.
   *
   * @param simplex whether a year's prices reach their highs only one at a time, as in a pass
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Market(double[] low, double[] high, boolean simplex) {}

  static ConvexCombination of(
      Backend backend, Model model, List<List<Dispatch>> ways, Market market) {
    Program mix = new Program(model, ways, market);
    if (model.limits().isEmpty()) {
      return mix.cheapest();
    }
    try (Lp lp = new Lp(backend, mix.draft.program())) {
      return mix.read(lp.solve());
    }
  }

  /** The blend as a linear program, in differences from each block's cheapest way. */
  static final class Program {
    final ProgramBuilder draft = new ProgramBuilder();

    private final List<List<Dispatch>> ways;
    private final int[] first;
    private final int[] cheapest;
    private final int[] bought;
    private final int[] sold;
    private final int[] rows;
    private final Map<Integer, Integer> surcharges = new HashMap<>();
    private double base;

    Program(Model model, List<List<Dispatch>> ways, Market market) {
      this.ways = ways;
      first = new int[ways.size()];
      cheapest = new int[ways.size()];
      bought = new int[model.limits().size()];
      sold = new int[bought.length];
      rows = new int[bought.length];
      for (int b = 0; b < first.length; b++) {
        addBlock(b);
      }
      for (int k = 0; k < rows.length; k++) {
        addLimit(model, k, market);
      }
    }

    int column(int block, int way) {
      return first[block] + way;
    }

    private void addBlock(int b) {
      List<Dispatch> own = ways.get(b);
      cheapest[b] = own.indexOf(Collections.min(own, Comparator.comparingDouble(Dispatch::cost)));
      double least = own.get(cheapest[b]).cost();
      base += least;
      for (int w = 0; w < own.size(); w++) {
        int column = draft.column(own.get(w).cost() - least, 0, 1);
        first[b] = column - w;
        draft.term(column, 1);
      }
      draft.row(1, 1);
    }

    private void addLimit(Model model, int k, Market market) {
      double room = model.limits().get(k).atMost();
      for (int b = 0; b < first.length; b++) {
        List<Part.Use> uses = model.blocks().get(b).uses();
        for (int u = 0; u < uses.size(); u++) {
          if (uses.get(u).limit() == k) {
            double usual = ways.get(b).get(cheapest[b]).use()[u];
            room -= usual;
            for (int w = 0; w < ways.get(b).size(); w++) {
              double change = ways.get(b).get(w).use()[u] - usual;
              draft.term(column(b, w), Math.abs(change) < 1e-8 ? 0 : change);
            }
          }
        }
      }
      bought[k] =
          draft.column(
              market.simplex() ? market.low()[k] : market.high()[k], 0, Double.POSITIVE_INFINITY);
      draft.term(bought[k], -1);
      sold[k] = draft.column(-market.low()[k], 0, Double.POSITIVE_INFINITY);
      draft.term(sold[k], 1);
      rows[k] = draft.row(room, room);
      if (market.simplex()) {
        // Prices span many orders of magnitude, so the row's two factors share them.
        double root = Math.sqrt(Math.max(1, market.high()[k] - market.low()[k]));
        draft.term(bought[k], (market.high()[k] - market.low()[k]) / root);
        draft.term(
            surcharges.computeIfAbsent(
                model.limits().get(k).year(), year -> draft.column(1, 0, Double.POSITIVE_INFINITY)),
            -1 / root);
        draft.row(Double.NEGATIVE_INFINITY, 0);
      }
    }

    private ConvexCombination cheapest() {
      return new ConvexCombination(
          base,
          new double[0],
          new double[0],
          new double[0],
          weights((b, w) -> w.equals(cheapest[b]) ? 1.0 : 0.0));
    }

    private List<double[]> weights(BiFunction<Integer, Integer, Double> weight) {
      return IntStream.range(0, first.length)
          .mapToObj(b -> Vectors.of(ways.get(b).size(), w -> weight.apply(b, w)))
          .toList();
    }

    private ConvexCombination read(Solution solution) {
      if (!solution.hasValues()) {
        throw new SolverException("A blend of schedules came out " + solution.status());
      }
      return new ConvexCombination(
          base + solution.objective(),
          Vectors.of(rows.length, k -> Math.max(0, -solution.duals()[rows[k]])),
          Lp.pick(solution.values(), bought),
          Lp.pick(solution.values(), sold),
          weights((b, w) -> Math.max(0, solution.values()[column(b, w)])));
    }
  }

  /** Each block's columns, from the ways that this is a blend of. */
  List<double[]> values(List<List<Dispatch>> ways) {
    List<double[]> blocks = new ArrayList<>();
    for (int b = 0; b < ways.size(); b++) {
      double[] own = weights.get(b);
      double total = Arrays.stream(own).sum();
      double[] values = new double[ways.get(b).get(0).values().length];
      for (int w = 0; w < own.length; w++) {
        double[] way = ways.get(b).get(w).values();
        for (int j = 0; own[w] > 0 && j < values.length; j++) {
          values[j] += own[w] / total * way[j];
        }
      }
      blocks.add(values);
    }
    return blocks;
  }

  /** Whether it keeps every limit that cannot be passed at a price. */
  boolean complies(Model model) {
    return IntStream.range(0, excess.length)
        .allMatch(k -> Double.isFinite(model.limits().get(k).excessCost()) || excess[k] <= 1e-7);
  }
}
