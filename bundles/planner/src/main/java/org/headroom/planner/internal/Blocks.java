package org.headroom.planner.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.api.formulation.Span;

/** Arithmetic on the blocks' programs. */
final class Blocks {
  private Blocks() {}

  /**
   * The values of a block's links, without the master's round-off error, so that an unchanged block
   * compares as equal.
   */
  static double[] links(Part block, double[] fleet) {
    return block.links().stream()
        .mapToDouble(link -> fleet[link.fleetColumn()])
        .map(
            value ->
                Vectors.fraction(value) < 1e-7 ? Math.abs(Math.rint(value)) : Math.max(0, value))
        .toArray();
  }

  /** The model's prices, one for each of the block's uses. */
  static double[] prices(Part block, double[] all) {
    return block.uses().stream().mapToDouble(use -> all[use.limit()]).toArray();
  }

  /** The costs, with a price on each of its uses. */
  static double[] priced(Part block, double[] costs, double[] prices) {
    double[] priced = costs.clone();
    for (int u = 0; u < prices.length; u++) {
      Part.Use use = block.uses().get(u);
      for (int i = 0; i < use.columns().length; i++) {
        priced[use.columns()[i]] += prices[u] * use.factors()[i];
      }
    }
    return priced;
  }

  /** How much each limit allows, or for one like the RPS, how much it asks for. */
  static double[] limitSizes(Model model) {
    double[] sizes =
        model.limits().stream().mapToDouble(limit -> Math.abs(limit.atMost())).toArray();
    model
        .blocks()
        .forEach(
            block -> block.uses().forEach(use -> sizes[use.limit()] += Math.abs(use.constant())));
    return sizes;
  }

  static Dispatch dispatch(Part block, double[] costs, double[] values) {
    return new Dispatch(
        block.offset() + Vectors.dot(costs, values),
        block.uses().stream().mapToDouble(use -> use.at(values)).toArray(),
        Arrays.stream(block.columns(Span.Role.FORBIDDEN)).mapToDouble(j -> values[j]).sum(),
        values);
  }

  /** The columns that make room under some limit, so that a price can make them worth raising. */
  static BitSet lowersUse(Part block) {
    BitSet columns = new BitSet();
    for (Part.Use use : block.uses()) {
      IntStream.range(0, use.columns().length)
          .filter(i -> use.factors()[i] < 0)
          .forEach(i -> columns.set(use.columns()[i]));
    }
    return columns;
  }

  /** The costs, with a penalty on forbidden slack. */
  static double[] penalised(Part block, double penalty) {
    double[] costs = block.program().cost().clone();
    Arrays.stream(block.columns(Span.Role.FORBIDDEN)).forEach(j -> costs[j] = penalty);
    return costs;
  }
}
