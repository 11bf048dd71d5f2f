package org.headroom.planner.internal;

import java.util.Arrays;
import java.util.Optional;
import org.headroom.api.formulation.Model;
import org.headroom.planner.internal.lp.Vectors;
import org.headroom.planner.internal.master.Minimum;
import org.headroom.planner.internal.rounding.Candidate;
import org.headroom.planner.internal.run.IncumbentAndBound;
import org.headroom.planner.internal.run.Parameters;
import org.headroom.planner.internal.subproblem.Blocks;

/**
 * What one round of the decomposition leaves to the next.
 *
 * @param tolerance how much its searches for a fleet may lose, in the model's unit of cost
 * @param margins how far inside each limit a fleet should be able to stay
 * @param expectedLoss what commitment is expected to cost above its relaxation
 * @param excessGap by how much the gap was too large as the round began
 * @param fleet the last that was committed, unless it missed a limit
 * @param candidate that fleet's plan
 */
@SuppressWarnings("ArrayRecordComponent")
record Round(
    double tolerance,
    double[] margins,
    double expectedLoss,
    double excessGap,
    Optional<Minimum> fleet,
    Optional<Candidate> candidate) {

  /** The gap is in the model's unit of cost. */
  static Round first(Model model, Parameters parameters, double gap) {
    boolean commits = Blocks.commit(model);

    return new Round(
        parameters.fleetShare() * gap,
        Blocks.margins(model, commits ? parameters.limitMargin() : 0),
        commits ? gap / 3 : 0,
        Double.POSITIVE_INFINITY,
        Optional.empty(),
        Optional.empty());
  }

  boolean missedLimits() {
    return candidate.isPresent() && !candidate.get().feasible();
  }

  boolean isNew(Minimum next) {
    return fleet.isEmpty() || !Arrays.equals(fleet.get().fleet(), next.fleet());
  }

  Round with(Minimum committed, Optional<Candidate> plan) {
    if (candidate.isPresent()
        && candidate.get().feasible()
        && plan.filter(next -> next.cost() < candidate.get().cost()).isEmpty()) {
      return this;
    }
    return new Round(tolerance, margins, expectedLoss, excessGap, Optional.of(committed), plan);
  }

  Round with(Candidate improved) {
    return new Round(tolerance, margins, expectedLoss, excessGap, fleet, Optional.of(improved));
  }

  /**
   * After a plan, the margins and the tolerance narrow, though not far below what commitment loses
   * anyway. After a miss, the margins widen by twice as much.
   */
  Round next(IncumbentAndBound incumbent) {
    Candidate last = candidate.orElse(null);
    if (last == null || !last.feasible() || fleet.isEmpty()) {
      double[] wider =
          Vectors.of(
              margins.length,
              k -> 2 * (margins[k] + (last == null ? 0 : Math.max(0, last.excess()[k]))));
      return new Round(
          tolerance, wider, expectedLoss, Double.POSITIVE_INFINITY, Optional.empty(), candidate);
    }
    double least =
        Math.max(
            incumbent.allowedGap(last.cost()) / 5,
            Math.max(tolerance / 100, last.commitment().loss() / 20));
    return new Round(
        Math.min(tolerance / 2, least),
        Arrays.stream(margins).map(margin -> margin / 2).toArray(),
        last.cost() - fleet.get().cost(),
        incumbent.excessGap(),
        fleet,
        candidate);
  }
}
