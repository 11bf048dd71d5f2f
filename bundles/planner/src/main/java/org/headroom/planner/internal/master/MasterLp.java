package org.headroom.planner.internal.master;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Part;
import org.headroom.api.solver.LinearProgram;
import org.headroom.planner.internal.lp.Backend;
import org.headroom.planner.internal.lp.Lp;
import org.headroom.planner.internal.subproblem.Cut;

/** The master as a linear program that stays loaded, and adds the new cuts before each solve. */
public final class MasterLp implements AutoCloseable {
  private final Lp lp;
  private final MasterProblem master;
  private final Part fleet;
  private int cutsAdded;

  /** The program is the master's with no cuts, and may have further columns and rows. */
  MasterLp(Backend backend, MasterProblem master, LinearProgram program) {
    this.master = master;
    fleet = master.model().fleet();
    lp = new Lp(backend, program);
  }

  /** The LP, with every cut so far. */
  public Lp lp() {
    List<Cut> cuts = master.cuts();
    if (cutsAdded < cuts.size()) {
      lp.add(master.rows(cuts.subList(cutsAdded, cuts.size())));
    }
    cutsAdded = cuts.size();
    return lp;
  }

  /** Fixes these columns of the fleet at their nearest integers, and frees all the others. */
  public void fixOnly(int[] columns, double[] values) {
    IntStream.range(0, fleet.program().columns()).forEach(lp::release);
    Arrays.stream(columns).forEach(j -> lp.fix(j, Math.rint(values[j])));
  }

  @Override
  public void close() {
    lp.close();
  }
}
