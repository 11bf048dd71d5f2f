package org.headroom.planner.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Span;
import org.headroom.api.plan.Prices;
import org.headroom.api.solver.Solution;

/**
 * With every integer decision fixed, finds the cheapest continuous builds, seasonal levels and
 * dispatch. That is a linear program, whose duals are the plan's prices.
 */
final class SizingStage implements BudgetBenders.Listener {

  /** The first trust region, in the model's unit of power. */
  private static final double RADIUS = 0.1;

  /** The best plan so far is offered once in this many passes. */
  private static final int OFFER_EVERY = 10;

  /** Breaking ties adds less than this share to a cost. */
  private static final double TIE_BREAK_SHARE = 1e-4;

  private final Model model;
  private final IncumbentAndBound incumbent;
  private final String phase;
  private final Master master;

  /** For each cut, the duals of its block's priced rows. */
  private final List<double[]> duals = new ArrayList<>();

  private Solution last = Solution.none(Solution.Status.STOPPED, Double.NEGATIVE_INFINITY);
  private double tolerance;
  private int passes;

  /**
   * Where it starts: a fleet, each block's columns, an estimate of each limit's price, and the
   * penalty on forbidden slack.
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Start(double[] fleet, List<double[]> blocks, double[] prices, double penalty) {}

  SizingStage(Model model, IncumbentAndBound incumbent, String phase) {
    this.model = model;
    this.incumbent = incumbent;
    this.phase = phase;
    master = new Master(model);
  }

  /**
   * Offers the plans that it finds to the incumbent, the last one with its prices, and returns the
   * least cost.
   */
  double solve(Backend backend, double memoryGb, Start start) {
    List<Integer> indices = IntStream.range(0, model.blocks().size()).boxed().toList();
    int resident = Benders.residentBlocks(model, memoryGb);
    List<BudgetedBlock> blocks =
        backend.map(
            indices,
            b ->
                BudgetedBlock.committed(
                    backend, model, b, start.fleet(), start.blocks().get(b), b < resident));
    PlanBlend.Point given =
        PlanBlend.Point.of(
            model,
            start.fleet(),
            indices.stream()
                .map(b -> blocks.get(b).dispatch(start.blocks().get(b), start.penalty()))
                .toList());
    tolerance = incumbent.pricingTolerance(given.cost());
    try (BudgetBenders benders =
        new BudgetBenders(backend, model, master, blocks, start.prices(), RADIUS, this)) {
      benders.fix(
          model.fleet().columns(Span.Role.WHOLE, Span.Role.CALENDAR),
          start.fleet(),
          new double[start.prices().length]);
      benders.penalise(start.penalty());
      PlanBlend blend = benders.blend();
      blend.add(given);
      benders.start(start.fleet());
      boolean tooCheap = benders.converge(least -> tolerance);
      while (tooCheap && benders.raisePenalty()) {
        tooCheap = benders.converge(least -> tolerance);
      }
      if (blend.cost() - master.cost(last.bound()) <= tolerance) {
        Prices prices = prices().orElse(null);
        // The run may be stopped before the next step ends.
        incumbent.offerPriced(model, blend.fleet(), blend.blocks(), prices, 0);
        PlanBlend unmixed = benders.unmixed(tolerance / 2);
        incumbent.offerPriced(model, unmixed.fleet(), unmixed.blocks(), prices, tolerance / 2);
      } else {
        offer(blend);
      }
      return blend.cost();
    }
  }

  @Override
  public void passed(List<BudgetedBlock.Solved> solved, double seconds) {
    solved.forEach(each -> duals.add(each.duals()));
    incumbent.step(phase, "pass " + ++passes);
  }

  /** It is enough to know that these integer decisions cannot beat the incumbent. */
  @Override
  public boolean enough(Solution solved, PlanBlend blend) {
    last = solved;
    if (passes % OFFER_EVERY == 0 || !incumbent.hasPlan()) {
      offer(blend);
    }
    return master.cost(solved.bound())
        > incumbent.cost() + Math.max(tolerance, TIE_BREAK_SHARE * Math.abs(incumbent.cost()));
  }

  private void offer(PlanBlend blend) {
    if (blend.cost() < incumbent.cost()) {
      incumbent.offer(model, blend.fleet(), blend.blocks());
    }
  }

  /**
   * Each block's duals are those of its cuts, weighted as the master weights them. Together they
   * are a dual solution of the entire linear program.
   */
  private Optional<Prices> prices() {
    List<double[]> byBlock =
        IntStream.range(0, model.blocks().size())
            .mapToObj(b -> new double[model.pricedRows(b).length])
            .toList();
    double[] weights = master.cutWeights(last);
    for (int i = 0; i < weights.length; i++) {
      Vectors.addTo(byBlock.get(master.cuts().get(i).block()), weights[i], duals.get(i));
    }
    return model.prices(
        byBlock,
        master.prices(last),
        Vectors.of(model.fleet().program().rows().count(), r -> last.duals()[r] * Master.UNIT));
  }
}
