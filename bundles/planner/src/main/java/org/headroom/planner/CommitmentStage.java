package org.headroom.planner;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** Whole commitment for every block under one fleet and calendar, meeting the limits exactly. */
final class CommitmentStage {
  private static final int REPAIRS = 14;

  private final Benders benders;
  private final Scoreboard board;
  private final Trial trial;
  private final List<BlockCommitter> blocks;
  private final double[] prices;
  private final double relaxedCost;
  private double cost = Double.POSITIVE_INFINITY;

  CommitmentStage(Benders benders, Scoreboard board, Trial trial) {
    this.benders = benders;
    this.board = board;
    this.trial = trial;
    blocks =
        benders.blocks.stream()
            .map(block -> new BlockCommitter(benders.backend, block, trial.fleet()))
            .toList();
    Mix relaxed = benders.mix(trial, benders.prices.real());
    prices =
        relaxed.complies(benders.model)
            ? benders.mix(trial, benders.prices.nearby()).prices()
            : benders.prices.centre();
    relaxedCost = trial.fleetCost() + relaxed.cost();
  }

  double[] fleet() {
    return trial.fleet();
  }

  /** The cost of the best plan with this fleet: infinite while there is none. */
  double cost() {
    return cost;
  }

  /** What the blocks lose to whole numbers, apart from meeting the limits. */
  double loss() {
    return blocks.stream().mapToDouble(BlockCommitter::loss).sum();
  }

  boolean committed() {
    return blocks.stream().noneMatch(block -> block.found().isEmpty());
  }

  /** What one block may lose, of a share of the gap asked for. */
  private double budget() {
    return board.allowance(relaxedCost) / 3 / blocks.size();
  }

  void dive() {
    AtomicInteger done = new AtomicInteger();
    benders.backend.map(
        blocks,
        block -> {
          block.dive(prices, budget());
          benders.step("commitment", "block " + done.incrementAndGet() + " of " + blocks.size());
          return block;
        });
    if (Boolean.getBoolean("x.log")) {
      System.err.printf(
          "   dive loss %.2f %s%n",
          loss() * 1.024e-3, blocks.stream().map(b -> "" + Math.round(b.loss())).toList());
    }
    if (committed()) {
      comply();
    }
  }

  /** Searches the blocks that lose most first, and stops as soon as the gap is closed. */
  void polish(boolean wide) {
    if (!committed()) {
      return;
    }
    List<BlockCommitter> worstFirst =
        blocks.stream()
            .filter(block -> block.loss() > budget() / 10)
            .sorted(Comparator.comparingDouble(block -> -block.loss()))
            .toList();
    int wave = 2 * benders.backend.threads();
    for (int from = 0; from < worstFirst.size() && !board.closed(); from += wave) {
      benders.step("polish", "block " + (from + 1) + " of " + worstFirst.size());
      benders.backend.map(
          worstFirst.subList(from, Math.min(worstFirst.size(), from + wave)),
          block -> {
            block.search(prices, budget() / (wide ? 10 : 4), wide);
            return block;
          });
      if (Boolean.getBoolean("x.log")) {
        System.err.printf("   polish loss %.2f%n", loss() * 1.024e-3);
      }
      if (!select().mix().complies(benders.model) || board.wouldClose(relaxedCost + loss())) {
        comply();
      }
    }
    if (!board.closed()) {
      comply();
    }
  }

  private Selection select() {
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
   * other prices gives ways to blend; where that is dear or not enough, blocks are committed anew.
   */
  private void comply() {
    PriceSearch search = new PriceSearch(benders.model);
    search.startAt(prices, 0.1);
    double tolerance = budget() * blocks.size() / 10;
    Selection selection = select();
    for (int round = 0;
        round < REPAIRS && !benders.model.limits().isEmpty() && !board.closed();
        round++) {
      benders.step("policy", "round " + (round + 1));
      Selection current = selection;
      benders.backend.map(
          IntStream.range(0, blocks.size()).boxed().toList(),
          b -> {
            blocks
                .get(b)
                .redispatch(current.commitments().get(b), search.corners(blocks.get(b).part()));
            return b;
          });
      selection = select();
      Mix nearby =
          Mix.of(
              benders.backend,
              benders.model,
              selection.commitments().stream().map(BlockCommitter.Commitment::ways).toList(),
              search.nearby());
      if (Boolean.getBoolean("x.log")) {
        System.err.printf(
            "   comply %.2f nearby %.2f price %s excess %s%n",
            cost * 1.024e-3,
            (trial.fleetCost() + nearby.cost()) * 1.024e-3,
            Arrays.toString(nearby.prices()),
            Arrays.toString(nearby.excess()));
      }
      if (cost - trial.fleetCost() - nearby.cost() <= tolerance) {
        break;
      }
      boolean[] coarse = new boolean[prices.length];
      search.move(nearby.prices(), nearby, coarse, 4);
    }
    needed = search.centre();
  }

  private double[] needed = new double[0];

  /** Commits blocks anew, a few at a time, at the prices that the fixed commitments needed. */
  void recommit() {
    if (!committed() || needed.length == 0 || Arrays.equals(needed, prices)) {
      return;
    }
    double[] dearer =
        Vectors.of(
            prices.length,
            k ->
                Double.isFinite(cost)
                    ? (needed[k] + prices[k]) / 2
                    : Math.min(needed[k], 30 * (prices[k] + 10)));
    int waves = Math.max(1, Math.min(6, blocks.size() / benders.backend.threads()));
    for (int wave = 0; wave < waves && !board.closed(); wave++) {
      int turn = wave;
      benders.step("policy", "new commitments, part " + (wave + 1) + " of " + waves);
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
      select();
      if (before - cost < budget()) {
        break;
      }
    }
  }

  /** How far the best selection passes each hard limit. */
  double[] excess() {
    return committed() ? select().mix().excess() : new double[prices.length];
  }
}
