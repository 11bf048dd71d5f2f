package org.headroom.planner.internal.subproblem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.api.formulation.Span;
import org.headroom.api.solver.LinearProgram;
import org.headroom.planner.internal.lp.Vectors;

/** Arithmetic on the blocks' programs. */
public final class Blocks {
  private Blocks() {}

  /**
   * The values of a block's links, without the master's round-off error, so that an unchanged block
   * compares as equal.
   */
  public static double[] links(Part block, double[] fleet) {
    return block.links().stream()
        .mapToDouble(link -> fleet[link.fleetColumn()])
        .map(
            value ->
                Vectors.fraction(value) < 1e-7 ? Math.abs(Math.rint(value)) : Math.max(0, value))
        .toArray();
  }

  /** The model's prices, one for each of the block's uses. */
  public static double[] prices(Part block, double[] all) {
    return block.uses().stream().mapToDouble(use -> all[use.limit()]).toArray();
  }

  /** The costs, with a price on each of its uses. */
  public static double[] priced(Part block, double[] prices) {
    double[] priced = block.program().cost().clone();
    for (int u = 0; u < prices.length; u++) {
      Part.Use use = block.uses().get(u);
      for (int i = 0; i < use.columns().length; i++) {
        priced[use.columns()[i]] += prices[u] * use.factors()[i];
      }
    }
    return priced;
  }

  /** This share of what each limit allows, or for one like the RPS, of what it asks for. */
  public static double[] margins(Model model, double share) {
    double[] sizes =
        model.limits().stream().mapToDouble(limit -> Math.abs(limit.atMost())).toArray();
    model
        .blocks()
        .forEach(
            block -> block.uses().forEach(use -> sizes[use.limit()] += Math.abs(use.constant())));
    return Arrays.stream(sizes).map(size -> share * size).toArray();
  }

  /** One of a block's programs, with its links fixed. */
  public static LinearProgram withLinks(Part block, LinearProgram program, double[] links) {
    double[] lower = program.lower().clone();
    double[] upper = program.upper().clone();
    for (int i = 0; i < links.length; i++) {
      lower[block.links().get(i).column()] = links[i];
      upper[block.links().get(i).column()] = links[i];
    }
    return new LinearProgram(program.cost(), lower, upper, program.rows());
  }

  /** Whether any block has integer columns. */
  public static boolean commit(Model model) {
    return model.blocks().stream().anyMatch(block -> block.columns(Span.Role.WHOLE).length > 0);
  }

  public static int rows(Model model) {
    return model.blocks().stream().mapToInt(block -> block.program().rows().count()).sum();
  }

  public static double[] uses(Part block, double[] values) {
    return block.uses().stream().mapToDouble(use -> use.at(values)).toArray();
  }

  public static Dispatch dispatch(Part block, double[] costs, double[] values) {
    return new Dispatch(
        block.offset() + Vectors.dot(costs, values),
        uses(block, values),
        Arrays.stream(block.columns(Span.Role.FORBIDDEN)).mapToDouble(j -> values[j]).sum(),
        values);
  }

  /** Tests whether a column's cost is at least 0 whatever the prices of the limits. */
  static IntPredicate neverPays(Part block) {
    BitSet columns = new BitSet();
    for (Part.Use use : block.uses()) {
      IntStream.range(0, use.columns().length)
          .filter(i -> use.factors()[i] < 0)
          .forEach(i -> columns.set(use.columns()[i]));
    }
    return j -> block.program().cost()[j] >= 0 && !columns.get(j);
  }

  /** The costs, with a penalty on forbidden slack. */
  static double[] penalised(Part block, double penalty) {
    double[] costs = block.program().cost().clone();
    Arrays.stream(block.columns(Span.Role.FORBIDDEN)).forEach(j -> costs[j] = penalty);
    return costs;
  }
}
