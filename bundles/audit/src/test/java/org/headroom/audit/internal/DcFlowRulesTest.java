package org.headroom.audit.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.headroom.api.model.Block;
import org.headroom.api.model.Grid;
import org.headroom.api.model.Series;
import org.headroom.api.model.TransmissionLine;
import org.headroom.api.model.Zone;
import org.headroom.api.plan.BlockSchedule;
import org.headroom.api.plan.LineFlow;
import org.headroom.api.plan.Violation;
import org.junit.jupiter.api.Test;

/** Seeded random networks, with parallel lines and islands, whose flows come from known angles. */
class DcFlowRulesTest {
  private static final int ZONES = 7;

  private static List<Violation> audit(Grid grid, double[] netMw) {
    Series none = Series.of(0);
    BlockSchedule flows =
        new BlockSchedule(
            List.of(),
            none,
            Map.of(),
            List.of(),
            Arrays.stream(netMw)
                .mapToObj(
                    mw -> new LineFlow(Series.of(Math.max(0, mw)), Series.of(Math.max(0, -mw))))
                .toList());
    Violations violations = new Violations(new Tolerances(1000, 1));
    new DcFlowRules(grid)
        .check(
            new SystemHours(0, new Block(1, 1, none, Map.of()), flows, List.of(), List.of()),
            violations);
    return violations.violations();
  }

  /** Whether the other lines join this one's ends. */
  private static boolean isOnACycle(List<TransmissionLine> lines, TransmissionLine line) {
    Set<String> reached = new HashSet<>(Set.of(line.from()));
    for (int pass = 0; pass < ZONES; pass++) {
      for (TransmissionLine other : lines) {
        if (!other.equals(line)
            && (reached.contains(other.from()) || reached.contains(other.to()))) {
          reached.addAll(List.of(other.from(), other.to()));
        }
      }
    }
    return reached.contains(line.to());
  }

  @Test
  void passesFlowsThatHaveAnglesAndCatchesAChangeOnAnyCycle() {
    List<Zone> zones = IntStream.range(0, ZONES).mapToObj(z -> new Zone("z" + z, null)).toList();
    for (int seed = 0; seed < 200; seed++) {
      Random random = new Random(seed);
      double[] angles = random.doubles(ZONES, -100, 100).toArray();
      double[] netMw = new double[3 + random.nextInt(9)];
      List<TransmissionLine> lines = new ArrayList<>();
      for (int l = 0; l < netMw.length; l++) {
        int from = random.nextInt(ZONES);
        int to = (from + 1 + random.nextInt(ZONES - 1)) % ZONES;
        double reactance = random.nextDouble(0.5, 3);
        netMw[l] = (angles[from] - angles[to]) / reactance;
        lines.add(
            new TransmissionLine(
                "l" + l, "z" + from, "z" + to, 0, 0, false, 0, reactance, 0, 0, 30, 0));
      }
      Grid grid = new Grid(zones, lines, List.of(), List.of());

      assertThat(audit(grid, netMw)).as("seed %d", seed).isEmpty();
      int changed = random.nextInt(netMw.length);
      netMw[changed] += 1;
      assertThat(audit(grid, netMw).isEmpty())
          .as("seed %d", seed)
          .isNotEqualTo(isOnACycle(lines, lines.get(changed)));
    }
  }
}
