package org.headroom.planner.internal.checkpoint;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.planner.internal.master.MasterProblem;
import org.headroom.planner.internal.master.Point;
import org.headroom.planner.internal.subproblem.Cut;
import org.headroom.planner.internal.subproblem.LocalSubproblems;
import org.headroom.planner.internal.subproblem.WarmStart;

/**
 * The content of a checkpoint. A fleet, prices and bases are safe starting points for any study. A
 * cut is reused only for a block whose program is identical, as its fingerprint shows.
 *
 * @param point the best so far
 * @param coarse the coarse model's solution
 * @param levels each limit's level, by its name and year
 */
public record CheckpointData(
    NamedPoint point,
    NamedPoint coarse,
    Map<String, Double> levels,
    List<CheckpointData.OfBlock> blocks) {

  /** One block's warm start and cuts. */
  public record OfBlock(String fingerprint, WarmStart warmStart, List<Cut> cuts) {}

  public static CheckpointData of(
      MasterProblem master, List<WarmStart> warmStarts, Point point, NamedPoint coarse) {
    Model model = master.model();
    Map<Integer, List<Cut>> cuts =
        master.reusableCuts().stream().collect(Collectors.groupingBy(Cut::block));
    return new CheckpointData(
        NamedPoint.of(model, point),
        coarse,
        levels(model),
        IntStream.range(0, warmStarts.size())
            .mapToObj(
                b ->
                    new OfBlock(
                        Fingerprint.of(model.blocks().get(b)),
                        warmStarts.get(b),
                        cuts.getOrDefault(b, List.of())))
            .toList());
  }

  private static Map<String, Double> levels(Model model) {
    Map<String, Double> levels = new LinkedHashMap<>();
    model.limits().forEach(limit -> levels.put(NamedPoint.name(limit), limit.atMost()));
    return levels;
  }

  /**
   * Restores the bases, and the cuts that are still valid. A changed block gets the basis of the
   * one that had its place. Returns whether every block and every limit is as it was.
   */
  public boolean restore(MasterProblem master, LocalSubproblems subproblems) {
    Map<String, OfBlock> same = new HashMap<>();
    blocks.forEach(block -> same.put(block.fingerprint(), block));
    List<Part> parts = master.model().blocks();
    boolean unchanged = levels.equals(levels(master.model()));
    for (int b = 0; b < parts.size(); b++) {
      OfBlock known = same.get(Fingerprint.of(parts.get(b)));
      if (known != null) {
        int block = b;
        subproblems.restore(b, known.warmStart());
        master.add(
            known.cuts().stream()
                .map(
                    cut -> new Cut(block, cut.weight(), cut.prices(), cut.constant(), cut.slopes()))
                .toList());
      } else if (blocks.size() == parts.size()) {
        subproblems.restore(b, blocks.get(b).warmStart());
      }
      unchanged &= known != null;
    }
    return unchanged;
  }
}
