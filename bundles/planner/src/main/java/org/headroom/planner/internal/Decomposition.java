package org.headroom.planner.internal;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.headroom.api.formulation.Model;
import org.headroom.api.solver.Solution;
import org.jspecify.annotations.Nullable;

/**
 * The decomposed method: a bound, then whole builds, whole maintenance and whole commitment in
 * turn. While the gap is open, effort goes to whichever part of it could close it, the cheapest
 * first.
 */
final class Decomposition {
  /** Up to this many rows, a gap that is still open goes to the solver's own search. */
  private static final int SMALL_MODEL = 30_000;

  /** The nodes of that search, times the rows. */
  private static final int SMALL_MODEL_EFFORT = 50_000_000;

  /** A tighter gap is approached through this one, so that there is a plan early. */
  private static final double FIRST_GAP = 1e-3;

  private static final int ROUNDS = 6;
  private static final int BLOCK_NODES = 200;

  /** The trust region around a good start, in the model's unit of power. */
  private static final double RADIUS = 0.5;

  /** Whole commitment uses a little more of a limit than its relaxation: about this share of it. */
  private static final double DRIFT = 0.003;

  /** In a hurry the cuts are few, and there is no time for a second fleet. */
  private static final double HURRIED_MARGINS = 4;

  private final Benders benders;
  private final IncumbentAndBound board;
  private final Model model;
  private final double gap;
  private final double firstGap;
  private final double[] margins;
  private boolean calendarLost;
  private double[] near = new double[0];
  private @Nullable CommitmentStage commitment;
  private @Nullable Lifting lifting;

  Decomposition(Benders benders, IncumbentAndBound board, double gap) {
    this.benders = benders;
    this.board = board;
    this.gap = Math.max(gap, IncumbentAndBound.BLUR);
    firstGap = Math.max(gap, FIRST_GAP);
    model = benders.model;
    margins = Arrays.stream(Blocks.limitSizes(model)).map(size -> DRIFT * size).toArray();
  }

  /**
   * Returns false if the model is proven infeasible. {@code impossible} is asked when it looks so.
   */
  boolean solve(Start start, BooleanSupplier impossible) {
    benders.prices.startNear(start.prices());
    RelaxedStage relaxed = new RelaxedStage(benders, "bound", start.fleet(), RADIUS);
    relaxed.converge(0.3 * firstGap, IncumbentAndBound.BLUR);
    near = relaxed.fleet();
    double size =
        Math.max(
            1,
            Math.abs(Double.isFinite(benders.bound()) ? benders.bound() : benders.fleetCost(near)));
    double tolerance = firstGap * size / 5;
    widenMargins(tolerance);
    double missing = Double.POSITIVE_INFINITY;
    for (int round = 0; round < ROUNDS && !board.closed(); round++) {
      IntegerStage builds = new IntegerStage(benders, "builds", round > 0, near, RADIUS);
      // Until there is a plan, a fleet aimed inside the limits is worth more than a slightly
      // cheaper one.
      boolean lenient = !board.hasPlan() && !(calendarLost && round == 1);
      if (lenient) {
        builds.tryNearby(
            benders.hurried()
                ? Vectors.of(margins.length, k -> HURRIED_MARGINS * margins[k])
                : margins,
            tolerance,
            (3 + 3 * round) * tolerance);
      }
      builds.converge(lenient ? (3 + 3 * round) * tolerance : tolerance);
      Iterate build = builds.best();
      if (benders.bound() == Double.POSITIVE_INFINITY) {
        return false;
      }
      if (build == null || benders.strained(build)) {
        if (!board.hasPlan() && impossible.getAsBoolean()) {
          return false;
        }
        benders.penalise(Math.min(30 * benders.penalty(), 1e9));
      } else if (!raiseBound(builds)) {
        near = build.fleet();
        operate(builds, build, tolerance, round);
        if (round > 1 && board.missing() > 0.8 * missing) {
          break;
        }
        missing = board.missing();
        tolerance = finer(tolerance, gap * size / 5);
      }
    }
    return board.closed() || finishWhole();
  }

  /** Room inside a limit is insurance, so as much is taken as costs next to nothing. */
  private void widenMargins(double tolerance) {
    double[] prices = benders.prices.nearby().high();
    Arrays.setAll(
        margins,
        k ->
            prices[k] > 0
                ? Vectors.clamp(2 * tolerance / prices[k], margins[k], 15 * margins[k])
                : margins[k]);
  }

  /** The next round's tolerance. One far below what whole commitment loses would buy nothing. */
  private double finer(double tolerance, double wanted) {
    if (commitment == null || !board.hasPlan()) {
      return tolerance;
    }
    return Math.min(
        tolerance / 2, Math.max(Math.max(wanted, tolerance / 100), commitment.loss() / 20));
  }

  private void operate(IntegerStage builds, Iterate build, double tolerance, int round) {
    CalendarStage calendar =
        new CalendarStage(
            benders, build, commitment == null ? new double[0] : commitment.fleet(), tolerance);
    calendar.improve(4 + round, benders.bound() + 2.75 * tolerance);
    Iterate maintained = calendar.best();
    if (maintained == null || board.closed()) {
      return;
    }
    near = IntegerStage.canKeepCalendar(model) ? maintained.fleet() : near;
    calendarLost =
        round == 0
            && calendar.cost() - builds.cost() > 5 * tolerance
            && IntegerStage.canKeepCalendar(model)
            && !benders.hurried();
    if (calendarLost) {
      // With few, heavy blocks only a master that keeps maintenance whole can close the gap.
      return;
    }
    CommitmentStage stage = commitment;
    // Another fleet must be committed anew, so it has to promise a fair part of what is missing.
    if (stage == null
        || !board.hasPlan()
        || stage.relaxedCost() + stage.policyLoss() - calendar.cost() > board.missing() / 8) {
      stage = new CommitmentStage(benders, board, maintained, commitment);
      commitment = stage;
      lifting = null;
      stage.dive();
    }

    if (!board.hasPlan()) {
      double[] excess = stage.excess();
      Arrays.setAll(margins, k -> 2 * (margins[k] + excess[k]));
      return;
    }
    if (!raiseBound(builds) && board.missing() < stage.loss() * (round == 0 ? 0.5 : 3)) {
      stage.polish(false);
    }
    boolean buildsFirst = round == 1 && board.missing() < builds.cost() - benders.bound();
    if (!raiseBound(builds) && round > 0 && !buildsFirst && board.missing() < 2 * stage.loss()) {
      squeeze(stage, round > 1);
    }
  }

  /** Works on what whole commitment costs from both sides, the cheapest means first. */
  private void squeeze(CommitmentStage stage, boolean lastResort) {
    if (lifting == null) {
      lifting = new Lifting(benders, board, stage);
    }
    lifting.cut();
    stage.polish(false);
    lifting.search(BLOCK_NODES, false);
    if (lastResort || lifting.couldClose()) {
      stage.polish(true);
      lifting.search(BLOCK_NODES, true);
      lifting.search(10 * BLOCK_NODES, true);
    }
  }

  /**
   * Searches the master further, with no new cuts, if that alone might close the gap. Returns
   * whether the gap is closed.
   */
  private boolean raiseBound(IntegerStage builds) {
    if (!board.closed() && board.missing() < builds.cost() - benders.bound()) {
      benders.step("builds", "proving");
      benders.raiseBound(board.sufficientBound());
    }
    return board.closed();
  }

  private boolean finishWhole() {
    int rows = model.blocks().stream().mapToInt(block -> block.program().rows().count()).sum();
    return rows > SMALL_MODEL
        || Monolith.solve(
                benders.backend, model, board, gap, SMALL_MODEL_EFFORT / Math.max(rows, 100))
            != Solution.Status.INFEASIBLE;
  }
}
