package org.headroom.planner.internal.rounding;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.headroom.planner.internal.lp.Vectors;
import org.headroom.planner.internal.master.Benders;
import org.headroom.planner.internal.master.Minimum;
import org.headroom.planner.internal.master.Point;
import org.headroom.planner.internal.run.IncumbentAndBound;
import org.headroom.planner.internal.subproblem.Blocks;
import org.headroom.planner.internal.subproblem.Subproblems;

/** Turns an integer fleet into plans, and offers them to the incumbent. */
public final class PlanSearch {
  /** In dollars a unit: how far a limit's price may rise for a new commitment, beyond doubling. */
  private static final double LEAST_PRICE_STEP = 20;

  /** A commitment is not sized to the end if its limits cost more than this many allowed gaps. */
  private static final double HOPELESS = 2;

  private final Benders benders;
  private final IncumbentAndBound incumbent;
  private final CommitmentRounding rounding;
  private final LocalSearch localSearch;
  private final Sizing sizing;

  public PlanSearch(Benders benders, Subproblems subproblems, IncumbentAndBound incumbent) {
    this.benders = benders;
    this.incumbent = incumbent;
    rounding = new CommitmentRounding(benders, subproblems);
    localSearch = new LocalSearch(subproblems, incumbent, 4 * benders.backend.threads());
    sizing = new Sizing(benders.backend, benders.model, benders.parameters, subproblems, incumbent);
  }

  /**
   * The quickest plan: commitment is rounded up, and the first dispatch within the limits will do.
   */
  public Optional<Candidate> quickly(Point point) {
    incumbent.step("first plan", "rounding up");
    return rounding
        .round(point, Double.POSITIVE_INFINITY, b -> Optional.empty())
        .map(sizing::anyPlan);
  }

  /**
   * Commits and sizes. A block whose links are as in the earlier candidate keeps its commitment.
   */
  public Optional<Candidate> carefully(Minimum fleet, Optional<Candidate> earlier) {
    incumbent.step("commitment", "diving");
    IntFunction<Optional<BlockCommitment>> unchanged =
        b ->
            earlier
                .filter(Candidate::feasible)
                .map(old -> old.commitment().blocks().get(b))
                .filter(
                    old ->
                        Arrays.equals(
                            old.allocation().links(),
                            Blocks.links(benders.model.blocks().get(b), fleet.fleet())));
    return rounding
        .round(fleet.point(), tolerance(fleet.cost()), unchanged)
        .map(commitment -> meetLimits(commitment, fleet.cost()));
  }

  /** The share of the allowed gap that the dives aim to lose at most. */
  private double tolerance(double cost) {
    return incumbent.allowedGap(cost) / 3;
  }

  /**
   * Sizes a commitment. Where it meets the limits only at a high price or not at all, this commits
   * a few blocks at a time anew, at prices nearer to those.
   */
  private Candidate meetLimits(Commitment first, double relaxedCost) {
    int patience = benders.parameters.patience();
    int batches =
        Math.max(1, Math.min(patience, first.blocks().size() / benders.backend.threads()));
    double negligible = incumbent.allowedGap(relaxedCost) / 20;
    double expected = relaxedCost + first.loss();
    double cutoff = expected + HOPELESS * incumbent.allowedGap(relaxedCost);
    Candidate best = sizing.bestPlan(first, cutoff);
    for (int batch = 0;
        batch < patience
            && first.point().prices().length > 0
            && !incumbent.gapClosed()
            && best.cost() > expected + Math.max(2 * negligible, first.loss());
        batch++) {
      incumbent.step("policy", "new commitments, part " + (batch + 1));
      Candidate before = best;
      int turn = batch % batches;
      best =
          recommit(before, b -> b % batches == turn, tolerance(relaxedCost))
              .map(next -> sizing.bestPlan(next, cutoff))
              .filter(next -> next.cost() <= before.cost() || before.cost() > cutoff)
              .orElse(before);
      if (best.cost() <= cutoff && before.cost() - best.cost() < negligible) {
        break;
      }
    }
    // The last resort is any price, even one that sheds load.
    return best.cost() <= cutoff
        ? best
        : sizing.bestPlan(best.commitment(), Double.POSITIVE_INFINITY);
  }

  /** Commits the chosen blocks at the candidate's prices, as far as those have at most doubled. */
  private Optional<Commitment> recommit(Candidate old, IntPredicate chosen, double tolerance) {
    Point last = old.commitment().point();
    double[] prices =
        Vectors.of(
            last.prices().length,
            k -> Math.min(old.prices()[k], 2 * last.prices()[k] + LEAST_PRICE_STEP));
    return rounding.round(
        new Point(last.fleet(), last.budgets(), prices),
        tolerance,
        b -> chosen.test(b) ? Optional.empty() : Optional.of(old.commitment().blocks().get(b)));
  }

  /**
   * Runs local search, with up to this many sweeps of each block, until the gap would close with a
   * little to spare.
   */
  public Candidate polish(Candidate candidate, int sweeps) {
    double wanted = candidate.cost() - incumbent.cost() + incumbent.excessGap();
    return resized(
        candidate,
        localSearch.improve(
            candidate.commitment(),
            sweeps,
            wanted + incumbent.allowedGap(candidate.cost()) / 10,
            tolerance(candidate.cost()) / sweeps));
  }

  /** Sizes an improved commitment, if it has gained enough for that. */
  public Candidate resized(Candidate candidate, Commitment improved) {
    double gain = candidate.commitment().loss() - improved.loss();
    if (gain < Math.min(incumbent.excessGap(), incumbent.allowedGap(candidate.cost())) / 20) {
      return new Candidate(improved, candidate.cost(), candidate.prices(), candidate.excess());
    }
    Candidate next = sizing.bestPlan(improved, candidate.cost());
    return next.cost() < candidate.cost() ? next : candidate;
  }
}
