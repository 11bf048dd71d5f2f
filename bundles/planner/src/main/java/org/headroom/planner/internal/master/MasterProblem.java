package org.headroom.planner.internal.master;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Limit;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Rows;
import org.headroom.api.solver.Solution;
import org.headroom.planner.internal.lp.ProgramBuilder;
import org.headroom.planner.internal.lp.Vectors;
import org.headroom.planner.internal.subproblem.Cut;

/**
 * The Benders master problem: the fleet's program, with cuts that bound each block's cost from
 * below. Unrestricted, it is a relaxation of the entire MILP. With a trust region or fixed columns,
 * it only proposes fleets.
 */
public final class MasterProblem {
  /**
   * A block's cost and uses are about this many times a unit's, so the master counts in larger
   * units.
   */
  public static final double UNIT = 1024;

  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Model model;
  private final List<Cut> cuts = new ArrayList<>();
  private final BitSet strengthened = new BitSet();
  private final int[] blockColumn;
  private final int[] limitRow;
  private final int[] marginColumn;
  private final LinearProgram withoutCuts;

  public MasterProblem(Model model) {
    this.model = model;
    ProgramBuilder builder = new ProgramBuilder();
    builder.append(model.fleet().program(), 1 / UNIT);
    blockColumn = new int[model.blocks().size()];
    for (int b = 0; b < blockColumn.length; b++) {
      Part block = model.blocks().get(b);
      blockColumn[b] = builder.column(1, leastCost(block) / UNIT, INFINITY);
      block.uses().forEach(use -> builder.column(0, -INFINITY, INFINITY));
    }
    limitRow = new int[model.limits().size()];
    marginColumn = new int[limitRow.length];
    for (int k = 0; k < limitRow.length; k++) {
      addLimit(builder, k);
    }
    withoutCuts = builder.program();
  }

  private void addLimit(ProgramBuilder builder, int k) {
    Limit limit = model.limits().get(k);
    for (int b = 0; b < blockColumn.length; b++) {
      List<Part.Use> uses = model.blocks().get(b).uses();
      for (int u = 0; u < uses.size(); u++) {
        builder.term(blockColumn[b] + 1 + u, uses.get(u).limit() == k ? 1 : 0);
      }
    }
    if (Double.isFinite(limit.excessCost())) {
      builder.term(builder.column(limit.excessCost(), 0, INFINITY), -1);
    }
    marginColumn[k] = builder.column(0, 0, 0);
    builder.term(marginColumn[k], 1);
    limitRow[k] = builder.row(-INFINITY, limit.atMost() / UNIT);
  }

  /** The lower bound on a block's cost that follows from its columns' bounds alone. */
  private static double leastCost(Part block) {
    LinearProgram program = block.program();
    double least = block.offset();
    for (int j = 0; j < program.columns(); j++) {
      double cost = program.cost()[j];
      least += cost == 0 ? 0 : cost * (cost > 0 ? program.lower()[j] : program.upper()[j]);
    }
    return least;
  }

  public Model model() {
    return model;
  }

  public void add(List<Cut> more) {
    cuts.addAll(more);
  }

  /**
   * Adds a cut that also depends on this study's integrality and build limits, so no other study
   * may use it.
   */
  public void addStrengthened(Cut cut) {
    strengthened.set(cuts.size());
    cuts.add(cut);
  }

  /** The cuts that follow from a block's linear program alone. */
  public List<Cut> reusableCuts() {
    return IntStream.range(0, cuts.size())
        .filter(i -> !strengthened.get(i))
        .mapToObj(cuts::get)
        .toList();
  }

  List<Cut> feasibilityCuts() {
    return cuts.stream().filter(cut -> cut.weight() == 0).toList();
  }

  public List<Cut> cuts() {
    return Collections.unmodifiableList(cuts);
  }

  /** The master with these cuts. Any choice of cuts is still a relaxation. */
  public LinearProgram program(List<Cut> chosen) {
    ProgramBuilder builder = ProgramBuilder.of(withoutCuts);
    builder.append(rows(chosen), 0);
    return builder.program();
  }

  public Rows rows(List<Cut> chosen) {
    ProgramBuilder builder = new ProgramBuilder();
    for (Cut cut : chosen) {
      double unit = cut.weight() > 0 ? UNIT : 1;
      double divisor = divisor(cut);
      builder.term(blockColumn[cut.block()], cut.weight() / divisor);
      for (int u = 0; u < cut.prices().length; u++) {
        builder.term(blockColumn[cut.block()] + 1 + u, cut.prices()[u] / divisor);
      }
      List<Part.Link> links = model.blocks().get(cut.block()).links();
      for (int i = 0; i < links.size(); i++) {
        double factor = -cut.slopes()[i] / unit / divisor;
        builder.term(links.get(i).fleetColumn(), Math.abs(factor) < 1e-9 ? 0 : factor);
      }
      builder.row(cut.constant() / unit / divisor, INFINITY);
    }
    return builder.rows();
  }

  /**
   * A cut from a fleet that sheds load is very steep. Dividing by part of that keeps its row in
   * range.
   */
  private static double divisor(Cut cut) {
    double unit = cut.weight() > 0 ? UNIT : 1;
    double steepest =
        DoubleStream.concat(
                Arrays.stream(cut.prices()),
                Arrays.stream(cut.slopes()).map(slope -> Math.abs(slope) / unit))
            .max()
            .orElse(0);
    return Vectors.clamp(Math.sqrt(steepest / 16), 1, 1e4);
  }

  /**
   * For each block with binding cuts, their mean weighted by the duals of a solve that had every
   * cut.
   */
  public List<Cut> aggregatedCuts(Solution solution) {
    Map<Integer, Cut> aggregated = new TreeMap<>();
    Map<Integer, Double> totals = new HashMap<>();
    for (int i = 0; i < cuts.size(); i++) {
      Cut cut = cuts.get(i);
      double share = cut.weight() * solution.duals()[withoutCuts.rows().count() + i] / divisor(cut);
      if (share > 1e-9) {
        double total = totals.merge(cut.block(), share, Double::sum);
        aggregated.merge(cut.block(), cut, (old, next) -> old.towards(next, share / total));
      }
    }
    return List.copyOf(aggregated.values());
  }

  /** How much each cut of a solve counts in its objective. */
  public double[] cutWeights(Solution solution) {
    return Vectors.of(
        solution.duals().length - withoutCuts.rows().count(),
        i ->
            solution.duals()[withoutCuts.rows().count() + i]
                / divisor(cuts.get(i))
                * (cuts.get(i).weight() > 0 ? 1 : UNIT));
  }

  /** The column of what a block uses of a limit, by the index of that use in the block. */
  int useColumn(int block, int use) {
    return blockColumn[block] + 1 + use;
  }

  /** The column that, once fixed above 0, tightens a limit by that much. */
  int marginColumn(int limit) {
    return marginColumn[limit];
  }

  /** The master's objective as the model's cost. */
  public double cost(double objective) {
    return objective * UNIT + model.fleet().offset();
  }

  public double objective(double cost) {
    return (cost - model.fleet().offset()) / UNIT;
  }

  public Point point(Solution solution) {
    List<double[]> budgets =
        IntStream.range(0, blockColumn.length)
            .mapToObj(
                b ->
                    Vectors.of(
                        model.blocks().get(b).uses().size(),
                        u -> solution.values()[useColumn(b, u)] * UNIT))
            .toList();
    return new Point(fleet(solution), budgets, prices(solution));
  }

  public double[] fleet(Solution solution) {
    return Arrays.copyOf(solution.values(), model.fleet().program().columns());
  }

  public double[] prices(Solution solution) {
    return Vectors.of(limitRow.length, k -> Math.max(0, -solution.duals()[limitRow[k]]));
  }
}
