package org.headroom.planner.internal.master;

import java.util.List;
import java.util.Optional;
import org.headroom.api.formulation.Model;
import org.headroom.api.solver.Solution;
import org.headroom.planner.internal.lp.Backend;
import org.headroom.planner.internal.lp.Vectors;
import org.headroom.planner.internal.subproblem.Reply;

/** One run of the stabilised method: passes from a starting point until a goal is met. */
final class Minimisation {

  /** A penalty is taken to be unavoidable once all but this share of it is proven. */
  private static final double SETTLED_SHARE = 0.01;

  private final Benders benders;
  private final Model model;
  private final Point start;
  private final Restriction restriction;
  private final Goal goal;

  /** How far inside each hard limit the next points aim, beyond the restriction's margin. */
  private final double[] aims;

  private TrustRegion region;
  private PriceBands bands;
  private Blend blend = Blend.NONE;
  private Solution relaxed = Solution.none(Solution.Status.STOPPED, Double.NEGATIVE_INFINITY);

  Minimisation(Benders benders, Point start, Restriction restriction, double radius, Goal goal) {
    this.benders = benders;
    this.start = start;
    this.restriction = restriction;
    region = new TrustRegion(radius, benders.parameters.proximalWeight(), true);
    this.goal = goal;
    model = ModelVariant.restricted(benders.model, restriction);
    aims = new double[model.limits().size()];
    // Prices are far off at a start that needs a wide trust region, and move far once builds are
    // fixed.
    double reach =
        Math.max(
            radius / benders.parameters.radius(),
            restriction.fixed().length > 0 ? benders.parameters.fixedReach() : 1);
    bands = benders.bandsAround(start.prices()).reaching(reach);
  }

  Optional<Minimum> run() {
    Iterate centre = firstIterate().orElse(null);
    if (centre == null) {
      return Optional.empty();
    }
    benders.stabilised.loaded().fixOnly(restriction.fixed(), start.fleet());
    for (int pass = 1; pass < goal.passes() && !sufficient(); pass++) {
      StabilisedMaster.Proposal proposal = solveMasters(centre).orElse(null);
      double lower = lower();
      double tolerance = goal.toleranceAt(centre.cost());
      if (proposal == null
          || lower >= goal.cutoff()
          || blend.cost() - lower <= tolerance
          || benders.listener.enough()) {
        break;
      }
      if (settlesForPenalty(centre, lower)) {
        return result(centre, true);
      }
      centre = step(centre, proposal, tolerance);
    }
    return result(centre, false);
  }

  /** The bound under the restriction. */
  private double lower() {
    return benders.master.cost(relaxed.bound()) - restriction.credit();
  }

  private boolean sufficient() {
    return Double.isFinite(blend.cost()) && blend.cost() <= goal.sufficient();
  }

  private Optional<Minimum> result(Iterate centre, boolean penaltyTooLow) {
    return Optional.of(
        new Minimum(blend.iterate().orElse(centre), bands.prices(), blend, relaxed, penaltyTooLow));
  }

  /**
   * Until every block has been feasible, nothing may bound its cost in the master. So this tries
   * the nearest fleets that the feasibility cuts allow.
   */
  private Optional<Iterate> firstIterate() {
    Optional<Iterate> first = evaluate(start);
    for (int pass = 1; first.isEmpty() && pass < goal.passes(); pass++) {
      double[] nearest =
          NearestFleet.to(benders.backend, benders.master, start.fleet(), restriction.fixed())
              .orElse(null);
      if (nearest == null) {
        take(Solution.none(Solution.Status.INFEASIBLE, Double.POSITIVE_INFINITY));
        break;
      }
      first = evaluate(Point.withoutBudgets(nearest, start.prices()));
    }
    return first;
  }

  /** Solves the relaxed master for a bound and, in parallel, the stabilised one for a proposal. */
  private Optional<StabilisedMaster.Proposal> solveMasters(Iterate centre) {
    Backend.Both<Solution, Optional<StabilisedMaster.Proposal>> both =
        benders.backend.both(
            () -> benders.relaxed.solve(restriction, start.fleet(), centre), () -> propose(centre));
    take(both.first());
    return both.second();
  }

  private void take(Solution solution) {
    relaxed = solution;
    if (restriction.isNone()) {
      benders.updateBound(solution);
    }
  }

  /** The trust region grows if it has no point that the fleet's rows and the cuts allow. */
  private Optional<StabilisedMaster.Proposal> propose(Iterate centre) {
    while (true) {
      benders.stabilised.centre(
          centre, region, bands, Vectors.of(aims.length, k -> restriction.margin(k) + aims[k]));
      Optional<StabilisedMaster.Proposal> proposal =
          benders.stabilised.propose(restriction.credit());
      if (proposal.isPresent() || region.radius() >= TrustRegion.WIDEST_RADIUS) {
        return proposal;
      }
      region = region.resized(4);
    }
  }

  /** Tries a proposal, and returns the cheaper of it and the centre. */
  private Iterate step(Iterate centre, StabilisedMaster.Proposal proposal, double tolerance) {
    double unproven = bands.estimate(centre, aims) - lower();
    double predicted = bands.estimate(centre, aims) - proposal.cost();
    bands =
        bands.following(
            proposal.point().prices(), centre.excess(), benders.parameters.bandGrowth());
    Iterate tried = evaluate(proposal.point()).orElse(null);
    double gain =
        tried == null
            ? Double.NEGATIVE_INFINITY
            : bands.estimate(centre, aims) - bands.estimate(tried, aims);
    double growth = benders.parameters.radiusGrowth();
    if (predicted < tolerance / 2) {
      // The cuts promise almost nothing here, so what is still unproven lies further out.
      region = region.loosened();
    } else if (gain < -predicted) {
      region = region.resized(1 / growth);
    } else if (predicted < Math.min(3 * tolerance, unproven / 10)
        || (gain > predicted / 2 && proposal.far())) {
      region = region.resized(growth);
    }
    Iterate next = tried != null && gain > 0 ? tried : centre;
    aimInside(next, predicted < tolerance ? tolerance : 0);
    return next;
  }

  /**
   * Points that only approach a hard limit from above make no blend. So once they have nearly
   * converged, the next ones aim inside it by what costs a little of the tolerance. Where the
   * builds are fixed and its price keeps rising, they aim as far inside as the centre is outside.
   */
  private void aimInside(Iterate centre, double tolerance) {
    for (int k = 0; k < aims.length; k++) {
      double excess = centre.excess()[k];
      double overshoot = restriction.fixed().length > 0 ? excess * (1 - 1 / bands.up()[k]) : 0;
      aims[k] =
          excess > 0 && isHard(k)
              ? Math.max(overshoot, tolerance / 4 / aims.length / bands.high(k))
              : 0;
    }
  }

  /** One pass. There is no iterate if some block is infeasible. */
  private Optional<Iterate> evaluate(Point point) {
    List<Reply> replies = benders.pass(point, bands);
    Optional<Iterate> iterate = Iterate.of(model, point.fleet(), replies);
    blend = iterate.map(each -> blend.with(each, benders.backend, model)).orElse(blend);
    benders.listener.passed(replies, point, blend);
    return iterate;
  }

  /** Whether the centre pays the penalty, and the bound shows that no point saves much of it. */
  private boolean settlesForPenalty(Iterate centre, double lower) {
    double missed = centre.forbidden();
    for (int k = 0; k < aims.length; k++) {
      if (isHard(k) && bands.prices()[k] >= 0.999 * benders.penalty()) {
        missed += Math.max(0, centre.excess()[k]);
      }
    }
    return missed > 0
        && bands.estimate(centre, aims) - lower < SETTLED_SHARE * benders.penalty() * missed;
  }

  private boolean isHard(int limit) {
    return Double.isInfinite(model.limits().get(limit).excessCost());
  }
}
