package org.headroom.planner.internal.subproblem;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.headroom.api.formulation.Model;
import org.headroom.planner.internal.lp.Backend;
import org.headroom.planner.internal.run.Parameters;
import org.jspecify.annotations.Nullable;

/** Answers the requests about one block. What it keeps between them only saves time. */
public final class BlockWorker implements AutoCloseable {
  private final Backend backend;
  private final Model model;
  private final int index;
  private final Residence residence;
  private final BlockMilp milp;
  private final Parameters parameters;
  private @Nullable BlockLp relaxed;
  private @Nullable BlockLp committed;
  private double[] commitment = new double[0];

  /** Which of its two linear programs a block keeps in the solver's memory between requests. */
  enum Residence {
    BOTH,
    LAST_USED,
    NEITHER
  }

  BlockWorker(Backend backend, Model model, int index, Parameters parameters, Residence residence) {
    this.backend = backend;
    this.model = model;
    this.index = index;
    this.parameters = parameters;
    this.residence = residence;
    milp = new BlockMilp(backend, model, index, parameters);
  }

  private BlockLp relaxed() {
    if (relaxed == null) {
      relaxed = BlockLp.relaxed(backend, model, index);
    }
    return relaxed;
  }

  Reply relax(Request.Relaxation request) {
    Reply reply = relaxed().solve(request.allocation());
    release(relaxed());
    Dispatch dispatch = reply.dispatch();
    return new Reply(
        reply.cut(), dispatch == null ? null : dispatch.withoutValues(), reply.duals());
  }

  Reply redispatch(Request.Redispatch request) {
    double[] fixed = BlockLp.fixedValues(model.blocks().get(index), request);
    BlockLp lp = committed;
    if (lp == null || !Arrays.equals(fixed, commitment)) {
      if (lp != null) {
        lp.close();
      }
      lp = BlockLp.committed(backend, model, index, fixed);
      committed = lp;
      commitment = fixed;
    }
    Reply reply = lp.solve(request.allocation());
    release(lp);
    return reply;
  }

  /** A dive, and then the MILP solver if the dive failed or added forbidden slack. */
  public Reply round(Request.Rounding request) {
    Reply relaxation =
        Double.isInfinite(request.tolerance())
            ? relaxed().solveRoughly(request.allocation())
            : relaxed().solve(request.allocation());
    Dispatch fractional = relaxation.dispatch();
    Dispatch rounded =
        fractional == null
            ? null
            : relaxed().dive(request.tolerance(), parameters.diveChoices()).orElse(null);
    release(relaxed());
    if (fractional != null
        && (rounded == null
            || (rounded.usesForbiddenSlack() && Double.isFinite(request.tolerance())))) {
      rounded = milp.round(request, fractional).orElse(rounded);
    }
    return new Reply(relaxation.cut(), rounded, relaxation.duals());
  }

  public Dispatch improve(Request.LocalSearch request) {
    return milp.improve(request);
  }

  StrengthenedCut strengthen(Request.Lagrangian request) {
    return milp.strengthen(request);
  }

  /** Ends a request that used this program. */
  private void release(BlockLp used) {
    for (BlockLp each : new BlockLp[] {relaxed, committed}) {
      if (each != null
          && residence != Residence.BOTH
          && (residence == Residence.NEITHER || !each.equals(used))) {
        each.lp.saveBasis();
        each.close();
      }
    }
  }

  /** The pivots of the relaxation's last solve. */
  long pivots() {
    return relaxed == null ? 0 : relaxed.pivots();
  }

  void saveBasis() {
    relaxed().lp.saveBasis();
  }

  public WarmStart warmStart() {
    return relaxed().warmStart();
  }

  public void restore(WarmStart start) {
    relaxed().restore(start);
  }

  @Override
  public void close() {
    Stream.of(relaxed, committed).filter(Objects::nonNull).forEach(BlockLp::close);
  }
}
