package org.headroom.planner.internal.rounding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Span;
import org.headroom.api.plan.Prices;
import org.headroom.planner.internal.lp.Backend;
import org.headroom.planner.internal.lp.Presolve;
import org.headroom.planner.internal.lp.ProgramBuilder;
import org.headroom.planner.internal.master.Benders;
import org.headroom.planner.internal.master.Blend;
import org.headroom.planner.internal.master.Goal;
import org.headroom.planner.internal.master.Iterate;
import org.headroom.planner.internal.master.Minimum;
import org.headroom.planner.internal.master.Point;
import org.headroom.planner.internal.master.Restriction;
import org.headroom.planner.internal.prices.Pricing;
import org.headroom.planner.internal.run.IncumbentAndBound;
import org.headroom.planner.internal.run.Parameters;
import org.headroom.planner.internal.subproblem.Blocks;
import org.headroom.planner.internal.subproblem.Dispatch;
import org.headroom.planner.internal.subproblem.Reply;
import org.headroom.planner.internal.subproblem.Request;
import org.headroom.planner.internal.subproblem.Subproblems;

/**
 * With every integer decision fixed, finds the cheapest dispatch, continuous builds and seasonal
 * levels that meet the limits. That is a linear program, which the same Benders method solves. Its
 * solution is a plan, and its duals are the plan's prices.
 */
public final class Sizing {
  /** Breaking ties adds less than this share to a cost. */
  private static final double TIE_BREAK_SHARE = 1e-4;

  private final Backend backend;
  private final Model model;
  private final Parameters parameters;
  private final Subproblems subproblems;
  private final IncumbentAndBound incumbent;
  private final int[] integers;

  public Sizing(
      Backend backend,
      Model model,
      Parameters parameters,
      Subproblems subproblems,
      IncumbentAndBound incumbent) {
    this.backend = backend;
    this.model = model;
    this.parameters = parameters;
    this.subproblems = subproblems;
    this.incumbent = incumbent;
    integers = model.fleet().columns(Span.Role.WHOLE, Span.Role.CALENDAR);
  }

  /** Ends at the first plan, or after a few passes without one. */
  Candidate anyPlan(Commitment commitment) {
    List<Dispatch> rounded = commitment.blocks().stream().map(BlockCommitment::dispatch).toList();
    Iterate asRounded = Iterate.sum(model, commitment.point().fleet(), rounded);
    Blend alone = Blend.NONE.with(asRounded, backend, model);
    if (Double.isFinite(alone.cost())) {
      offer(alone);
      return new Candidate(
          commitment, alone.cost(), commitment.point().prices(), asRounded.excess());
    }
    Passes passes = new Passes("sizing");
    try (Benders benders = open(commitment.point(), commitment.values(), passes)) {
      Goal goal =
          Goal.within(incumbent.gap(), 0).orBelow(Double.MAX_VALUE).inAtMost(parameters.patience());
      return candidate(
          commitment,
          benders.minimise(
              commitment.point(), Restriction.fixing(integers), parameters.radius(), goal));
    } finally {
      offer(passes.blend);
    }
  }

  /**
   * Offers the cheapest plan, unless it is seen to beat neither the incumbent nor the cutoff. One
   * that may close the gap gets its prices at once.
   */
  public Candidate bestPlan(Commitment commitment, double cutoff) {

    Passes passes = new Passes("sizing");
    try (Benders benders = open(commitment.point(), commitment.values(), passes)) {
      Optional<Minimum> found = minimise(benders, commitment.point(), incumbent.gap() / 20, cutoff);

      Minimum rough = found.filter(Minimum::feasible).orElse(null);
      if (rough != null
          && incumbent.wouldClose(
              Math.max(
                  benders.master.cost(rough.master().bound()),
                  rough.cost() - incumbent.allowedGap(rough.cost()) / 10))) {
        found = Minimum.cheaper(found, price(benders, rough.point(), passes));
      }
      return candidate(commitment, found);
    } finally {
      offer(passes.blend);
    }
  }

  /** Finds the prices of an incumbent that came without any, from an estimate of the limits'. */
  public void priceIncumbent(double[] prices) {
    List<double[]> values = incumbent.bestBlocks();
    List<double[]> budgets =
        IntStream.range(0, values.size())
            .mapToObj(b -> Blocks.uses(model.blocks().get(b), values.get(b)))
            .toList();
    Point start = new Point(incumbent.bestFleet(), budgets, prices);
    Passes passes = new Passes("prices");
    try (Benders benders = open(start, values, passes)) {
      price(benders, start, passes);
    } finally {
      offer(passes.blend);
    }
  }

  private Candidate candidate(Commitment commitment, Optional<Minimum> found) {
    double[] prices = commitment.point().prices();
    return found
        .map(best -> new Candidate(commitment, best.cost(), best.prices(), best.iterate().excess()))
        .orElse(
            new Candidate(commitment, Double.POSITIVE_INFINITY, prices, new double[prices.length]));
  }

  private Optional<Minimum> minimise(Benders benders, Point start, double gap, double most) {
    double cutoff = Math.min(most, incumbent.cost() + TIE_BREAK_SHARE * Math.abs(incumbent.cost()));
    Goal goal = Goal.within(gap, gap).cutOffAt(cutoff);
    Restriction fixed = Restriction.fixing(integers);
    Optional<Minimum> found = benders.minimise(start, fixed, parameters.sizingRadius(), goal);
    while (found.isPresent() && found.get().penaltyTooLow() && benders.raisePenalty()) {
      found = benders.minimise(found.get().point(), fixed, parameters.sizingRadius(), goal);
    }
    return found;
  }

  /** Converges far enough for the duals to be prices, and offers that plan with them. */
  private Optional<Minimum> price(Benders benders, Point start, Passes passes) {
    // With no continuous build left the passes are few and quick, so the prices can be exact.
    double gap =
        incumbent.pricingGap(freeLinks(start.fleet()).stream().allMatch(free -> free.length == 0));
    Minimum best =
        minimise(benders, start, gap, Double.POSITIVE_INFINITY)
            .filter(Minimum::feasible)
            .orElse(null);
    double tolerance = best == null ? 0 : gap * Math.max(1, Math.abs(best.cost()));
    if (best != null && best.cost() - benders.master.cost(best.master().bound()) <= 2 * tolerance) {
      Prices prices = Pricing.of(benders.master, best.master(), passes.duals).orElse(null);
      Blend plan = unmixed(benders, best, tolerance / 2);
      incumbent.offerPriced(model, fleet(plan), plan.values(), prices, tolerance);
      if (incumbent.hasPrices()) {
        passes.blend = Blend.NONE;
      }
    }
    return Optional.ofNullable(best);
  }

  /**
   * A blend mixes in traces of other iterates, such as a few watts of a plant or of shed load. This
   * solves the blocks once more, held to the blend's budgets, and returns that one iterate if it is
   * as good. It tries the blend's main fleet first, and then its own.
   */
  private Blend unmixed(Benders benders, Minimum best, double tolerance) {
    List<double[]> fleets = best.blend().fleets();
    for (double[] fleet :
        fleets.size() == 1 ? List.<double[]>of() : List.of(fleets.get(0), best.fleet())) {
      Point point = new Point(fleet, best.point().budgets(), best.prices());
      Blend single =
          Iterate.of(model, fleet, benders.pass(point, benders.bandsAround(best.prices()).open()))
              .map(iterate -> Blend.NONE.with(iterate, backend, model))
              .orElse(Blend.NONE);
      if (single.cost() <= best.cost() + tolerance
          && (incumbent.wouldClose(single.cost()) || !incumbent.wouldClose(best.cost()))) {
        return single;
      }
    }
    return best.blend();
  }

  private Benders open(Point start, List<double[]> values, Passes passes) {
    List<int[]> freeLinks = freeLinks(start.fleet());
    return new Benders(
        backend,
        model,
        parameters,
        subproblems,
        (b, allocation) -> new Request.Redispatch(b, allocation, values.get(b), freeLinks.get(b)),
        passes);
  }

  /** For each block, the links that the fleet's integer columns do not determine. */
  private List<int[]> freeLinks(double[] fleet) {
    ProgramBuilder builder = ProgramBuilder.of(model.fleet().program());
    Arrays.stream(integers)
        .forEach(j -> builder.bound(j, Math.rint(fleet[j]), Math.rint(fleet[j])));
    int[] free = Presolve.of(builder.program(), new int[0], new BitSet(), j -> false).columns();
    return model.blocks().stream()
        .map(
            block ->
                IntStream.range(0, block.links().size())
                    .filter(i -> Arrays.binarySearch(free, block.links().get(i).fleetColumn()) >= 0)
                    .toArray())
        .toList();
  }

  private static double[] fleet(Blend blend) {
    return blend.iterate().orElseThrow().fleet();
  }

  private void offer(Blend blend) {
    if (blend.cost() < incumbent.cost()) {
      incumbent.offer(model, fleet(blend), blend.values());
    }
  }

  /** Keeps each cut's duals, and the best blend, which is a plan even if the run is stopped. */
  private final class Passes implements Benders.Listener {
    private final String phase;

    private final List<double[]> duals = new ArrayList<>();
    private Blend blend = Blend.NONE;
    private int count;

    Passes(String phase) {
      this.phase = phase;
    }

    @Override
    public void passed(List<Reply> replies, Point point, Blend latest) {
      replies.forEach(reply -> duals.add(reply.duals()));
      if (latest.cost() < blend.cost()) {
        blend = latest;
      }
      incumbent.step(phase, "pass " + ++count);
    }
  }
}
