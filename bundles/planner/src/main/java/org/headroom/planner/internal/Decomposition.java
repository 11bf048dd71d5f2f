package org.headroom.planner.internal;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.headroom.api.formulation.Model;
import org.headroom.api.solver.Solution;
import org.jspecify.annotations.Nullable;

/**
 * The decomposed method: a lower bound from the LP relaxation, then integer builds, maintenance and
 * commitment in turn. While the gap is open, it works on whichever part could close it, the
 * cheapest first.
 */
final class Decomposition {
  /** Up to this many rows, the entire MILP goes to the solver if the gap is still open. */
  private static final int SMALL_MODEL_ROWS = 30_000;

  /** The node limit of that solve, times the rows. */
  private static final int SMALL_MODEL_EFFORT = 50_000_000;

  /** A tighter gap is approached through this one, so that there is a plan early. */
  private static final double FIRST_GAP = 1e-3;

  private static final int ROUNDS = 6;
  private static final int BLOCK_NODES = 200;

  /** The trust region around a good start, in the model's unit of power. */
  private static final double RADIUS = 0.5;

  /** Integer commitment uses more of a limit than its relaxation does, by about this share. */
  private static final double LIMIT_MARGIN = 0.003;

  /** Margins are this much wider when time is short: cuts are few, and only one fleet is tried. */
  private static final double SHORT_OF_TIME_MARGIN_FACTOR = 4;

  private final Benders benders;
  private final IncumbentAndBound incumbent;
  private final Model model;
  private final double gap;
  private final double firstGap;
  private final double[] margins;
  private boolean needsIntegerCalendar;
  private double[] centre = new double[0];
  private @Nullable CommitmentStage commitment;
  private @Nullable CutStrengthening strengthening;

  Decomposition(Benders benders, IncumbentAndBound incumbent, double gap) {
    this.benders = benders;
    this.incumbent = incumbent;
    this.gap = Math.max(gap, IncumbentAndBound.RELATIVE_TOLERANCE);
    firstGap = Math.max(gap, FIRST_GAP);
    model = benders.model;
    margins = Arrays.stream(Blocks.limitSizes(model)).map(size -> LIMIT_MARGIN * size).toArray();
  }

  /**
   * Returns false if the model is proven infeasible. {@code provenInfeasible} is asked when no
   * fleet seems to meet the hard constraints.
   */
  boolean solve(StartingPoint start, BooleanSupplier provenInfeasible) {
    benders.prices.startNear(start.prices());
    if (!BudgetStage.appliesTo(model)) {
      RelaxedStage relaxed = new RelaxedStage(benders, "bound", start.fleet(), RADIUS);
      relaxed.converge(0.3 * firstGap, IncumbentAndBound.RELATIVE_TOLERANCE);
      centre = relaxed.fleet();
      return round(this::pricedBuilds, provenInfeasible);
    }
    try (BudgetStage stage = new BudgetStage(benders, "bound", start.prices(), RADIUS)) {
      centre = stage.relax(start.fleet(), 0.1 * firstGap, 0.1 * firstGap).fleet();
      return round((round, tolerance) -> budgetedBuilds(stage, round, tolerance), provenInfeasible);
    }
  }

  /**
   * Continuous builds can make up for integer commitment, so a margin is needed only once that has
   * failed.
   */
  private Builds budgetedBuilds(BudgetStage stage, int round, double tolerance) {
    if (round == 1 && IntegerStage.calendarFitsMaster(model)) {
      stage.includeCalendar();
    }
    return stage.builds(
        commitment == null || incumbent.hasPlan() ? new double[margins.length] : margins,
        round == 0 ? 2 * tolerance : tolerance);
  }

  /** A search for integer builds in one round, to a tolerance. */
  private interface BuildSearch {
    Builds search(int round, double tolerance);
  }

  private Builds pricedBuilds(int round, double tolerance) {
    IntegerStage builds = new IntegerStage(benders, "builds", round > 0, centre, RADIUS);
    // Until there is a plan, a fleet with a margin below the limits is worth more than a slightly
    // cheaper one.
    boolean lenient = !incumbent.hasPlan() && !(needsIntegerCalendar && round == 1);
    if (lenient) {
      builds.tryNearby(
          benders.shortOfTime()
              ? Vectors.of(margins.length, k -> SHORT_OF_TIME_MARGIN_FACTOR * margins[k])
              : margins,
          tolerance,
          (3 + 3 * round) * tolerance);
    }
    builds.converge(lenient ? (3 + 3 * round) * tolerance : tolerance);
    Iterate best = builds.best();
    return new Builds(
        best == null || benders.violatesHardConstraints(best) ? null : best,
        builds.cost(),
        new double[0]);
  }

  /** Rounds of builds, maintenance and commitment, from the relaxation's fleet. */
  private boolean round(BuildSearch search, BooleanSupplier provenInfeasible) {
    double size =
        Math.max(
            1,
            Math.abs(
                Double.isFinite(benders.bound()) ? benders.bound() : benders.fleetCost(centre)));
    double tolerance = firstGap * size / 5;
    widenMargins(tolerance);
    double lastExcessGap = Double.POSITIVE_INFINITY;
    for (int round = 0; round < ROUNDS && !incumbent.gapClosed(); round++) {
      Builds builds = search.search(round, tolerance);
      Iterate build = builds.best();
      if (benders.bound() == Double.POSITIVE_INFINITY) {
        return false;
      }
      if (build == null) {
        if (!incumbent.hasPlan() && provenInfeasible.getAsBoolean()) {
          return false;
        }
        benders.penalise(Benders.raised(benders.penalty()));
      } else if (!raiseBound(builds)) {
        centre = build.fleet();
        maintainAndCommit(builds, build, tolerance, round);
        if (round > 1 && incumbent.excessGap() > 0.8 * lastExcessGap) {
          break;
        }
        lastExcessGap = incumbent.excessGap();
        tolerance = nextTolerance(tolerance, gap * size / 5);
      }
    }
    return incumbent.gapClosed() || finishMonolithic();
  }

  /** A margin makes a limit easier to meet, so it is widened as far as costs almost nothing. */
  private void widenMargins(double tolerance) {
    double[] prices = benders.prices.currentRange().high();
    Arrays.setAll(
        margins,
        k ->
            prices[k] > 0
                ? Vectors.clamp(2 * tolerance / prices[k], margins[k], 15 * margins[k])
                : margins[k]);
  }

  /**
   * The next round's tolerance. One far below the cost of integer commitment would gain nothing.
   */
  private double nextTolerance(double tolerance, double wanted) {
    if (commitment == null || !incumbent.hasPlan()) {
      return tolerance;
    }
    return Math.min(
        tolerance / 2, Math.max(Math.max(wanted, tolerance / 100), commitment.loss() / 20));
  }

  private void maintainAndCommit(Builds builds, Iterate build, double tolerance, int round) {
    MaintenanceStage calendar =
        new MaintenanceStage(
            benders, build, commitment == null ? new double[0] : commitment.fleet(), tolerance);
    calendar.improve(4 + round, benders.bound() + 2.75 * tolerance);
    Iterate maintained = calendar.best();
    if (maintained == null || incumbent.gapClosed()) {
      return;
    }
    centre = IntegerStage.calendarFitsMaster(model) ? maintained.fleet() : centre;
    needsIntegerCalendar =
        round == 0
            && calendar.cost() - builds.cost() > 5 * tolerance
            && IntegerStage.calendarFitsMaster(model)
            && !benders.shortOfTime();
    if (needsIntegerCalendar) {
      // With few, heavily weighted blocks, only a master with integer maintenance can close the
      // gap.
      return;
    }
    CommitmentStage stage = commitment;
    // Another fleet must be committed anew, so it has to promise a good part of the excess gap.
    if (stage == null
        || !incumbent.hasPlan()
        || stage.relaxedCost() + stage.policyLoss() - calendar.cost() > incumbent.excessGap() / 8) {
      stage = new CommitmentStage(benders, incumbent, maintained, builds.prices(), commitment);
      commitment = stage;
      strengthening = null;
      stage.dive();
    }

    if (!incumbent.hasPlan()) {
      double[] excess = stage.excess();
      Arrays.setAll(margins, k -> 2 * (margins[k] + excess[k]));
      return;
    }
    if (!raiseBound(builds) && incumbent.excessGap() < stage.loss() * (round == 0 ? 0.5 : 3)) {
      stage.polish(false);
    }
    boolean buildsFirst = round == 1 && incumbent.excessGap() < builds.cost() - benders.bound();
    if (!raiseBound(builds)
        && round > 0
        && !buildsFirst
        && incumbent.excessGap() < 2 * stage.loss()) {
      narrowCommitmentGap(stage, round > 1);
    }
  }

  /**
   * Narrows the commitment's integrality gap from both sides, by strengthened cuts and by local
   * search, the cheapest means first.
   */
  private void narrowCommitmentGap(CommitmentStage stage, boolean lastResort) {
    if (strengthening == null) {
      strengthening = new CutStrengthening(benders, incumbent, stage);
    }
    strengthening.solveRootNodes();
    stage.polish(false);
    strengthening.search(BLOCK_NODES, false);
    if (lastResort || strengthening.couldClose()) {
      stage.polish(true);
      strengthening.search(BLOCK_NODES, true);
      strengthening.search(10 * BLOCK_NODES, true);
    }
  }

  /**
   * Continues branch and bound on the master, with no new cuts, if that alone might close the gap.
   * Returns whether the gap is closed.
   */
  private boolean raiseBound(Builds builds) {
    if (!incumbent.gapClosed() && incumbent.excessGap() < builds.cost() - benders.bound()) {
      benders.step("builds", "proving");
      benders.raiseBound(incumbent.sufficientBound());
    }
    return incumbent.gapClosed();
  }

  private boolean finishMonolithic() {
    int rows = model.blocks().stream().mapToInt(block -> block.program().rows().count()).sum();
    return rows > SMALL_MODEL_ROWS
        || MonolithicSolve.solve(
                benders.backend, model, incumbent, gap, SMALL_MODEL_EFFORT / Math.max(rows, 100))
            != Solution.Status.INFEASIBLE;
  }
}
