package org.headroom.planner.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.headroom.api.formulation.Span;
import org.headroom.api.solver.Solution;

/**
 * Brings what whole commitment costs into the bound. Each block's binding cuts are blended by the
 * master's duals into one, whose constant a search of the block then raises.
 */
final class Lifting {
  /** The share of what the blocks may leave open that is handed out to them. */
  private static final double PRUDENCE = 0.85;

  /** Where cutting planes leave more than this share open, branching is slow and gains little. */
  private static final double STUBBORN = 0.55;

  private final Benders benders;
  private final IncumbentAndBound board;
  private final CommitmentStage stage;
  private final List<Bracket> brackets = new ArrayList<>();
  private boolean cut;
  private boolean stalled;

  /** A block's cut, and the most that its constant could be raised to. */
  private static final class Bracket {
    private final BlockCommitter block;
    private Cut cut;
    private double ceiling;
    private boolean stubborn;

    Bracket(BlockCommitter block, Cut cut) {
      this.block = block;
      this.cut = cut;
      ceiling = block.above(cut) + cut.constant();
    }

    double open() {
      return Math.max(0, Math.min(ceiling - cut.constant(), block.above(cut)));
    }

    Cut search(double tolerance, int nodes) {
      Solution search = block.searchUnder(cut, tolerance, nodes);
      ceiling = Math.min(ceiling, search.objective());
      if (Double.isFinite(search.bound()) && search.bound() > cut.constant()) {
        cut = new Cut(cut.block(), 1, cut.prices(), search.bound(), cut.slopes());
      }
      return cut;
    }
  }

  /** Takes up the cuts that bind with the stage's build. */
  Lifting(Benders benders, IncumbentAndBound board, CommitmentStage stage) {
    this.benders = benders;
    this.board = board;
    this.stage = stage;
    MasterLp guide = benders.guide;
    guide.release();
    guide.fixWhole(benders.model.fleet().columns(Span.Role.WHOLE), stage.fleet());
    Solution solution = guide.solve();
    if (solution.hasValues()) {
      benders
          .master
          .blends(solution)
          .forEach(cut -> brackets.add(new Bracket(stage.block(cut.block()), cut)));
    }
  }

  /** Gives every block the solver's cutting planes alone, which prove most of what can be. */
  void cut() {
    if (!cut) {
      cut = true;
      double[] before = brackets.stream().mapToDouble(Bracket::open).toArray();
      sweep(brackets, open() / brackets.size() / 10, 1, 0.1);
      for (int b = 0; b < before.length; b++) {
        brackets.get(b).stubborn = brackets.get(b).open() > STUBBORN * before[b];
      }
    }
  }

  /** Whether searching the blocks, short of solving each exactly, would close the gap. */
  boolean couldClose() {
    return !stalled && !board.closed() && room() > open() / 10;
  }

  /** Searches just those blocks that are too open, and just as far as the gap needs. */
  void search(int nodes, boolean stubbornToo) {
    if (couldClose()) {
      List<Bracket> chosen =
          brackets.stream().filter(bracket -> stubbornToo || !bracket.stubborn).toList();
      stalled = !sweep(chosen, level(room()), nodes, 0.5);
    }
  }

  private double open() {
    return open(brackets);
  }

  private static double open(List<Bracket> some) {
    return some.stream().mapToDouble(Bracket::open).sum();
  }

  /** What the blocks may leave open in all. */
  private double room() {
    return PRUDENCE * (open() - board.missing());
  }

  /** The level to which the most open blocks must come down, for this much to be left in all. */
  private double level(double room) {
    double[] open = brackets.stream().mapToDouble(Bracket::open).sorted().toArray();
    double left = room;
    int settled = 0;
    while (settled < open.length - 1 && open[settled] < left / (open.length - settled)) {
      left -= open[settled++];
    }
    return left / (open.length - settled);
  }

  /**
   * Searches the most open blocks first. It gives up, and returns false, once a wave of them gains
   * less than this share of what was asked.
   */
  private boolean sweep(List<Bracket> chosen, double tolerance, int nodes, double share) {
    List<Bracket> worstFirst =
        chosen.stream()
            .filter(bracket -> bracket.open() > tolerance)
            .sorted(Comparator.comparingDouble(bracket -> -bracket.open()))
            .toList();
    int threads = benders.backend.threads();
    AtomicInteger begun = new AtomicInteger();
    while (begun.get() < worstFirst.size() && !board.closed()) {
      int from = begun.get();
      // Branching can take minutes for each block, so its first waves are small.
      int size = nodes > 1 ? Math.min(Math.max(threads, from), 6 * threads) : 6 * threads;
      List<Bracket> wave = worstFirst.subList(from, Math.min(worstFirst.size(), from + size));
      double before = open(wave);
      benders.master.addLifted(
          benders.backend.map(
              wave,
              bracket -> {
                benders.step(
                    "lifting", "block " + begun.incrementAndGet() + " of " + worstFirst.size());
                return bracket.search(tolerance, nodes);
              }));
      stage.select();
      benders.raiseBound(board.sufficientBound());
      if (before - open(wave) < share * (before - tolerance * wave.size())) {
        return false;
      }
    }
    return true;
  }
}
