package org.headroom.planner.internal.master;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.api.solver.Solution;
import org.headroom.planner.internal.lp.Backend;
import org.headroom.planner.internal.lp.Lp;
import org.headroom.planner.internal.lp.ProgramBuilder;
import org.headroom.planner.internal.lp.Vectors;
import org.headroom.planner.internal.subproblem.Blocks;
import org.headroom.planner.internal.subproblem.Dispatch;

/**
 * The linear program that finds a {@link Blend}. The first iterate with each fleet has one weight.
 * Each block of a later one with that fleet has a weight too, which it takes from the first.
 */
final class BlendProgram {
  private final Model model;
  private final List<Iterate> iterates;
  private final ProgramBuilder builder = new ProgramBuilder();

  /** For each iterate, the first with its fleet. */
  private final int[] first;

  /** For each iterate, its column, or its first block's. */
  private final int[] columns;

  BlendProgram(Model model, List<Iterate> iterates) {
    this.model = model;
    this.iterates = iterates;
    List<List<double[]>> links =
        iterates.stream()
            .map(
                at ->
                    model.blocks().stream().map(block -> Blocks.links(block, at.fleet())).toList())
            .toList();
    first =
        IntStream.range(0, iterates.size())
            .map(
                i ->
                    IntStream.rangeClosed(0, i)
                        .filter(
                            f -> Arrays.deepEquals(links.get(f).toArray(), links.get(i).toArray()))
                        .findFirst()
                        .orElseThrow())
            .toArray();
    double least = iterates.stream().mapToDouble(Iterate::cost).min().orElseThrow();
    columns = IntStream.range(0, first.length).map(i -> addColumns(i, least)).toArray();
    addConvexity();
    IntStream.range(0, model.limits().size()).forEach(this::addLimit);
  }

  private Dispatch dispatch(int iterate, int block) {
    return iterates.get(iterate).blocks().get(block);
  }

  private int addColumns(int i, double least) {
    return first[i] == i
        ? builder.column(iterates.get(i).cost() - least, 0, 1)
        : IntStream.range(0, model.blocks().size())
            .map(b -> builder.column(dispatch(i, b).cost() - dispatch(first[i], b).cost(), 0, 1))
            .toArray()[0];
  }

  private int[] later(int i) {
    return IntStream.range(i + 1, first.length).filter(other -> first[other] == i).toArray();
  }

  private void addConvexity() {
    IntStream.range(0, first.length)
        .filter(i -> first[i] == i)
        .forEach(i -> builder.term(columns[i], 1));
    builder.row(1, 1);
    for (int i = 0; i < first.length; i++) {
      int[] later = later(i);
      for (int b = 0; later.length > 0 && b < model.blocks().size(); b++) {
        for (int other : later) {
          builder.term(columns[other] + b, 1);
        }
        builder.term(columns[i], -1);
        builder.row(Double.NEGATIVE_INFINITY, 0);
      }
    }
  }

  private void addLimit(int k) {
    for (int i = 0; i < first.length; i++) {
      if (first[i] == i) {
        term(columns[i], iterates.get(i).excess()[k]);
      }
      for (int b = 0; first[i] != i && b < model.blocks().size(); b++) {
        List<Part.Use> uses = model.blocks().get(b).uses();
        for (int u = 0; u < uses.size(); u++) {
          if (uses.get(u).limit() == k) {
            term(columns[i] + b, dispatch(i, b).use()[u] - dispatch(first[i], b).use()[u]);
          }
        }
      }
    }
    double price = model.limits().get(k).excessCost();
    if (Double.isFinite(price)) {
      builder.term(builder.column(price, 0, Double.POSITIVE_INFINITY), -1);
    }
    builder.row(Double.NEGATIVE_INFINITY, 0);
  }

  private void term(int column, double excess) {
    builder.term(column, Math.abs(excess) < Dispatch.ROUND_OFF / 10 ? 0 : excess);
  }

  /**
   * By iterate and block, with the fleet's after the last block's; or none that meet the limits.
   */
  Optional<double[][]> weights(Backend backend) {
    Solution solution = Lp.solveOnce(backend, builder.program());
    if (!solution.hasValues()) {
      return Optional.empty();
    }
    int blocks = model.blocks().size();
    double[][] weights = new double[first.length][blocks + 1];
    for (int b = 0; b <= blocks; b++) {
      for (int i = 0; i < first.length; i++) {
        if (first[i] == i) {
          weights[i][b] = Math.max(0, solution.values()[columns[i]]);
        } else if (b < blocks) {
          weights[i][b] = Vectors.clamp(solution.values()[columns[i] + b], 0, weights[first[i]][b]);
          weights[first[i]][b] -= weights[i][b];
        }
      }
      int part = b;
      double total = Arrays.stream(weights).mapToDouble(each -> each[part]).sum();
      Arrays.stream(weights).forEach(each -> each[part] /= total);
    }
    return Optional.of(weights);
  }
}
