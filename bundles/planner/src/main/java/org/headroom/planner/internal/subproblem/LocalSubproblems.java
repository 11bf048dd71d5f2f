package org.headroom.planner.internal.subproblem;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.planner.internal.lp.Backend;
import org.headroom.planner.internal.run.Parameters;

/** Answers requests on the run's own threads, and keeps as many blocks loaded as memory allows. */
public final class LocalSubproblems implements Subproblems, AutoCloseable {
  /** What a loaded block was measured to take in HiGHS, for each row and each column. */
  private static final double SOLVER_BYTES_EACH = 900;

  /**
   * The same for the block with its commitment fixed, by the rows and columns that it had before.
   */
  private static final double COMMITTED_BYTES_EACH = 450;

  /** What the planner itself keeps of each: the model, its working copies and the plans found. */
  private static final double HEAP_BYTES_EACH = 240;

  /** The rest is for the two processes themselves and for the master. */
  private static final double USABLE_BYTES_PER_GB = 0.85e9;

  private final Backend backend;
  private final List<BlockWorker> workers = new ArrayList<>();

  public LocalSubproblems(Backend backend, Model model, Parameters parameters, double memoryGb) {
    this.backend = backend;
    double size = model.blocks().stream().mapToDouble(LocalSubproblems::size).sum();
    double bytesLeft = USABLE_BYTES_PER_GB * memoryGb - HEAP_BYTES_EACH * size;
    BlockWorker.Residence loaded =
        bytesLeft > (SOLVER_BYTES_EACH + COMMITTED_BYTES_EACH) * size
            ? BlockWorker.Residence.BOTH
            : BlockWorker.Residence.LAST_USED;
    for (int b = 0; b < model.blocks().size(); b++) {
      bytesLeft -= SOLVER_BYTES_EACH * size(model.blocks().get(b));
      workers.add(
          new BlockWorker(
              backend,
              model,
              b,
              parameters,
              bytesLeft > 0 ? loaded : BlockWorker.Residence.NEITHER));
    }
  }

  private static double size(Part block) {
    return block.program().columns() + block.program().rows().count();
  }

  /**
   * The blocks that took the most pivots last time start first, so that all threads end together.
   */
  @Override
  public <R> List<R> solve(List<? extends Request<R>> requests) {
    List<Integer> order =
        IntStream.range(0, requests.size())
            .boxed()
            .sorted(Comparator.comparingLong(i -> -workers.get(requests.get(i).block()).pivots()))
            .toList();
    List<R> replies =
        backend.map(order, i -> requests.get(i).answer(workers.get(requests.get(i).block())));
    return IntStream.range(0, order.size()).mapToObj(i -> replies.get(order.indexOf(i))).toList();
  }

  /** Fetches each block's basis from the solver, for {@link #warmStarts}. */
  public void saveBases() {
    workers.forEach(BlockWorker::saveBasis);
  }

  /** The bases that were last saved. */
  public List<WarmStart> warmStarts() {
    return workers.stream().map(BlockWorker::warmStart).toList();
  }

  public void restore(int block, WarmStart start) {
    workers.get(block).restore(start);
  }

  @Override
  public void close() {
    workers.forEach(BlockWorker::close);
  }
}
