package org.headroom.planner.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.api.formulation.Span;

/**
 * With every integer decision fixed, finds the cheapest continuous builds, seasonal levels and
 * dispatch, and their prices. That is a linear program, and this solves it by Benders decomposition
 * with a trust region.
 */
final class ContinuousStage implements AutoCloseable {

  private static final int MAX_PASSES = 300;

  /** The first trust region, in the model's unit of power. */
  private static final double FIRST_RADIUS = 0.1;

  private static final double LEAST_RADIUS = 1e-3;

  /** A block's budget may move by this share of its gross use for each unit of the radius. */
  private static final double BUDGET_SHARE = 0.1;

  /** The best plan so far is offered once in this many passes. */
  private static final int OFFER_EVERY = 10;

  private final Backend backend;
  private final Model model;
  private final IncumbentAndBound incumbent;
  private final String phase;
  private final List<Integer> indices;
  private final List<CommittedBlock> blocks;
  private final ContinuousMaster master;
  private final PlanBlend blend;
  private final PriceBands bands;
  private final double[] budgetScales;
  private final double[] margins;
  private PlanBlend.Point centre;
  private double radius = FIRST_RADIUS;

  /** Where it starts: a fleet, each block's columns, and an estimate of each limit's price. */
  @SuppressWarnings("ArrayRecordComponent")
  record Start(double[] fleet, List<double[]> blocks, double[] prices, double penalty) {}

  private ContinuousStage(
      Backend backend, Model model, IncumbentAndBound incumbent, String phase, Start start) {
    this.backend = backend;
    this.model = model;
    this.incumbent = incumbent;
    this.phase = phase;
    indices = IntStream.range(0, model.blocks().size()).boxed().toList();
    blocks =
        backend.map(
            indices,
            b ->
                new CommittedBlock(
                    backend, model, b, start.fleet(), start.blocks().get(b), start.penalty()));
    master = new ContinuousMaster(backend, model, start.fleet());
    blend = new PlanBlend(backend, model);
    bands = new PriceBands(model, start.prices());
    budgetScales = grossUses(start.blocks());
    margins = new double[budgetScales.length];
    centre =
        PlanBlend.Point.of(
            model,
            start.fleet(),
            indices.stream()
                .map(
                    b ->
                        Blocks.dispatch(
                            model.blocks().get(b),
                            model.blocks().get(b).program().cost(),
                            start.blocks().get(b)))
                .toList());
  }

  /** Whether the fleet has any decision that stays free once the integer ones are fixed. */
  static boolean appliesTo(Model model) {
    return model.fleet().columns(Span.Role.DIVISIBLE, Span.Role.LEVEL).length > 0;
  }

  /**
   * Offers the plans that it finds to the incumbent, the last one with its prices, and returns the
   * least cost.
   */
  static double solve(
      Backend backend, Model model, IncumbentAndBound incumbent, String phase, Start start) {
    try (ContinuousStage stage = new ContinuousStage(backend, model, incumbent, phase, start)) {
      stage.converge();
      return stage.blend.cost();
    }
  }

  /** For each limit, the most that the terms of any block's use add up to, regardless of sign. */
  private double[] grossUses(List<double[]> values) {
    double[] gross = Vectors.of(model.limits().size(), k -> 1);
    for (int b : indices) {
      for (Part.Use use : model.blocks().get(b).uses()) {
        double terms =
            IntStream.range(0, use.columns().length)
                .mapToDouble(i -> Math.abs(use.factors()[i] * values.get(b)[use.columns()[i]]))
                .sum();
        gross[use.limit()] = Math.max(gross[use.limit()], terms);
      }
    }
    return gross;
  }

  private void converge() {
    blend.add(centre);
    double[] guess = bands.centre();
    // A first pass at one price for all blocks keeps the master from trading budgets without limit.
    evaluate(
            centre.fleet(),
            centre.blocks().stream().map(Dispatch::use).toList(),
            new ConvexCombination.PriceRange(guess, guess, false))
        .ifPresent(point -> centre = point);
    for (int pass = 1; pass <= MAX_PASSES; pass++) {
      incumbent.step(phase, "pass " + pass);
      double least = master.leastCost();
      double tolerance = incumbent.pricingTolerance(centre.cost());
      if (Boolean.getBoolean("dbg"))
        System.out.printf(
            "%d least %.4f est %.4f blend %.4f r %.4f %s forb %s%n",
            pass,
            least * model.usdPerCost() / 1e6,
            estimate(centre) * model.usdPerCost() / 1e6,
            blend.cost() * model.usdPerCost() / 1e6,
            radius,
            Arrays.toString(Arrays.stream(bands.centre()).map(Math::rint).toArray()),
            centre.usesForbiddenSlack());
      if (blend.cost() - least <= tolerance) {
        incumbent.offerPriced(model, blend.fleet(), blend.blocks(), master.prices().orElse(null));
        return;
      }
      if (least > incumbent.cost() + tolerance) {
        return;
      }
      if (pass % OFFER_EVERY == 0 || !incumbent.hasPlan()) {
        offer();
      }
      if (!step(tolerance)) {
        break;
      }
    }
    offer();
  }

  private void offer() {
    if (blend.cost() < incumbent.cost()) {
      incumbent.offer(model, blend.fleet(), blend.blocks());
    }
  }

  /**
   * Tries the master's next point, and moves there if it is cheaper. Returns false if there is
   * none.
   */
  private boolean step(double tolerance) {
    double[] budgetRadii = Vectors.of(margins.length, k -> BUDGET_SHARE * radius * budgetScales[k]);
    ContinuousMaster.Step next =
        master.step(centre, radius, budgetRadii, bands.range(), margins).orElse(null);
    if (next == null) {
      return false;
    }
    double predicted = estimate(centre) - next.cost();
    double gain = Double.NEGATIVE_INFINITY;
    Optional<PlanBlend.Point> tried = evaluate(next.fleet(), next.budgets(), bands.range());
    if (tried.isPresent()) {
      gain = estimate(centre) - estimate(tried.get());
      centre = gain > 0 ? tried.get() : centre;
    }
    if (predicted < tolerance / 2) {
      // The cuts are accurate here, so what is still unproven lies further out.
      radius *= 2;
      aimInside(tolerance);
    } else if (gain > predicted / 2) {
      radius *= 2;
    } else if (gain < -predicted) {
      radius = Math.max(LEAST_RADIUS, radius * 0.7);
    }
    bands.move(next.prices());
    return true;
  }

  /**
   * Points that only approach a hard limit from above make no plan, so the next ones aim a little
   * below it.
   */
  private void aimInside(double tolerance) {
    double[] high = bands.range().high();
    for (int k = 0; k < margins.length; k++) {
      if (centre.excess()[k] > 0 && Double.isInfinite(model.limits().get(k).excessCost())) {
        margins[k] = tolerance / 4 / margins.length / high[k];
      }
    }
  }

  /**
   * A point's cost, with its excess charged and its slack credited at the ends of the price ranges.
   */
  private double estimate(PlanBlend.Point point) {
    ConvexCombination.PriceRange range = bands.range();
    double cost = point.cost();
    for (int k = 0; k < margins.length; k++) {
      double excess = point.excess()[k] + margins[k];
      cost += excess * (excess > 0 ? range.high()[k] : range.low()[k]);
    }
    return cost;
  }

  /** One pass. There is no point if some block is infeasible. */
  private Optional<PlanBlend.Point> evaluate(
      double[] fleet, List<double[]> budgets, ConvexCombination.PriceRange range) {
    List<CommittedBlock.Solved> solved =
        backend.map(indices, b -> blocks.get(b).solve(fleet, budgets.get(b), range));
    master.add(solved);
    List<Dispatch> dispatches =
        solved.stream().map(CommittedBlock.Solved::dispatch).filter(Objects::nonNull).toList();
    if (dispatches.size() < solved.size()) {
      return Optional.empty();
    }
    PlanBlend.Point point = PlanBlend.Point.of(model, fleet, dispatches);
    blend.add(point);
    return Optional.of(point);
  }

  @Override
  public void close() {
    blocks.forEach(CommittedBlock::close);
    master.close();
  }
}
