package org.headroom.planner.internal.master;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.api.formulation.Span;
import org.headroom.planner.internal.subproblem.Timeline;

/**
 * A column of the master that the blocks depend on: a link or a budget. Distances between points
 * are measured in these.
 *
 * @param size the power that a step of 1 in it moves, in the model's unit
 * @param share the share of the blocks that depend on it
 * @param pieces how many linear pieces the price of a move has on each side, within the trust
 *     region
 * @param value reads it from an iterate
 */
record Coordinate(
    int column, double size, double share, int pieces, ToDoubleFunction<Iterate> value) {

  private static final int FLEET_PIECES = 3;

  /** Short pieces make the master spread even a small excess over all the blocks. */
  private static final int BUDGET_PIECES = 6;

  static List<Coordinate> of(MasterProblem master, double budgetRadius) {
    Model model = master.model();
    double each = 1.0 / model.blocks().size();
    double[] shares = new double[model.fleet().program().columns()];
    model
        .blocks()
        .forEach(block -> block.links().forEach(link -> shares[link.fleetColumn()] += each));
    List<Coordinate> all = new ArrayList<>();
    for (Span span : model.fleet().spans()) {
      double size = span.size() > 0 ? span.size() : 1;
      span.columns()
          .filter(j -> shares[j] > 0)
          .forEach(
              j -> all.add(new Coordinate(j, size, shares[j], FLEET_PIECES, at -> at.fleet()[j])));
    }
    for (int b = 0; b < model.blocks().size(); b++) {
      Part block = model.blocks().get(b);
      int hours = new Timeline(block).hours;
      for (int u = 0; u < block.uses().size(); u++) {
        // About what one unit of power uses in all the block's hours.
        double use =
            hours * Arrays.stream(block.uses().get(u).factors()).map(Math::abs).average().orElse(0);
        all.add(budget(master, b, u, MasterProblem.UNIT / Math.max(1, budgetRadius * use), each));
      }
    }
    return all;
  }

  private static Coordinate budget(MasterProblem master, int b, int u, double size, double share) {
    return new Coordinate(
        master.useColumn(b, u),
        size,
        share,
        BUDGET_PIECES,
        at -> at.blocks().get(b).use()[u] / MasterProblem.UNIT);
  }
}
