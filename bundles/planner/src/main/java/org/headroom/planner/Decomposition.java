package org.headroom.planner;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.headroom.api.formulation.Model;
import org.headroom.api.solver.Solution;

/**
 * The decomposed method: a bound, then whole builds, whole maintenance and whole commitment in
 * turn.
 */
final class Decomposition {

  /** Up to this many rows, a gap that is still open goes to the solver's own search. */
  private static final int SMALL_MODEL = 30_000;

  private static final int ROUNDS = 4;

  private final Benders benders;
  private final Scoreboard board;
  private final Model model;
  private final double gap;
  private final double[] margins;

  Decomposition(Benders benders, Scoreboard board, double gap) {
    this.benders = benders;
    this.board = board;
    this.gap = Math.max(gap, Scoreboard.BLUR);
    model = benders.model;
    margins = new double[model.limits().size()];
  }

  /**
   * Returns false if the model is proven infeasible. {@code impossible} is asked when it looks so.
   */
  boolean solve(Start start, BooleanSupplier impossible) {
    benders.prices.startAt(
        start.prices(), Double.parseDouble(System.getProperty("x.doubt", "0.15")));
    RelaxedStage relaxed =
        new RelaxedStage(
            benders, "bound", start.fleet(), Double.parseDouble(System.getProperty("x.r0", "0.5")));
    relaxed.converge(
        gap * Double.parseDouble(System.getProperty("x.relaxed", "0.3")), Scoreboard.BLUR);
    if (Boolean.getBoolean("x.stop")) {
      return true;
    }
    double[] near = relaxed.fleet();
    double scale = gap * Math.max(1, Math.abs(benders.fleetCost(near)));
    double tolerance =
        Math.max(scale, Double.isFinite(benders.bound()) ? board.allowance(benders.bound()) : 0)
            / 5;
    for (int round = 0; round < ROUNDS && !board.closed(); round++) {
      boolean wholeCalendar = round > 0;
      WholeStage builds =
          new WholeStage(benders, "builds", wholeCalendar, near, relaxed.radius(), margins);
      builds.converge(round == 0 ? 2 * tolerance : tolerance);
      Trial build = builds.best();
      if (benders.bound() == Double.POSITIVE_INFINITY) {
        return false;
      }
      if (build == null || strained(build)) {
        if (impossible.getAsBoolean()) {
          return false;
        }
        benders.penalise(30 * benders.penalty());
        continue;
      }
      near = build.fleet();
      operate(builds, build, tolerance, round);
      tolerance /= 2;
    }
    return board.closed() || finishWhole();
  }

  /** Whether even the relaxed blocks need forbidden slack, or miss a hard limit. */
  private boolean strained(Trial trial) {
    Mix mix = benders.mix(trial, benders.prices.real());
    return trial.forbidden(mix) > 1e-7 || !mix.complies(model);
  }

  private void operate(WholeStage builds, Trial build, double tolerance, int round) {
    CalendarStage calendar = new CalendarStage(benders, build);
    calendar.improve(3 + round, tolerance);
    Trial maintained = calendar.best();
    if (maintained == null || board.closed()) {
      return;
    }
    CommitmentStage commitment = new CommitmentStage(benders, board, maintained);
    commitment.dive();
    if (!board.closed()
        && commitment.cost() - calendar.cost() - commitment.loss() > tolerance / 2) {
      commitment.recommit();
    }
    if (!board.closed() && board.missing() < builds.cost() - benders.bound()) {
      builds.converge(Math.max(tolerance / 8, builds.cost() - benders.bound() - board.missing()));
    }
    if (!board.closed() && board.missing() < commitment.loss()) {
      commitment.polish(false);
    }
    if (!board.closed() && round > 0 && board.missing() < commitment.loss() / 2) {
      commitment.polish(true);
    }
    if (Double.isInfinite(commitment.cost())) {
      double[] excess = commitment.excess();
      Arrays.setAll(margins, k -> 2 * (margins[k] + excess[k]));
    }
  }

  private boolean finishWhole() {
    int rows = model.blocks().stream().mapToInt(block -> block.program().rows().count()).sum();
    return rows > SMALL_MODEL
        || Monolith.solve(benders.backend, model, board, gap, 20_000_000 / Math.max(rows, 100))
            != Solution.Status.INFEASIBLE;
  }
}
