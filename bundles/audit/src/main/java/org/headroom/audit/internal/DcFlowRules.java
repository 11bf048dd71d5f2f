package org.headroom.audit.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.headroom.api.model.Grid;
import org.headroom.api.model.TransmissionLine;
import org.headroom.api.plan.LineFlow;
import org.headroom.audit.internal.Rule.Unit;

/**
 * DC power flow. Angles with reactance·(F⁺ − F⁻) = θ_from − θ_to exist exactly when those terms add
 * up to 0 around every cycle, so it checks the cycles that a spanning forest leaves.
 */
final class DcFlowRules {
  static final Rule DC_FLOW = new Rule("DC power flow", Unit.MW);

  /**
   * One cycle of lines.
   *
   * @param shares by line, its share of the cycle's reactance; negative where it points against the
   *     cycle
   */
  private record Cycle(String subject, Map<Integer, Double> shares) {}

  private final Grid grid;
  private final List<Cycle> cycles = new ArrayList<>();

  DcFlowRules(Grid grid) {
    this.grid = grid;
    // A zone's angle is that of its tree's root, plus or minus the terms of the lines on its path.
    int[][] path = new int[grid.zoneCount()][grid.lines().size()];
    int[] root = IntStream.range(0, grid.zoneCount()).toArray();
    for (int l = 0; l < grid.lines().size(); l++) {
      TransmissionLine line = grid.lines().get(l);
      if (line.reactance() == null) {
        continue;
      }
      int from = grid.indexOf(line.from());
      int to = grid.indexOf(line.to());
      int[] mismatch = new int[grid.lines().size()];
      Arrays.setAll(mismatch, other -> path[from][other] - path[to][other]);
      mismatch[l]--;
      if (root[from] == root[to]) {
        addCycle(mismatch);
      } else {
        joinTrees(root, path, root[to], root[from], mismatch);
      }
    }
  }

  /** Shifts the angles of one tree, so that the line that joins it to another keeps its rule. */
  private static void joinTrees(int[] root, int[][] path, int tree, int other, int[] shift) {
    for (int z = 0; z < root.length; z++) {
      if (root[z] == tree) {
        root[z] = other;
        for (int l = 0; l < shift.length; l++) {
          path[z][l] += shift[l];
        }
      }
    }
  }

  private void addCycle(int[] directions) {
    Map<Integer, Double> shares = new TreeMap<>();
    for (int l = 0; l < directions.length; l++) {
      Double reactance = grid.lines().get(l).reactance();
      if (directions[l] != 0 && reactance != null) {
        shares.put(l, directions[l] * reactance);
      }
    }
    double total = shares.values().stream().mapToDouble(Math::abs).sum();
    if (total != 0) {
      shares.replaceAll((line, reactance) -> reactance / total);
      cycles.add(
          new Cycle(
              shares.keySet().stream()
                  .map(line -> grid.lines().get(line).name())
                  .collect(Collectors.joining(", ", "the flow that circulates in the lines ", "")),
              shares));
    }
  }

  /** A cycle's error is stated as the flow around it that would have to be taken away. */
  void check(SystemHours week, Violations violations) {
    for (Cycle cycle : cycles) {
      for (int t = 0; t < week.block().hours(); t++) {
        double circulating = 0;
        for (Map.Entry<Integer, Double> share : cycle.shares().entrySet()) {
          LineFlow flow = week.schedule().flows().get(share.getKey());
          circulating += share.getValue() * (flow.forwardMw().at(t) - flow.backwardMw().at(t));
        }
        violations.equal(
            DC_FLOW,
            new Location(cycle.subject(), week.block().number(), t + 1),
            Math.abs(circulating),
            0);
      }
    }
  }
}
