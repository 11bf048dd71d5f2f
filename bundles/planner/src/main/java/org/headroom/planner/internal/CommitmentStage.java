package org.headroom.planner.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Whole commitment for every block under one fleet and calendar, meeting the limits exactly. */
final class CommitmentStage {
  private static final int REPRICINGS = 14;
  private static final int WAVES = 6;

  private final Benders benders;
  private final IncumbentAndBound board;
  private final Iterate trial;
  private final List<BlockCommitter> blocks;
  private final double[] prices;
  private final double relaxedCost;
  private double cost = Double.POSITIVE_INFINITY;

  /** Blocks whose links are as in the earlier stage keep what was found for them. */
  CommitmentStage(
      Benders benders, IncumbentAndBound board, Iterate trial, @Nullable CommitmentStage earlier) {
    this.benders = benders;
    this.board = board;
    this.trial = trial;
    blocks =
        benders.blocks.stream()
            .map(
                block ->
                    earlier != null && block.sameLinks(earlier.fleet(), trial.fleet())
                        ? earlier.blocks.get(block.index)
                        : new BlockCommitter(benders.backend, benders.model, block, trial.fleet()))
            .toList();
    ConvexCombination relaxed = benders.mix(trial, benders.prices.real());
    prices = benders.mix(trial, benders.prices.nearby()).prices();
    relaxedCost = trial.fleetCost() + relaxed.cost();
  }

  double[] fleet() {
    return trial.fleet();
  }

  BlockCommitter block(int index) {
    return blocks.get(index);
  }

  /** What the blocks lose to whole numbers, apart from meeting the limits. */
  double loss() {
    return blocks.stream().mapToDouble(BlockCommitter::loss).sum();
  }

  double relaxedCost() {
    return relaxedCost;
  }

  /** What meeting the limits costs on top of {@link #loss}: infinite until they are met. */
  double policyLoss() {
    return Double.isFinite(cost) ? cost - relaxedCost - loss() : cost;
  }

  private boolean committed() {
    return blocks.stream().noneMatch(block -> block.found().isEmpty());
  }

  /** What one block may lose, of its share of the gap asked for. */
  private double budget() {
    return board.allowance(relaxedCost) / 3 / blocks.size();
  }

  /** A gain too small to work for. */
  private double slight() {
    return board.allowance(relaxedCost) / 20;
  }

  void dive() {
    AtomicInteger done = new AtomicInteger();
    benders.backend.map(
        blocks,
        block -> {
          if (!block.divedAt(prices)) {
            block.dive(prices, benders.hurried() ? Double.POSITIVE_INFINITY : budget());
          }
          benders.step("commitment", "block " + done.incrementAndGet() + " of " + blocks.size());
          return block;
        });
    if (committed()) {
      comply();
    }
  }

  /**
   * Searches the blocks that lose most first, and stops once the gap is closed or a wave gains too
   * little to close it.
   */
  void polish(boolean wide) {
    double first = loss();
    boolean gaining = committed();
    while (gaining && !board.closed()) {
      gaining = sweep(wide);
    }
    if (!board.closed() && first - loss() > slight()) {
      reprice(false);
    }
  }

  private boolean sweep(boolean wide) {
    List<BlockCommitter> worstFirst =
        blocks.stream()
            .filter(block -> block.unswept(wide) && block.loss() > budget() / 10)
            .sorted(Comparator.comparingDouble(block -> -block.loss()))
            .toList();
    int wave = 4 * benders.backend.threads();
    for (int from = 0; from < worstFirst.size() && !board.closed(); from += wave) {
      double before = board.missing();
      benders.step("polish", "block " + (from + 1) + " of " + worstFirst.size());
      benders.backend.map(
          worstFirst.subList(from, Math.min(worstFirst.size(), from + wave)),
          block -> {
            block.sweep(prices, budget() / (wide ? 4 : 2));
            return block;
          });
      select();
      int left = worstFirst.size() - from - wave;
      if (from >= wave
          && left > 0
          && (before - board.missing()) / wave * left < board.missing() / 5) {
        return false;
      }
    }
    return !worstFirst.isEmpty();
  }

  /** Offers the best plan that the commitments found so far make. */
  Selection select() {
    Selection selection =
        Selection.of(benders.backend, benders.model, blocks, benders.prices.real());
    double total = trial.fleetCost() + selection.mix().cost();

    if (selection.mix().complies(benders.model) && total < cost) {
      cost = total;
      board.offer(benders.model, trial.fleet(), selection.values());
    }
    return selection;
  }

  /**
   * Priced blocks miss a limit slightly, one way or the other. Dispatching the same commitments at
   * other prices gives ways to blend. Where that hardly moves, blocks are committed anew. Last
   * comes any price at all, even one that sheds load.
   */
  private void comply() {
    reprice(false);
    if (policyMatters() && policyLoss() > 2 * slight()) {
      recommit();
    }
    if (Double.isInfinite(cost)) {
      reprice(true);
    }
  }

  /** Whether meeting the limits is a fair part of what keeps the gap open. */
  private boolean policyMatters() {
    return !benders.model.limits().isEmpty()
        && !board.closed()
        && (Double.isInfinite(cost) || policyLoss() > board.missing() / 50);
  }

  private void reprice(boolean atAnyPrice) {
    PriceSearch search = new PriceSearch(benders.model);
    search.startAt(prices, Vectors.of(prices.length, k -> 2 * PriceSearch.DOUBT * prices[k]));
    Selection selection = select();
    for (int round = 0; round < REPRICINGS && policyMatters(); round++) {
      benders.step("policy", "round " + (round + 1));
      Selection before = selection;
      benders.backend.map(
          IntStream.range(0, blocks.size()).boxed().toList(),
          b -> {
            blocks
                .get(b)
                .redispatch(before.commitments().get(b), search.corners(blocks.get(b).part()));
            return b;
          });
      selection = select();
      ConvexCombination nearby =
          ConvexCombination.of(
              benders.backend,
              benders.model,
              selection.commitments().stream().map(BlockCommitter.Commitment::ways).toList(),
              search.nearby());
      if (cost - trial.fleetCost() - nearby.cost() <= slight()
          || (!atAnyPrice && round > 0 && stuck(before, selection))) {
        break;
      }
      search.move(nearby.prices(), nearby, Vectors.of(prices.length, k -> 1), 4);
    }
  }

  private boolean stuck(Selection before, Selection after) {
    return !after.mix().complies(benders.model)
        && Arrays.stream(after.mix().excess()).sum()
            > 0.8 * Arrays.stream(before.mix().excess()).sum();
  }

  /**
   * Commits a few blocks at a time anew, at dearer prices for the limits that are missed or dear to
   * meet.
   */
  private void recommit() {
    int waves = Math.max(1, Math.min(WAVES, blocks.size() / benders.backend.threads()));
    double[] dearer = prices.clone();
    ConvexCombination mix = select().mix();
    for (int wave = 0; wave < WAVES && !board.closed(); wave++) {
      int turn = wave % waves;
      benders.step("policy", "new commitments, part " + (wave + 1));
      double[] needed = mix.prices();
      Arrays.setAll(dearer, k -> Vectors.clamp(needed[k], 0, 2 * dearer[k] + 20));
      double before = cost;
      benders.backend.map(
          IntStream.range(0, blocks.size())
              .filter(b -> b % waves == turn)
              .mapToObj(blocks::get)
              .toList(),
          block -> {
            block.dive(dearer, budget());
            return block;
          });
      mix = select().mix();
      if (before - cost < slight()) {
        break;
      }
    }
  }

  /** How far the best selection passes each limit. */
  double[] excess() {
    return committed() ? select().mix().excess() : new double[prices.length];
  }
}
