package org.headroom.planner.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds an integer commitment for every block under one fleet and calendar, and a dispatch that
 * meets the annual limits exactly.
 */
final class CommitmentStage {
  private static final int MAX_REPRICINGS = 14;
  private static final int MAX_BATCHES = 6;

  private final Benders benders;
  private final IncumbentAndBound incumbent;
  private final Iterate iterate;
  private final List<BlockCommitter> blocks;
  private final double[] prices;
  private final double relaxedCost;
  private double cost = Double.POSITIVE_INFINITY;

  /**
   * Blocks whose links are as in the earlier stage keep what was found for them. With no known
   * prices, the iterate gives them.
   */
  CommitmentStage(
      Benders benders,
      IncumbentAndBound incumbent,
      Iterate iterate,
      double[] knownPrices,
      @Nullable CommitmentStage earlier) {
    this.benders = benders;
    this.incumbent = incumbent;
    this.iterate = iterate;
    blocks =
        benders.blocks.stream()
            .map(
                block ->
                    earlier != null && block.sameLinks(earlier.fleet(), iterate.fleet())
                        ? earlier.blocks.get(block.index)
                        : new BlockCommitter(
                            benders.backend, benders.model, block, iterate.fleet()))
            .toList();
    ConvexCombination relaxed = benders.combine(iterate, benders.prices.fullRange());
    prices =
        knownPrices.length > 0
            ? knownPrices
            : benders.combine(iterate, benders.prices.currentRange()).prices();
    relaxedCost = iterate.fleetCost() + relaxed.cost();
  }

  double[] fleet() {
    return iterate.fleet();
  }

  BlockCommitter block(int index) {
    return blocks.get(index);
  }

  /** What integer commitment costs above the blocks' relaxations, apart from meeting the limits. */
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

  /** One block's share of the allowed gap. */
  private double budget() {
    return incumbent.allowedGap(relaxedCost) / 3 / blocks.size();
  }

  /** A gain too small to work for. */
  private double negligible() {
    return incumbent.allowedGap(relaxedCost) / 20;
  }

  void dive() {
    AtomicInteger done = new AtomicInteger();
    benders.backend.map(
        blocks,
        block -> {
          if (!block.divedAt(prices)) {
            block.dive(prices, benders.shortOfTime() ? Double.POSITIVE_INFINITY : budget());
          }
          benders.step("commitment", "block " + done.incrementAndGet() + " of " + blocks.size());
          return block;
        });
    if (committed() && BudgetStage.appliesTo(benders.model)) {
      resize();
    }
    if (committed() && Double.isInfinite(cost)) {
      meetLimits();
    }
  }

  /** Fits the fleet's continuous decisions to the best commitments so far. */
  private void resize() {
    SizingStage.Start start =
        new SizingStage.Start(iterate.fleet(), select().values(), prices, benders.penalty());
    benders.blocks.forEach(BlockSolver::unload);
    cost =
        Math.min(
            cost,
            new SizingStage(benders.model, incumbent, "sizing")
                .solve(benders.backend, benders.memoryGb, start));
  }

  /**
   * Runs local search on the blocks with the largest loss first. It stops once the gap is closed,
   * or a batch of blocks gains too little to close it.
   */
  void polish(boolean wide) {
    double first = loss();
    boolean gaining = committed();
    while (gaining && !incumbent.gapClosed()) {
      gaining = sweep(wide);
    }
    if (!incumbent.gapClosed() && first - loss() > negligible()) {
      if (BudgetStage.appliesTo(benders.model)) {
        resize();
      } else {
        reprice(false);
      }
    }
  }

  private boolean sweep(boolean wide) {
    List<BlockCommitter> worstFirst =
        blocks.stream()
            .filter(block -> block.hasSweepLeft(wide) && block.loss() > budget() / 10)
            .sorted(Comparator.comparingDouble(block -> -block.loss()))
            .toList();
    int batchSize = 4 * benders.backend.threads();
    for (int from = 0; from < worstFirst.size() && !incumbent.gapClosed(); from += batchSize) {
      double before = incumbent.excessGap();
      benders.step("polish", "block " + (from + 1) + " of " + worstFirst.size());
      benders.backend.map(
          worstFirst.subList(from, Math.min(worstFirst.size(), from + batchSize)),
          block -> {
            block.sweep(prices, budget() / (wide ? 4 : 2));
            return block;
          });
      select();
      int left = worstFirst.size() - from - batchSize;
      if (from >= batchSize
          && left > 0
          && (before - incumbent.excessGap()) / batchSize * left < incumbent.excessGap() / 5) {
        return false;
      }
    }
    return !worstFirst.isEmpty();
  }

  /** Offers the best plan that the commitments found so far make. */
  Selection select() {
    Selection selection =
        Selection.of(benders.backend, benders.model, blocks, benders.prices.fullRange());
    double total = iterate.fleetCost() + selection.combination().cost();

    if (selection.combination().meetsHardLimits(benders.model) && total < cost) {
      cost = total;
      incumbent.offer(benders.model, iterate.fleet(), selection.values());
    }
    return selection;
  }

  /**
   * Blocks that are solved at fixed prices end slightly above or below a limit. So the same
   * commitments are dispatched at other prices, and a convex combination of those dispatches meets
   * the limit. If that fails or is expensive, blocks are committed anew. The last resort is to
   * allow any price, even one that sheds load.
   */
  private void meetLimits() {
    reprice(false);
    if (policyMatters() && policyLoss() > 2 * negligible()) {
      recommit();
    }
    if (Double.isInfinite(cost)) {
      reprice(true);
    }
  }

  /** Whether meeting the limits is a significant part of the remaining gap. */
  private boolean policyMatters() {
    return !benders.model.limits().isEmpty()
        && !incumbent.gapClosed()
        && (Double.isInfinite(cost) || policyLoss() > incumbent.excessGap() / 50);
  }

  private void reprice(boolean atAnyPrice) {
    PriceSearch search = new PriceSearch(benders.model);
    search.startAt(
        prices, Vectors.of(prices.length, k -> 2 * PriceSearch.RELATIVE_STEP * prices[k]));
    Selection selection = select();
    for (int round = 0; round < MAX_REPRICINGS && policyMatters(); round++) {
      benders.step("policy", "round " + (round + 1));
      Selection before = selection;
      benders.backend.map(
          IntStream.range(0, blocks.size()).boxed().toList(),
          b -> {
            blocks
                .get(b)
                .redispatch(before.commitments().get(b), search.vertices(blocks.get(b).part()));
            return b;
          });
      selection = select();
      ConvexCombination inRange =
          ConvexCombination.of(
              benders.backend,
              benders.model,
              selection.commitments().stream().map(BlockCommitter.Commitment::dispatches).toList(),
              search.currentRange());
      if (cost - iterate.fleetCost() - inRange.cost() <= negligible()
          || (!atAnyPrice && round > 0 && stalled(before, selection))) {
        break;
      }
      search.move(inRange.prices(), inRange, Vectors.of(prices.length, k -> 1), 4);
    }
  }

  private boolean stalled(Selection before, Selection after) {
    return !after.combination().meetsHardLimits(benders.model)
        && Arrays.stream(after.combination().excess()).sum()
            > 0.8 * Arrays.stream(before.combination().excess()).sum();
  }

  /**
   * Commits a few blocks at a time anew, at higher prices for the limits that are exceeded or
   * expensive to meet.
   */
  private void recommit() {
    int batches = Math.max(1, Math.min(MAX_BATCHES, blocks.size() / benders.backend.threads()));
    double[] raisedPrices = prices.clone();
    ConvexCombination combination = select().combination();
    for (int batch = 0; batch < MAX_BATCHES && !incumbent.gapClosed(); batch++) {
      int turn = batch % batches;
      benders.step("policy", "new commitments, part " + (batch + 1));
      double[] needed = combination.prices();
      Arrays.setAll(raisedPrices, k -> Vectors.clamp(needed[k], 0, 2 * raisedPrices[k] + 20));
      double before = cost;
      benders.backend.map(
          IntStream.range(0, blocks.size())
              .filter(b -> b % batches == turn)
              .mapToObj(blocks::get)
              .toList(),
          block -> {
            block.dive(raisedPrices, budget());
            return block;
          });
      combination = select().combination();
      if (before - cost < negligible()) {
        break;
      }
    }
  }

  /** How far the best selection exceeds each limit. */
  double[] excess() {
    return committed() ? select().combination().excess() : new double[prices.length];
  }
}
