package org.headroom.planner;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.headroom.api.formulation.Span;
import org.headroom.api.solver.Solution;

/**
 * Brings part of what whole commitment costs into the bound. Each block's binding cuts are blended
 * by the master's duals into one, whose constant a search of the block then raises.
 */
final class Lifting {
  /** A week's cutting planes prove far more in a second than its branching does. */
  private static final int NODES = 1;

  private final Benders benders;

  Lifting(Benders benders) {
    this.benders = benders;
  }

  /**
   * Lifts the cuts that bind with this fleet's build. {@code loss} is about what there is to gain.
   */
  void lift(double[] fleet, double loss) {
    MasterLp guide = benders.guide;
    guide.release();
    guide.fixWhole(benders.model.fleet().columns(Span.Role.WHOLE), fleet);
    Solution solution = guide.solve();
    if (!solution.hasValues()) {
      return;
    }
    List<Cut> blends = benders.master.blends(solution);
    AtomicInteger done = new AtomicInteger();
    benders.master.addLifted(
        benders.backend.map(
            blends,
            cut -> {
              benders.step("lifting", "block " + done.incrementAndGet() + " of " + blends.size());
              return benders
                  .blocks
                  .get(cut.block())
                  .lift(cut, benders.model.fleet().program(), loss / blends.size() / 5, NODES);
            }));
  }
}
