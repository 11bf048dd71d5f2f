package org.headroom.planner.internal;

import java.util.Optional;
import org.headroom.planner.internal.bounds.BoundSearch;
import org.headroom.planner.internal.master.Benders;
import org.headroom.planner.internal.master.Minimum;
import org.headroom.planner.internal.master.Restriction;
import org.headroom.planner.internal.rounding.FleetRounding;
import org.headroom.planner.internal.run.IncumbentAndBound;

/**
 * Chooses the integer fleet for a round. It rounds builds and maintenance, raises the bound as far
 * as a plan with that fleet would need, and takes any cheaper fleet that this turns up.
 */
final class FleetSearch {
  private final Benders benders;
  private final IncumbentAndBound incumbent;
  private final PassListener passes;
  private final FleetRounding rounding;
  private final BoundSearch bounds;

  FleetSearch(Benders benders, IncumbentAndBound incumbent, PassListener passes) {
    this.benders = benders;
    this.incumbent = incumbent;
    this.passes = passes;
    rounding = new FleetRounding(benders);
    bounds = new BoundSearch(benders);
  }

  /** There is none if no fleet was found that meets the hard rules. */
  Optional<Minimum> choose(Minimum relaxed, Round round) {
    passes.phase("builds");
    double tolerance = round.tolerance();
    Restriction inside = Restriction.inside(round.margins(), relaxed.prices());
    Optional<Minimum> best = round.fleet().or(() -> rounding.round(relaxed, inside, tolerance));
    // The proof knows nothing of margins, so it would lead back to a fleet that has missed a limit.
    if (round.missedLimits() && best.isPresent()) {
      return best;
    }
    // At first the proof stops at any cheaper builds. If rounding their calendar loses what they
    // gain, it goes on to its end, and takes the calendar in if that is small.
    boolean thorough = false;
    for (int tries = 0; tries < benders.parameters.patience(); tries++) {
      double cost = Minimum.costOf(best);
      double target =
          Math.min(incumbent.sufficientBound(cost + round.expectedLoss()), cost - tolerance);
      if (benders.bound() >= target
          || incumbent.gapClosed()
          || (passes.hurries() && best.isPresent())) {
        break;
      }
      passes.proving("proof");
      Optional<Minimum> builds =
          bounds
              .raise(best.orElse(relaxed), target, tolerance, thorough)
              .filter(found -> found.cost() < cost - tolerance);
      passes.phase("maintenance");
      best =
          Minimum.cheaper(
              best, builds.flatMap(found -> rounding.roundCalendar(found, inside, tolerance)));
      double gain = cost - Minimum.costOf(best);
      if (thorough && !(gain > tolerance)) {
        break;
      }
      thorough |=
          !(gain > tolerance) || Minimum.costOf(best) > Minimum.costOf(builds) + 4 * tolerance;
    }
    return best;
  }
}
