package org.headroom.planner.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.api.plan.Prices;

/**
 * The cheapest dispatch of a plan's commitment, and its duals. The annual limits couple the blocks,
 * so this is column generation with box-step stabilisation. It ends when the best convex
 * combination of dispatches costs no more than the Lagrangian bound.
 */
final class Pricing {
  private static final int MAX_ROUNDS = 60;

  /** The share of the cost by which the dispatch may miss the cheapest. */
  private static final double ACCURACY = 1e-8;

  private final Backend backend;
  private final Model model;
  private final IncumbentAndBound incumbent;
  private final double[] fleet;
  private final List<Integer> indices;
  private final List<Redispatch> blocks;
  private final List<List<Dispatch>> dispatches = new ArrayList<>();
  private final ConvexCombination.PriceRange fullRange;
  private double lagrangianBound = Double.NEGATIVE_INFINITY;
  private double[] bestPrices = new double[0];
  private List<double[]> bestDuals = List.of();

  /** Starts from the incumbent. */
  Pricing(Backend backend, Model model, IncumbentAndBound incumbent) {
    this.backend = backend;
    this.model = model;
    this.incumbent = incumbent;
    fleet = incumbent.bestFleet();
    List<double[]> values = incumbent.bestBlocks();
    indices = IntStream.range(0, values.size()).boxed().toList();
    blocks = backend.map(indices, b -> new Redispatch(backend, model, b, fleet, values.get(b)));
    for (int b : indices) {
      Part part = model.blocks().get(b);
      dispatches.add(
          new ArrayList<>(List.of(Blocks.dispatch(part, part.program().cost(), values.get(b)))));
    }
    fullRange = new PriceSearch(model).fullRange();
  }

  /**
   * Offers that dispatch as the incumbent, and returns its prices if they converge. {@code guess}
   * estimates each limit's price.
   */
  Optional<Prices> solve(double[] guess) {
    double[] used = new double[guess.length];
    indices.forEach(b -> addUses(b, dispatches.get(b).get(0), used));
    double planned = ConvexCombination.of(backend, model, dispatches, fullRange).cost();
    double tolerance = ACCURACY * Math.max(1, Math.abs(planned));
    double[] prices =
        Vectors.of(
            guess.length,
            k ->
                used[k] < model.limits().get(k).atMost() - 1e-6
                    ? 0
                    : Math.min(guess[k], fullRange.high()[k]));
    double[] radius =
        Vectors.of(guess.length, k -> Math.max(1, PriceSearch.RELATIVE_STEP * guess[k]));
    for (int round = 1; round <= MAX_ROUNDS && evaluate(prices); round++) {
      incumbent.step("prices", "round " + round);
      ConvexCombination combination = ConvexCombination.of(backend, model, dispatches, fullRange);
      double[] next = nextPrices(radius);
      // Repeated prices give no new dispatch, so the remaining gap is the solver's own tolerance.
      if (combination.cost() - lagrangianBound <= tolerance
          || (Arrays.equals(next, prices)
              && combination.cost() - lagrangianBound <= 100 * tolerance)) {
        if (combination.meetsHardLimits(model) && combination.cost() < planned - tolerance) {
          incumbent.offer(model, fleet, combination.values(dispatches));
        }
        return model.prices(bestDuals, bestPrices);
      }
      prices = next;
    }
    return Optional.empty();
  }

  /** The best prices in a box around the best so far. The box grows wherever it binds. */
  private double[] nextPrices(double[] radius) {
    ConvexCombination.PriceRange box =
        new ConvexCombination.PriceRange(
            Vectors.of(radius.length, k -> Math.max(0, bestPrices[k] - radius[k])),
            Vectors.of(
                radius.length, k -> Math.min(fullRange.high()[k], bestPrices[k] + radius[k])),
            false);
    double[] wanted = ConvexCombination.of(backend, model, dispatches, box).prices();
    Arrays.setAll(
        radius,
        k -> Math.abs(wanted[k] - bestPrices[k]) > 0.99 * radius[k] ? 3 * radius[k] : radius[k]);
    return Vectors.of(radius.length, k -> Vectors.clamp(wanted[k], box.low()[k], box.high()[k]));
  }

  private void addUses(int block, Dispatch dispatch, double[] used) {
    List<Part.Use> uses = model.blocks().get(block).uses();
    for (int u = 0; u < uses.size(); u++) {
      used[uses.get(u).limit()] += dispatch.use()[u];
    }
  }

  private boolean evaluate(double[] prices) {
    List<Redispatch.Solved> solved =
        backend
            .map(
                indices,
                b -> blocks.get(b).at(List.of(Blocks.prices(model.blocks().get(b), prices))))
            .stream()
            .flatMap(List::stream)
            .toList();
    if (solved.size() < indices.size()) {
      return false;
    }
    double[] excess = Vectors.of(prices.length, k -> -model.limits().get(k).atMost());
    double cost = 0;
    for (int b : indices) {
      Dispatch dispatch = solved.get(b).dispatch();
      if (dispatches.get(b).stream().noneMatch(dispatch::sameAs)) {
        dispatches.get(b).add(dispatch);
      }
      addUses(b, dispatch, excess);
      cost += dispatch.cost();
    }
    double bound = cost + Vectors.dot(prices, excess);
    if (bound > lagrangianBound) {
      lagrangianBound = bound;
      bestPrices = prices;
      bestDuals = solved.stream().map(Redispatch.Solved::duals).toList();
    }
    return true;
  }
}
