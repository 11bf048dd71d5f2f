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
 * The cheapest dispatch of a plan's commitment, and its duals. The limits tie the blocks together,
 * so their prices are searched for until no blend of dispatches is cheaper than those prices prove.
 */
final class Pricing {
  private static final int MOST_ROUNDS = 60;

  /** The share of the cost by which the dispatch may miss the cheapest. */
  private static final double ACCURACY = 1e-8;

  private final Backend backend;
  private final Model model;
  private final IncumbentAndBound board;
  private final double[] fleet;
  private final List<Integer> indices;
  private final List<Redispatch> blocks;
  private final List<List<Dispatch>> ways = new ArrayList<>();
  private final ConvexCombination.Market real;
  private double proven = Double.NEGATIVE_INFINITY;
  private double[] bestPrices = new double[0];
  private List<double[]> bestDuals = List.of();

  /** Starts on the board's best plan. */
  Pricing(Backend backend, Model model, IncumbentAndBound board) {
    this.backend = backend;
    this.model = model;
    this.board = board;
    fleet = board.bestFleet();
    List<double[]> values = board.bestBlocks();
    indices = IntStream.range(0, values.size()).boxed().toList();
    blocks = backend.map(indices, b -> new Redispatch(backend, model, b, fleet, values.get(b)));
    for (int b : indices) {
      Part part = model.blocks().get(b);
      ways.add(
          new ArrayList<>(List.of(Blocks.dispatch(part, part.program().cost(), values.get(b)))));
    }
    real = new PriceSearch(model).real();
  }

  /**
   * Offers the board that dispatch, and returns its prices if they settle. The guess is at each
   * limit's.
   */
  Optional<Prices> solve(double[] guess) {
    double[] used = new double[guess.length];
    indices.forEach(b -> addUses(b, ways.get(b).get(0), used));
    double planned = ConvexCombination.of(backend, model, ways, real).cost();
    double tolerance = ACCURACY * Math.max(1, Math.abs(planned));
    double[] prices =
        Vectors.of(
            guess.length,
            k ->
                used[k] < model.limits().get(k).atMost() - 1e-6
                    ? 0
                    : Math.min(guess[k], real.high()[k]));
    double[] reach = Vectors.of(guess.length, k -> Math.max(1, PriceSearch.DOUBT * guess[k]));
    for (int round = 1; round <= MOST_ROUNDS && attempt(prices); round++) {
      board.step("prices", "round " + round);
      ConvexCombination blend = ConvexCombination.of(backend, model, ways, real);
      double[] next = wanted(reach);
      // Prices that repeat have nothing left to show: what remains is the solver's own tolerance.
      if (blend.cost() - proven <= tolerance
          || (Arrays.equals(next, prices) && blend.cost() - proven <= 100 * tolerance)) {
        if (blend.complies(model) && blend.cost() < planned - tolerance) {
          board.offer(model, fleet, blend.values(ways));
        }
        return model.prices(bestDuals, bestPrices);
      }
      prices = next;
    }
    return Optional.empty();
  }

  /** The best prices within reach of the best so far. A reach that holds one back grows. */
  private double[] wanted(double[] reach) {
    ConvexCombination.Market near =
        new ConvexCombination.Market(
            Vectors.of(reach.length, k -> Math.max(0, bestPrices[k] - reach[k])),
            Vectors.of(reach.length, k -> Math.min(real.high()[k], bestPrices[k] + reach[k])),
            false);
    double[] wanted = ConvexCombination.of(backend, model, ways, near).prices();
    Arrays.setAll(
        reach,
        k -> Math.abs(wanted[k] - bestPrices[k]) > 0.99 * reach[k] ? 3 * reach[k] : reach[k]);
    return Vectors.of(reach.length, k -> Vectors.clamp(wanted[k], near.low()[k], near.high()[k]));
  }

  private void addUses(int block, Dispatch way, double[] used) {
    List<Part.Use> uses = model.blocks().get(block).uses();
    for (int u = 0; u < uses.size(); u++) {
      used[uses.get(u).limit()] += way.use()[u];
    }
  }

  private boolean attempt(double[] prices) {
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
    double[] over = Vectors.of(prices.length, k -> -model.limits().get(k).atMost());
    double cost = 0;
    for (int b : indices) {
      Dispatch way = solved.get(b).dispatch();
      if (ways.get(b).stream().noneMatch(way::sameAs)) {
        ways.get(b).add(way);
      }
      addUses(b, way, over);
      cost += way.cost();
    }
    double bound = cost + Vectors.dot(prices, over);
    if (bound > proven) {
      proven = bound;
      bestPrices = prices;
      bestDuals = solved.stream().map(Redispatch.Solved::duals).toList();
    }
    return true;
  }
}
