package org.headroom.planner.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Model;
import org.headroom.api.solver.Search;
import org.headroom.api.solver.Solution;

/**
 * One commitment for each block, with the cheapest convex combination of its dispatches that meets
 * the limits.
 */
record Selection(List<BlockCommitter.Commitment> commitments, ConvexCombination combination) {
  private static final int NODES = 500;

  static Selection of(
      Backend backend,
      Model model,
      List<BlockCommitter> blocks,
      ConvexCombination.PriceRange range) {
    List<BlockCommitter.Commitment> chosen = choose(backend, model, blocks, range);
    return new Selection(
        chosen,
        ConvexCombination.of(
            backend,
            model,
            chosen.stream().map(BlockCommitter.Commitment::dispatches).toList(),
            range));
  }

  private static List<BlockCommitter.Commitment> choose(
      Backend backend,
      Model model,
      List<BlockCommitter> blocks,
      ConvexCombination.PriceRange range) {
    List<BlockCommitter.Commitment> cheapest =
        blocks.stream()
            .map(
                block ->
                    Collections.min(
                        block.found(),
                        Comparator.comparingDouble(
                            commitment ->
                                commitment.dispatches().stream()
                                    .mapToDouble(Dispatch::cost)
                                    .min()
                                    .orElseThrow())))
            .toList();
    if (model.limits().isEmpty() || blocks.stream().allMatch(block -> block.found().size() == 1)) {
      return cheapest;
    }
    ConvexCombination.Program program =
        new ConvexCombination.Program(
            model,
            blocks.stream()
                .map(
                    block ->
                        block.found().stream()
                            .flatMap(commitment -> commitment.dispatches().stream())
                            .toList())
                .toList(),
            range);
    List<int[]> binaries = new ArrayList<>();
    for (int b = 0; b < blocks.size(); b++) {
      List<BlockCommitter.Commitment> found = blocks.get(b).found();
      binaries.add(new int[found.size()]);
      int position = 0;
      for (int c = 0; c < found.size(); c++) {
        for (int d = 0; d < found.get(c).dispatches().size(); d++) {
          program.builder.term(program.column(b, position++), 1);
        }
        binaries.get(b)[c] = program.builder.column(0, 0, 1);
        program.builder.term(binaries.get(b)[c], -1);
        program.builder.row(0, 0);
      }
    }
    Solution solution =
        backend.searchOrStop(
            program.builder.program(),
            new Search(
                binaries.stream().flatMapToInt(Arrays::stream).toArray(),
                1e-4,
                0,
                NODES,
                new double[0]));
    if (!solution.hasValues()) {
      return cheapest;
    }
    return IntStream.range(0, blocks.size())
        .mapToObj(
            b ->
                blocks
                    .get(b)
                    .found()
                    .get(
                        IntStream.range(0, binaries.get(b).length)
                            .filter(c -> solution.values()[binaries.get(b)[c]] > 0.5)
                            .findFirst()
                            .orElseThrow()))
        .toList();
  }

  /** Each block's columns. */
  List<double[]> values() {
    return combination.values(
        commitments.stream().map(BlockCommitter.Commitment::dispatches).toList());
  }
}
