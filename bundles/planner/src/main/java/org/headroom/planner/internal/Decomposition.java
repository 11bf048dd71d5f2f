package org.headroom.planner.internal;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.headroom.api.solver.Solution;
import org.headroom.planner.internal.bounds.BoundSearch;
import org.headroom.planner.internal.bounds.CutStrengthening;
import org.headroom.planner.internal.bounds.MonolithicSolve;
import org.headroom.planner.internal.master.Benders;
import org.headroom.planner.internal.master.Goal;
import org.headroom.planner.internal.master.Minimum;
import org.headroom.planner.internal.master.Point;
import org.headroom.planner.internal.master.Restriction;
import org.headroom.planner.internal.rounding.Candidate;
import org.headroom.planner.internal.rounding.FirstPlan;
import org.headroom.planner.internal.rounding.PlanSearch;
import org.headroom.planner.internal.run.IncumbentAndBound;
import org.headroom.planner.internal.run.Parameters;
import org.headroom.planner.internal.subproblem.Blocks;
import org.headroom.planner.internal.subproblem.Subproblems;
import org.jspecify.annotations.Nullable;

/**
 * The decomposed method, phase by phase as docs/method.md describes it: a first plan, the linear
 * relaxation, and then rounds of an integer fleet, its commitment, and work on what keeps the gap
 * open.
 */
final class Decomposition {
  /** A tighter gap is approached through this one. */
  private static final double FIRST_GAP = 1e-3;

  /** Without a first plan, the relaxation pauses for one at this gap. */
  private static final double ROUGH_GAP = 1e-2;

  /** The run ends after a round that leaves more than this share of the excess gap. */
  private static final double STALLED = 0.8;

  private final Benders benders;
  private final Subproblems subproblems;
  private final IncumbentAndBound incumbent;
  private final PassListener passes;
  private final Parameters parameters;
  private final FleetSearch fleets;
  private final BoundSearch bounds;
  private final PlanSearch plans;
  private final double firstGap;
  private @Nullable CutStrengthening strengthening;

  Decomposition(
      Benders benders, Subproblems subproblems, IncumbentAndBound incumbent, PassListener passes) {
    this.benders = benders;
    this.subproblems = subproblems;
    this.incumbent = incumbent;
    this.passes = passes;
    parameters = benders.parameters;
    fleets = new FleetSearch(benders, incumbent, passes);
    bounds = new BoundSearch(benders);
    plans = new PlanSearch(benders, subproblems, incumbent);
    firstGap = Math.max(incumbent.gap(), FIRST_GAP);
  }

  /**
   * Returns false if the model is proven infeasible. {@code provenInfeasible} is asked when no
   * fleet seems to meet the hard rules.
   */
  boolean solve(Start start, BooleanSupplier provenInfeasible) {
    start.integer().ifPresent(point -> passes.timed(() -> plans.quickly(point)));
    Point from =
        start.wantsFirstPlan() && !incumbent.hasPlan()
            ? retryFirstPlan(start.point())
            : start.point();
    Optional<Minimum> relaxed = relax(from, parameters.relaxationShare() * firstGap);
    Optional<Round> last = Optional.empty();
    for (int number = 0;
        number < parameters.patience() && isOpen() && relaxed.isPresent();
        number++) {
      Round round = last.isEmpty() ? firstRound(relaxed.get()) : last.get().next(incumbent);
      Optional<Minimum> fleet =
          relaxed.filter(near -> !near.penaltyTooLow()).flatMap(near -> fleets.choose(near, round));
      if (fleet.isPresent() && isOpen()) {
        last = Optional.of(narrowGap(commit(fleet.get(), round), number));
      } else if (isOpen() && !incumbent.hasPlan() && provenInfeasible.getAsBoolean()) {
        return false;
      } else {
        benders.raisePenalty();
      }
      if (number > 1 && fleet.isPresent() && incumbent.excessGap() > STALLED * round.excessGap()) {
        break;
      }
      if (isOpen() && (passes.endHurry() || fleet.isEmpty())) {
        relaxed = relax(relaxed.get().point(), parameters.relaxationShare() * firstGap);
      }
    }
    return benders.bound() < Double.POSITIVE_INFINITY
        && (incumbent.gapClosed() || finishMonolithic());
  }

  private boolean isOpen() {
    return !incumbent.gapClosed() && benders.bound() < Double.POSITIVE_INFINITY;
  }

  private Optional<Minimum> relax(Point start, double gap) {
    passes.proving("bound");
    return benders.minimise(start, Restriction.NONE, parameters.radius(), Goal.within(gap, gap));
  }

  /**
   * Solves the relaxation roughly, makes a quick plan from it, and returns where it got to. Its
   * cuts have none of the coarse model's error, so less of a margin will do.
   */
  private Point retryFirstPlan(Point start) {
    Optional<Minimum> rough = relax(start, Math.max(ROUGH_GAP, firstGap));
    rough
        .filter(near -> !near.penaltyTooLow())
        .flatMap(near -> FirstPlan.fleet(benders, near, parameters.firstPlanMargin() / 2, 3))
        .ifPresent(plans::quickly);
    return rough.map(Minimum::point).orElse(start);
  }

  private Round firstRound(Minimum relaxed) {
    return Round.first(
        benders.model, parameters, firstGap * Math.max(1, Math.abs(relaxed.iterate().cost())));
  }

  /** A new fleet must be committed anew, so it has to promise a good part of the excess gap. */
  private Round commit(Minimum fleet, Round round) {
    Optional<Candidate> earlier = round.candidate();
    boolean promising =
        earlier.isEmpty()
            || earlier.get().cost() - earlier.get().commitment().loss() - fleet.cost()
                > incumbent.excessGap() / 8;
    return promising && round.isNew(fleet)
        ? round.with(fleet, plans.carefully(fleet, earlier))
        : round;
  }

  /**
   * Narrows the gap that integer commitment leaves from both sides, by local search and by
   * strengthened cuts, the cheapest means first.
   */
  private Round narrowGap(Round round, int number) {
    Candidate candidate = round.candidate().filter(Candidate::feasible).orElse(null);
    if (candidate == null || !isOpen()) {
      return round;
    }
    passes.proving("proof");
    bounds.branch(incumbent.sufficientBound());
    double loss = candidate.commitment().loss();
    if (isOpen() && incumbent.excessGap() < (number == 0 ? loss / 2 : 3 * loss)) {
      candidate = plans.polish(candidate, 2);
    }
    if (isOpen() && number > 0 && incumbent.excessGap() < 2 * loss) {
      CutStrengthening lifting = strengthening;
      if (lifting == null || !lifting.isFor(candidate.commitment())) {
        lifting = new CutStrengthening(benders, subproblems, incumbent, candidate.commitment());
        strengthening = lifting;
        candidate = plans.resized(candidate, lifting.solveRootNodes(candidate.commitment()));
      }
      if (isOpen() && (number > 1 || lifting.couldClose(candidate.commitment()))) {
        candidate = plans.polish(candidate, 4);
      }
      for (int nodes : new int[] {parameters.blockNodes(), 10 * parameters.blockNodes()}) {
        candidate = plans.resized(candidate, lifting.branch(candidate.commitment(), nodes));
      }
    }
    return round.with(candidate);
  }

  private boolean finishMonolithic() {
    int rows = Blocks.rows(benders.model);
    // The node limit gives every model about the same work.
    int nodes = 1500 * parameters.monolithicRows() / Math.max(rows, 100);
    return rows > parameters.monolithicRows()
        || MonolithicSolve.solve(benders.backend, benders.model, incumbent, incumbent.gap(), nodes)
            != Solution.Status.INFEASIBLE;
  }
}
