package org.headroom.planner.internal;

import java.util.List;
import java.util.Optional;
import org.headroom.planner.internal.master.Benders;
import org.headroom.planner.internal.master.Blend;
import org.headroom.planner.internal.master.Iterate;
import org.headroom.planner.internal.master.Point;
import org.headroom.planner.internal.run.Clock;
import org.headroom.planner.internal.run.IncumbentAndBound;
import org.headroom.planner.internal.run.Parameters;
import org.headroom.planner.internal.subproblem.Reply;

/**
 * Follows the passes on the full model. It reports them, saves checkpoints, and is the one place
 * that knows when time is short.
 */
final class PassListener implements Benders.Listener {
  private static final double CHECKPOINT_SECONDS = 20;

  /** With a plan in hand, a round is begun in a hurry only if this share of its time is left. */
  private static final double WORTH_TRYING = 0.6;

  /** A run hurries at most once. */
  private enum Hurry {
    NOT_YET,
    NOW,
    OVER
  }

  private final IncumbentAndBound incumbent;
  private final Clock clock;
  private final Parameters parameters;
  private Runnable checkpoint = () -> {};
  private String phase = "";
  private int passes;
  private Optional<Point> best = Optional.empty();
  private double checkpointAt;
  private double lastPassAt;
  private double longestPass;
  private boolean proving;
  private Hurry hurry = Hurry.NOT_YET;

  PassListener(IncumbentAndBound incumbent, Clock clock, Parameters parameters) {
    this.incumbent = incumbent;
    this.clock = clock;
    this.parameters = parameters;
  }

  void checkpointBy(Runnable save) {
    checkpoint = save;
  }

  /** The point that a run would best resume from, once it has made a pass. */
  Optional<Point> best() {
    return best;
  }

  /** Begins a phase that works on the bound, and so ends early if time is short. */
  void proving(String next) {
    phase(next);
    proving = true;
  }

  void phase(String next) {
    proving = false;
    phase = next;
    lastPassAt = clock.seconds();
    incumbent.step(phase, "starting");
  }

  /** Does work that solves every block from nothing, and so counts as a long pass. */
  void timed(Runnable work) {
    double began = clock.seconds();
    work.run();
    longestPass = Math.max(longestPass, clock.seconds() - began);
  }

  /** Whether only the time for one round's plan is left, so that the bound has to wait. */
  boolean hurries() {
    double share = clock.remaining() / (parameters.passesToPlan() * longestPass);
    if (hurry == Hurry.NOT_YET && share < 1 && (share > WORTH_TRYING || !incumbent.hasPlan())) {
      hurry = Hurry.NOW;
    }
    return hurry == Hurry.NOW;
  }

  /** Ends a round. Returns whether it was hurried, and has left the relaxation unfinished. */
  boolean endHurry() {
    boolean hurried = hurry == Hurry.NOW;
    hurry = hurried ? Hurry.OVER : hurry;
    return hurried;
  }

  @Override
  public void passed(List<Reply> replies, Point point, Blend blend) {
    best =
        Optional.of(
            Point.withoutBudgets(
                blend.iterate().map(Iterate::fleet).orElse(point.fleet()), point.prices()));
    incumbent.step(phase, "pass " + ++passes);
    longestPass = Math.max(longestPass, clock.seconds() - lastPassAt);
    if (clock.seconds() - checkpointAt > CHECKPOINT_SECONDS) {
      checkpoint.run();
      checkpointAt = clock.seconds();
    }
    lastPassAt = clock.seconds();
  }

  @Override
  public void bounded(double cost) {
    incumbent.updateBound(cost);
  }

  @Override
  public boolean enough() {
    return incumbent.gapClosed() || (proving && hurries());
  }
}
