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

/** One commitment for each block, with the blend of its dispatches that best meets the limits. */
record Selection(List<BlockCommitter.Commitment> commitments, ConvexCombination mix) {
  private static final int NODES = 500;

  static Selection of(
      Backend backend, Model model, List<BlockCommitter> blocks, ConvexCombination.Market market) {
    List<BlockCommitter.Commitment> chosen = choose(backend, model, blocks, market);
    return new Selection(
        chosen,
        ConvexCombination.of(
            backend, model, chosen.stream().map(BlockCommitter.Commitment::ways).toList(), market));
  }

  private static List<BlockCommitter.Commitment> choose(
      Backend backend, Model model, List<BlockCommitter> blocks, ConvexCombination.Market market) {
    List<BlockCommitter.Commitment> cheapest =
        blocks.stream()
            .map(
                block ->
                    Collections.min(
                        block.found(),
                        Comparator.comparingDouble(
                            commitment ->
                                commitment.ways().stream()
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
                            .flatMap(commitment -> commitment.ways().stream())
                            .toList())
                .toList(),
            market);
    List<int[]> switches = new ArrayList<>();
    for (int b = 0; b < blocks.size(); b++) {
      List<BlockCommitter.Commitment> found = blocks.get(b).found();
      switches.add(new int[found.size()]);
      int way = 0;
      for (int c = 0; c < found.size(); c++) {
        for (int w = 0; w < found.get(c).ways().size(); w++) {
          program.draft.term(program.column(b, way++), 1);
        }
        switches.get(b)[c] = program.draft.column(0, 0, 1);
        program.draft.term(switches.get(b)[c], -1);
        program.draft.row(0, 0);
      }
    }
    Solution solution =
        backend.searchOrHalt(
            program.draft.program(),
            new Search(
                switches.stream().flatMapToInt(Arrays::stream).toArray(),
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
                        IntStream.range(0, switches.get(b).length)
                            .filter(c -> solution.values()[switches.get(b)[c]] > 0.5)
                            .findFirst()
                            .orElseThrow()))
        .toList();
  }

  /** Each block's columns. */
  List<double[]> values() {
    return mix.values(commitments.stream().map(BlockCommitter.Commitment::ways).toList());
  }
}
