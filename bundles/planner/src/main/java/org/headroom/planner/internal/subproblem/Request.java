package org.headroom.planner.internal.subproblem;

/**
 * One piece of work on one block. A request and its reply hold only numbers, so any process that
 * has the same model can answer it.
 *
 * @param <R> the reply
 */
public sealed interface Request<R> {
  /** The block's index in the model. */
  int block();

  R answer(BlockWorker worker);

  /** Solves the block's linear relaxation. The reply's dispatch has no values. */
  record Relaxation(int block, Allocation allocation) implements Request<Reply> {
    @Override
    public Reply answer(BlockWorker worker) {
      return worker.relax(this);
    }
  }

  /**
   * Solves the block with its commitment fixed.
   *
   * @param commitment values of all the block's columns, of which the integer ones count
   * @param freeLinks the links that later requests with this commitment may change
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Redispatch(int block, Allocation allocation, double[] commitment, int[] freeLinks)
      implements Request<Reply> {
    @Override
    public Reply answer(BlockWorker worker) {
      return worker.redispatch(this);
    }
  }

  /**
   * Rounds the relaxation. The reply has the relaxation's cut, and an integer dispatch if one was
   * found.
   *
   * @param tolerance how much more than the relaxation it should cost at most; infinite for the
   *     quickest rounding
   */
  record Rounding(int block, Allocation allocation, double tolerance) implements Request<Reply> {
    @Override
    public Reply answer(BlockWorker worker) {
      return worker.round(this);
    }
  }

  /**
   * Improves an integer dispatch at the allocation's low prices. The reply is no more expensive.
   *
   * @param sweep counts from 0. Each sweep's windows straddle the last one's, and every second
   *     sweep has longer ones.
   */
  record LocalSearch(int block, Allocation allocation, Dispatch start, int sweep, double tolerance)
      implements Request<Dispatch> {
    @Override
    public Dispatch answer(BlockWorker worker) {
      return worker.improve(this);
    }
  }

  /** Raises a cut's constant by what integer commitment costs. */
  record Lagrangian(Cut cut, Dispatch start, double tolerance, int nodes)
      implements Request<StrengthenedCut> {
    @Override
    public int block() {
      return cut.block();
    }

    @Override
    public StrengthenedCut answer(BlockWorker worker) {
      return worker.strengthen(this);
    }
  }
}
