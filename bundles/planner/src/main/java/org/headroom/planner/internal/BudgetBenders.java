package org.headroom.planner.internal;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.api.solver.Solution;
import org.jspecify.annotations.Nullable;

/**
 * Benders decomposition of a linear program, for any number of limits, with one solve of each block
 * a pass. The master gives each block a budget for each limit, and keeps to a trust region around
 * the best point so far.
 */
final class BudgetBenders implements AutoCloseable {

  /** Follows the passes. */
  interface Listener {
    /** Hears of what a pass found. */
    void passed(List<BudgetedBlock.Solved> solved, double seconds);

    /** Hears of the master's solution with no trust region, and returns whether that is enough. */
    boolean enough(Solution master, PlanBlend blend);
  }

  private static final int MAX_PASSES = 400;

  /** In the model's unit of power. */
  private static final double LEAST_RADIUS = 1e-3;

  /** Several times the peak demand. */
  private static final double MOST_RADIUS = 1e3;

  /** A block's budget may move by this share of its gross use for each unit of the radius. */
  private static final double BUDGET_SHARE = 0.1;

  /** A penalty is taken to be unavoidable once all but this share of it is proven. */
  private static final double SETTLED_SHARE = 0.01;

  private final Backend backend;
  private final Model model;
  private final Master cuts;
  private final List<BudgetedBlock> blocks;
  private final Listener listener;
  private final BudgetMaster master;
  private final PriceBands bands;
  private final double[] grossUses;
  private double penalty = Benders.INITIAL_PENALTY;
  private double radius;
  private PlanBlend blend;
  private double[] margins;
  private double[] aim;
  private PlanBlend.@Nullable Point centre;

  /** Whether the centre has the integer decisions that are now fixed. */
  private boolean centreFits = true;

  BudgetBenders(
      Backend backend,
      Model model,
      Master cuts,
      List<BudgetedBlock> blocks,
      double[] prices,
      double radius,
      Listener listener) {
    this.backend = backend;
    this.model = model;
    this.cuts = cuts;
    this.blocks = blocks;
    this.radius = radius;
    this.listener = listener;
    master = new BudgetMaster(backend, model, cuts);
    bands = new PriceBands(model, prices, penalty);
    grossUses = Vectors.of(prices.length, k -> 1);
    margins = new double[prices.length];
    aim = margins.clone();
    blend = new PlanBlend(backend, model, margins);
  }

  /** Sets the penalty on forbidden slack, which is also the highest price of a hard limit. */
  void penalise(double next) {
    centreFits &= next == penalty;
    penalty = next;
    bands.limitTo(next);
  }

  /**
   * From now on these columns of the fleet are fixed, and each limit is tightened by its margin.
   */
  void fix(int[] columns, double[] fleet, double[] limitMargins) {
    margins = limitMargins.clone();
    aim = margins.clone();
    master.fix(columns, fleet, margins);
    blend = new PlanBlend(backend, model, margins);
    centreFits = false;
  }

  /** Raises the penalty, unless it is as high as the solvers can take. Returns whether it rose. */
  boolean raisePenalty() {
    double before = penalty;
    penalise(Benders.raised(penalty));
    return penalty > before;
  }

  /** The cheapest combination so far of the points that have what is now fixed. */
  PlanBlend blend() {
    return blend;
  }

  double[] prices() {
    return bands.centre();
  }

  /**
   * The best point so far, which may exceed a limit. There is none until every block has been
   * feasible.
   */
  Optional<PlanBlend.Point> centre() {
    return Optional.ofNullable(centre);
  }

  /**
   * The first pass. It has one price for all blocks, which keeps the master from trading budgets
   * without limit.
   */
  void start(double[] fleet) {
    double[] guess = bands.centre();
    List<double[]> none =
        model.blocks().stream().map(block -> new double[block.uses().size()]).toList();
    centre =
        evaluate(fleet, none, new ConvexCombination.PriceRange(guess, guess, false)).orElse(null);
    centreFits = true;
  }

  /**
   * Integer builds near the best point, with each limit tightened by its margin. It frees whatever
   * was fixed.
   */
  Solution searchNear(double[] limitMargins, double gap, int nodes) {
    PlanBlend.Point from = requireNonNull(centre);
    fix(new int[0], from.fleet(), limitMargins);
    double reach = Math.max(radius, 1);
    setTrustRegion(from, reach);
    return master.searchNear(from.fleet(), reach, gap, nodes);
  }

  /**
   * Iterates until the blend is within the tolerance of the master, or the listener has enough.
   * Returns true if it ends instead because paying the penalty is cheapest.
   */
  boolean converge(DoubleUnaryOperator toleranceAtCost) {
    for (int pass = 0; pass < MAX_PASSES && centre != null; pass++) {
      Solution anywhere = master.solveAnywhere(centre, MOST_RADIUS, budgetRadii(MOST_RADIUS));
      double least = cuts.cost(anywhere.bound());
      double tolerance = toleranceAtCost.applyAsDouble(least);
      if (listener.enough(anywhere, blend)
          || least == Double.POSITIVE_INFINITY
          || blend.cost() - least <= tolerance) {
        return false;
      }
      if (centreFits && settlesForPenalty(centre, least)) {
        return true;
      }
      if (!step(centre, tolerance)) {
        return false;
      }
    }
    return false;
  }

  /**
   * The blend mixes in traces of other points, such as a few watts of a plant or of shed load. This
   * solves the blocks once more, held to the blend's budgets, and returns that one point if it is
   * as good. It tries the fleet of the blend's main point first, and then the blend's own.
   */
  PlanBlend unmixed(double tolerance) {
    PlanBlend mixed = blend;
    List<double[]> budgets =
        mixed.iterate().dispatches().stream().map(block -> block.get(0).use()).toList();
    for (double[] fleet :
        mixed.isOnePoint() ? List.<double[]>of() : List.of(mixed.mainFleet(), mixed.fleet())) {
      blend = new PlanBlend(backend, model, margins);
      evaluate(fleet, budgets, bands.widest());
      if (blend.cost() <= mixed.cost() + tolerance) {
        return blend;
      }
    }
    blend = mixed;
    return mixed;
  }

  /**
   * Whether the point pays the penalty, and the master shows that no point saves more than a little
   * of it.
   */
  private boolean settlesForPenalty(PlanBlend.Point point, double least) {
    double[] prices = bands.centre();
    double missed = point.forbidden();
    for (int k = 0; k < prices.length; k++) {
      missed +=
          isHard(k) && prices[k] >= 0.999 * penalty
              ? Math.max(0, point.excess()[k] + margins[k])
              : 0;
    }
    return missed > 0 && estimate(point) - least < SETTLED_SHARE * penalty * missed;
  }

  /**
   * Tries the master's next point, and moves there if it is cheaper. Returns false if there is
   * none.
   */
  private boolean step(PlanBlend.Point from, double tolerance) {
    setTrustRegion(from, radius);
    BudgetMaster.Step next = master.step().orElse(null);
    if (next == null) {
      radius *= 4;
      return radius < MOST_RADIUS;
    }
    double predicted = estimate(from) - next.cost();
    PlanBlend.Point tried = evaluate(next.fleet(), next.budgets(), bands.range()).orElse(null);
    double gain = tried == null ? Double.NEGATIVE_INFINITY : estimate(from) - estimate(tried);
    if (!centreFits) {
      centre = tried == null ? from : tried;
      centreFits = tried != null;
    } else {
      centre = gain > 0 ? tried : from;
      resize(predicted, gain, tolerance);
    }
    if (predicted < tolerance / 2) {
      aimInside(from, tolerance);
    }
    bands.move(next.prices(), Vectors.of(aim.length, k -> from.excess()[k] + margins[k]));
    return true;
  }

  /** Where the cuts promise almost nothing, what is still unproven lies further out. */
  private void resize(double predicted, double gain, double tolerance) {
    if (predicted < tolerance / 2 || gain > predicted / 2) {
      radius = Math.min(MOST_RADIUS, 2 * radius);
    } else if (gain < -predicted) {
      radius = Math.max(LEAST_RADIUS, 0.7 * radius);
    }
  }

  private void setTrustRegion(PlanBlend.Point from, double reach) {
    master.centre(from, reach, budgetRadii(reach), bands.range(), aim);
  }

  private double[] budgetRadii(double reach) {
    return Vectors.of(aim.length, k -> BUDGET_SHARE * reach * grossUses[k]);
  }

  /**
   * Points that only approach a hard limit from above make no plan, so the next ones aim a little
   * below it.
   */
  private void aimInside(PlanBlend.Point point, double tolerance) {
    double[] high = bands.range().high();
    for (int k = 0; k < aim.length; k++) {
      if (point.excess()[k] + margins[k] > 0 && isHard(k)) {
        aim[k] = margins[k] + tolerance / 4 / aim.length / high[k];
      }
    }
  }

  private boolean isHard(int limit) {
    return Double.isInfinite(model.limits().get(limit).excessCost());
  }

  /**
   * A point's cost, with its excess charged and its slack credited at the ends of the price ranges.
   */
  private double estimate(PlanBlend.Point point) {
    ConvexCombination.PriceRange range = bands.range();
    double cost = point.cost();
    for (int k = 0; k < aim.length; k++) {
      double excess = point.excess()[k] + aim[k];
      cost += excess * (excess > 0 ? range.high()[k] : range.low()[k]);
    }
    return cost;
  }

  /** One pass. There is no point if some block is infeasible. */
  private Optional<PlanBlend.Point> evaluate(
      double[] fleet, List<double[]> budgets, ConvexCombination.PriceRange range) {
    long began = System.nanoTime();
    List<BudgetedBlock.Solved> solved =
        backend.map(
            IntStream.range(0, blocks.size()).boxed().toList(),
            b -> blocks.get(b).solve(fleet, budgets.get(b), range, penalty));
    cuts.add(solved.stream().map(BudgetedBlock.Solved::cut).toList());
    listener.passed(solved, (System.nanoTime() - began) / 1e9);
    List<Dispatch> dispatches =
        solved.stream().map(BudgetedBlock.Solved::dispatch).filter(Objects::nonNull).toList();
    if (dispatches.size() < solved.size()) {
      return Optional.empty();
    }
    PlanBlend.Point point = PlanBlend.Point.of(model, fleet, dispatches);
    blend.add(point);
    IntStream.range(0, blocks.size())
        .forEach(b -> noteGrossUses(model.blocks().get(b), dispatches.get(b).values()));
    return Optional.of(point);
  }

  /**
   * Keeps, for each limit, the most that the terms of any block's use have added up to, regardless
   * of sign.
   */
  private void noteGrossUses(Part block, double[] values) {
    for (Part.Use use : block.uses()) {
      double terms =
          IntStream.range(0, use.columns().length)
              .mapToDouble(i -> Math.abs(use.factors()[i] * values[use.columns()[i]]))
              .sum();
      grossUses[use.limit()] =
          Math.max(grossUses[use.limit()], Math.max(terms, Math.abs(use.constant())));
    }
  }

  /** Frees the blocks' memory in the solver until the next pass. */
  void unload() {
    blocks.forEach(BudgetedBlock::unload);
  }

  @Override
  public void close() {
    blocks.forEach(BudgetedBlock::close);
    master.close();
  }
}
